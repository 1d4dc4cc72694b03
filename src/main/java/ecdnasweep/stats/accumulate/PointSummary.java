package ecdnasweep.stats.accumulate;

import static ecdnasweep.stats.measure.Measurement.TERMS;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.population.Population;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** All that is kept of some realisations of one point. Its lists go by snapshot. */
public final class PointSummary {
  /**
   * The values that one level of all quantiles may hold: 16 MB, unless there are very many series.
   */
  private static final int QUANTILE_VALUES = 1 << 21;

  /** The class that stands for all mix cells. */
  private static final int MIX = 0b11;

  /** All of the lists below, in the order in which they are stored. */
  final List<Tally> tallies = new ArrayList<>();

  private final Recording recording;
  private final int daughters;
  private final List<Accumulator> means;

  /**
   * Pooled values are functions of these, and their standard errors follow from the covariances.
   */
  private final List<Accumulator> totals;

  private final List<Accumulator> flows;

  /** Cells by their class and their copies in all. */
  private final List<CountTable> distributions;

  private final List<CountTable> joints;
  private final List<CountTable> phases;

  /** By measure first; none unless they are asked for. */
  private final List<List<Quantiles>> quantiles = new ArrayList<>();

  public PointSummary(Types types, Recording recording, boolean withQuantiles) {
    this.recording = recording;
    Measures measures = Measures.of(types);
    int values = measures.all().size();
    daughters = Flows.daughters(types).size();
    int transitions = Flows.mothers(types).size() * daughters;
    means = bySnapshot(at -> new Accumulator(values, 1));
    totals = bySnapshot(at -> new Accumulator(measures.series(), TERMS));
    flows =
        bySnapshot(
            at -> new Accumulator(has(recording.transitions(), at) ? transitions : 0, TERMS));
    distributions = bySnapshot(at -> new CountTable(2));
    joints = bySnapshot(at -> new CountTable(types.count()));
    phases = bySnapshot(at -> new CountTable(1));
    int capacity = Math.max(256, QUANTILE_VALUES / (recording.snapshots() * values));
    while (withQuantiles && quantiles.size() < values) {
      quantiles.add(bySnapshot(at -> new Quantiles(capacity)));
    }
  }

  private <T extends Tally> List<T> bySnapshot(IntFunction<T> empty) {
    List<T> list = IntStream.range(0, recording.snapshots()).mapToObj(empty).toList();
    tallies.addAll(list);
    return list;
  }

  private boolean has(Recording.Extent extent, int snapshot) {
    return extent.covers(snapshot, recording.snapshots());
  }

  /** Adds one realisation's snapshot, and leaves its statistics in the measurement. */
  public void add(int snapshot, Population cells, double time, Measurement measurement) {
    if (has(recording.distributions(), snapshot)) {
      CountTable counts = distributions.get(snapshot);
      int[] key = new int[2];
      measurement.take(
          cells,
          time,
          (cellClass, copies, count) -> {
            key[0] = Integer.bitCount(cellClass) > 1 ? MIX : cellClass;
            key[1] = copies;
            counts.add(key, count);
          });
    } else {
      measurement.take(cells, time);
    }
    addValues(snapshot, measurement.values());
    totals.get(snapshot).addTerms(measurement.sums());
    if (has(recording.joint(), snapshot)) {
      cells.forEachState(joints.get(snapshot)::add);
    }
  }

  /** Adds a realisation that never reached the size of this snapshot. */
  public void addMissed(int snapshot, boolean stalled, Measurement measurement) {
    measurement.miss(stalled);
    addValues(snapshot, measurement.values());
  }

  private void addValues(int snapshot, double[] values) {
    means.get(snapshot).addValues(values);
    for (int measure = 0; measure < quantiles.size(); measure++) {
      quantiles.get(measure).get(snapshot).add(values[measure]);
    }
  }

  /** Counts a living realisation that is in the phase with this index. */
  public void addPhase(int snapshot, int phase) {
    phases.get(snapshot).add(new int[] {phase}, 1);
  }

  public void addFlows(int snapshot, Flows taken) {
    flows.get(snapshot).addTerms(taken.sums());
  }

  /** Rounding depends on the order of merges, which {@link SummaryTree} fixes. */
  void merge(PointSummary other) {
    for (int i = 0; i < tallies.size(); i++) {
      tallies.get(i).merge(other.tallies.get(i));
    }
  }

  Accumulator valuesOf(int snapshot, Measure measure) {
    return means.get(snapshot).series(measure.index());
  }

  public Estimate estimate(int snapshot, Measure measure) {
    Estimate mean = valuesOf(snapshot, measure).estimate();
    if (measure.statistic() == Statistic.COUNT || measure.statistic() == Statistic.GROWN) {
      return mean.withPooled(mean.mean(), mean.se());
    }
    Accumulator sums = totals.get(snapshot).series(measure.series());
    double[] gradient = new double[TERMS];
    double pooled = measure.statistic().pooled(sums.totals(), gradient);
    boolean hasError = mean.n() > 1 && !Double.isNaN(pooled);
    return mean.withPooled(pooled, hasError ? sums.standardError(gradient) : Double.NaN);
  }

  /** Of the realisations in which the measure is defined. */
  public double quantile(int snapshot, Measure measure, double share) {
    return quantiles.get(measure.index()).get(snapshot).quantile(share);
  }

  /** The cells of one of {@link Subpopulation#main} by their copies; empty if not recorded. */
  public CountTable distribution(int snapshot, Subpopulation of) {
    CountTable byCopies = new CountTable(1);
    distributions
        .get(snapshot)
        .forEach(
            (key, cells, share) -> {
              if (of.contains(key[0])) {
                byCopies.add(new int[] {key[1]}, cells);
              }
            });
    return byCopies;
  }

  /** The cells by their copies of each type; empty if not recorded. */
  public CountTable joint(int snapshot) {
    return joints.get(snapshot);
  }

  /** Only of a snapshot that records them. */
  public TransitionRates transitions(int snapshot) {
    return new TransitionRates(flows.get(snapshot), daughters);
  }

  /** Of the living realisations; NaN if there are none. */
  public double shareInPhase(int snapshot, int phase) {
    return phases.get(snapshot).share(phase);
  }
}
