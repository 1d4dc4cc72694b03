package ecdnasweep.inference;

import ecdnasweep.inference.experiment.Projection;
import ecdnasweep.inference.experiment.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects histograms of one quantity in simulated samples, in bins that suit the data. */
final class PredictedHistogram {
  private static final int MOST_BINS = 40;

  private final String quantity;
  private final Projection projection;
  private final int first;
  private final int width;

  /** Without the open one at the end. */
  private final int bins;

  private final double[] observed;
  private final List<double[]> simulated = new ArrayList<>();

  /** No cell has less of the quantity than {@code first}. */
  PredictedHistogram(String quantity, Projection projection, Sample data, int first) {
    this.quantity = quantity;
    this.projection = projection;
    this.first = first;
    int most = IntStream.range(0, data.size()).map(i -> projection.of(data, i)).max().orElse(0);
    width = (most - first) / MOST_BINS + 1;
    bins = (most - first) / width + 1;
    observed = shares(data);
  }

  void add(Sample sample) {
    simulated.add(shares(sample));
  }

  Stream<PredictedBin> bins(String sample) {
    return IntStream.rangeClosed(0, bins).mapToObj(bin -> bin(sample, bin));
  }

  private double[] shares(Sample sample) {
    int[] cells = new int[bins + 1];
    for (int cell = 0; cell < sample.size(); cell++) {
      cells[Math.min(bins, (projection.of(sample, cell) - first) / width)]++;
    }
    return IntStream.of(cells).mapToDouble(count -> (double) count / sample.size()).toArray();
  }

  private PredictedBin bin(String sample, int bin) {
    OrderStatistics shares =
        new OrderStatistics(simulated.stream().mapToDouble(one -> one[bin]).toArray());
    int from = first + bin * width;
    return new PredictedBin(
        sample,
        quantity,
        from,
        bin == bins ? PredictedBin.OPEN : from + width - 1,
        observed[bin],
        shares.median(),
        shares.low(),
        shares.high());
  }
}
