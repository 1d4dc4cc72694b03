package ecdnasweep.stats.accumulate;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import ecdnasweep.population.Population;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Objects;

/** All that is kept of some realisations of one point. */
public final class PointSummary implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The values that one level of all quantiles may hold: 16 MB, unless there are very many series.
   */
  private static final int QUANTILE_VALUES = 1 << 21;

  private final Recording.Extent withDistributions;
  private final Recording.Extent withJoints;
  private final int measures;
  private final int series;
  private final MeanAccumulator means;
  private final CovarianceAccumulator totals;
  private final CopyDistribution[] distributions;
  private final JointDistribution[] joints;

  /** By snapshot, where they are recorded. */
  private final HashMap<Integer, TransitionRates> transitions = new HashMap<>();

  /** Living realisations by snapshot and phase, as far as any has come. */
  private final long[][] phases;

  /** By snapshot and measure; none unless they are asked for. */
  private final Quantiles[] quantiles;

  public PointSummary(Types types, Recording recording, boolean withQuantiles) {
    withDistributions = recording.distributions();
    withJoints = recording.joint();
    measures = Measures.of(types).all().size();
    series = Measures.of(types).series();
    means = new MeanAccumulator(recording.snapshots() * measures);
    totals = new CovarianceAccumulator(recording.snapshots() * series);
    distributions = new CopyDistribution[recording.snapshots()];
    joints = new JointDistribution[recording.snapshots()];
    Arrays.setAll(distributions, snapshot -> new CopyDistribution(types.count()));
    Arrays.setAll(joints, snapshot -> new JointDistribution(types.count()));
    phases = new long[recording.snapshots()][0];
    quantiles = new Quantiles[withQuantiles ? recording.snapshots() * measures : 0];
    Arrays.setAll(
        quantiles, at -> new Quantiles(Math.max(256, QUANTILE_VALUES / quantiles.length)));
    for (int snapshot = 0; snapshot < recording.snapshots(); snapshot++) {
      if (recording.transitions().covers(snapshot, recording.snapshots())) {
        transitions.put(snapshot, new TransitionRates(types));
      }
    }
  }

  /** Adds one realisation's snapshot, and leaves its statistics in the measurement. */
  public void add(int snapshot, Population cells, double time, Measurement measurement) {
    if (withDistributions.covers(snapshot, distributions.length)) {
      measurement.take(cells, time, distributions[snapshot]::add);
    } else {
      measurement.take(cells, time);
    }
    addValues(snapshot, measurement.values());
    totals.add(snapshot * series, measurement.sums());
    if (withJoints.covers(snapshot, joints.length)) {
      joints[snapshot].add(cells);
    }
  }

  /** Adds a realisation that never reached the size of this snapshot. */
  public void addMissed(int snapshot, boolean stalled, Measurement measurement) {
    measurement.miss(stalled);
    addValues(snapshot, measurement.values());
  }

  private void addValues(int snapshot, double[] values) {
    means.add(snapshot * measures, values);
    for (int i = 0; quantiles.length > 0 && i < measures; i++) {
      quantiles[snapshot * measures + i].add(values[i]);
    }
  }

  /** Counts a realisation that is in the phase with this index. */
  public void addPhase(int snapshot, int phase) {
    addPhase(snapshot, phase, 1);
  }

  private void addPhase(int snapshot, int phase, long realisations) {
    if (phase >= phases[snapshot].length) {
      phases[snapshot] = Arrays.copyOf(phases[snapshot], phase + 1);
    }
    phases[snapshot][phase] += realisations;
  }

  /** Rounding depends on the order of merges, which {@link SummaryTree} fixes. */
  void merge(PointSummary other) {
    means.merge(other.means);
    totals.merge(other.totals);
    for (int at = 0; at < quantiles.length; at++) {
      quantiles[at].merge(other.quantiles[at]);
    }
    for (int snapshot = 0; snapshot < distributions.length; snapshot++) {
      distributions[snapshot].merge(other.distributions[snapshot]);
      joints[snapshot].merge(other.joints[snapshot]);
      for (int phase = 0; phase < other.phases[snapshot].length; phase++) {
        addPhase(snapshot, phase, other.phases[snapshot][phase]);
      }
    }
    transitions.forEach(
        (snapshot, rates) -> rates.totals.merge(other.transitions(snapshot).totals));
  }

  public Estimate estimate(int snapshot, Measure measure) {
    int at = snapshot * measures + measure.index();
    long n = means.count(at);
    double mean = means.mean(at);
    double sd = Math.sqrt(means.variance(at));
    double se = sd / Math.sqrt((double) n);
    double margin = n < 2 ? Double.NaN : StudentT.quantile(n - 1) * se;
    if (measure.statistic() == Statistic.COUNT || measure.statistic() == Statistic.GROWN) {
      return new Estimate(n, mean, sd, se, mean - margin, mean + margin, mean, se);
    }
    int pooledAt = snapshot * series + measure.series();
    double[] gradient = new double[Measurement.TERMS];
    double pooled = measure.statistic().pooled(totals.totals(pooledAt), gradient);
    double pooledSe =
        n < 2 || Double.isNaN(pooled) ? Double.NaN : totals.standardError(pooledAt, gradient);
    return new Estimate(n, mean, sd, se, mean - margin, mean + margin, pooled, pooledSe);
  }

  /** Of the realisations in which the measure is defined. */
  public double quantile(int snapshot, Measure measure, double share) {
    return quantiles[snapshot * measures + measure.index()].quantile(share);
  }

  /** Empty if it is not recorded. */
  public CopyDistribution distribution(int snapshot) {
    return distributions[snapshot];
  }

  /** Empty if it is not recorded. */
  public JointDistribution joint(int snapshot) {
    return joints[snapshot];
  }

  /** Only of a snapshot that records them. */
  public TransitionRates transitions(int snapshot) {
    return Objects.requireNonNull(transitions.get(snapshot));
  }

  /** Of the living realisations; NaN if there are none. */
  public double shareInPhase(int snapshot, int phase) {
    long[] counts = phases[snapshot];
    return (phase < counts.length ? (double) counts[phase] : 0) / Arrays.stream(counts).sum();
  }
}
