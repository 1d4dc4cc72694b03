package ecdnasweep.stats.accumulate;

import ecdnasweep.engine.individual.CodeBins;
import ecdnasweep.engine.individual.PackedCells;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Statistic;
import ecdnasweep.stats.accumulate.RatioEstimators.Pooled;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** All that is kept of some realisations of one point. */
public final class PointSummary {
  private final MeanAccumulator averages;
  private final RatioEstimators pools;
  private final CopyCounts[] copyCounts;

  public PointSummary(Recording recording) {
    int snapshots = recording.snapshots();
    averages = new MeanAccumulator(snapshots * Measure.COUNT);
    pools = new RatioEstimators(snapshots);
    copyCounts = new CopyCounts[snapshots];
    for (int i = 0; i < snapshots; i++) {
      copyCounts[i] =
          new CopyCounts(
              recording.distributions().covers(i, snapshots),
              recording.joint().covers(i, snapshots));
    }
  }

  /**
   * Adds one realisation's snapshot, and leaves its statistics in the measurement.
   *
   * @param mayHoldRed a hint, which changes only the speed
   */
  public void add(
      int snapshot, PackedCells cells, boolean mayHoldRed, double time, Measurement measurement) {
    CodeBins bins = mayHoldRed ? CodeBins.TWO_TYPES : CodeBins.ONE_TYPE;
    measurement.take(cells, bins, time);
    copyCounts[snapshot].add(cells, bins);
    averages.add(snapshot * Measure.COUNT, measurement.values);
    pools.add(snapshot, measurement);
  }

  /** Adds a realisation that never reached the size of this snapshot. */
  public void addMissed(int snapshot, Measurement measurement) {
    measurement.miss();
    averages.add(snapshot * Measure.COUNT, measurement.values);
  }

  /** Frees the memory that only adding needs. */
  void compact() {
    for (CopyCounts counts : copyCounts) {
      counts.emptyBins();
    }
  }

  /** Rounding depends on the order of merges, which {@link SummaryTree} fixes. */
  void merge(PointSummary other) {
    averages.merge(other.averages);
    pools.totals.merge(other.pools.totals);
    for (int i = 0; i < copyCounts.length; i++) {
      copyCounts[i].merge(other.copyCounts[i]);
    }
  }

  public Estimate estimate(int snapshot, Measure measure) {
    int series = snapshot * Measure.COUNT + measure.index();
    long n = averages.count(series);
    double mean = averages.mean(series);
    double sd = Math.sqrt(averages.variance(series));
    double se = sd / Math.sqrt((double) n);
    double margin = n < 2 ? Double.NaN : StudentT.quantile(n - 1) * se;
    Pooled pooled =
        measure.statistic() == Statistic.COUNT ? new Pooled(mean, se) : pools.of(snapshot, measure);
    double pooledSe = n < 2 ? Double.NaN : pooled.se();
    return new Estimate(n, mean, sd, se, mean - margin, mean + margin, pooled.value(), pooledSe);
  }

  public CopyCounts copyCounts(int snapshot) {
    return copyCounts[snapshot];
  }

  void write(DataOutput out) throws IOException {
    for (double[] state : List.of(averages.state, pools.totals.state)) {
      for (double value : state) {
        out.writeDouble(value);
      }
    }
    for (CopyCounts counts : copyCounts) {
      counts.write(out);
    }
  }

  static PointSummary read(Recording recording, DataInput in) throws IOException {
    PointSummary summary = new PointSummary(recording);
    for (double[] state : List.of(summary.averages.state, summary.pools.totals.state)) {
      for (int i = 0; i < state.length; i++) {
        state[i] = in.readDouble();
      }
    }
    for (CopyCounts counts : summary.copyCounts) {
      counts.read(in);
    }
    return summary;
  }
}
