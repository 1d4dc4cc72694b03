package ecdnasweep.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Collects histograms of simulated samples, in bins that suit the data. */
final class Predictor {
  private static final int MOST_BINS = 40;

  private final List<Histograms> quantities = new ArrayList<>();

  Predictor(Sample data, boolean twoTypes, int minCopies) {
    quantities.add(new Histograms(Projection.COPIES, data, minCopies));
    if (twoTypes) {
      quantities.add(new Histograms(Projection.YELLOW, data, 0));
      quantities.add(new Histograms(Projection.RED, data, 0));
    }
  }

  void add(Sample sample) {
    quantities.forEach(quantity -> quantity.simulated.add(quantity.shares(sample)));
  }

  List<PredictedBin> predictions() {
    return quantities.stream()
        .flatMap(quantity -> IntStream.rangeClosed(0, quantity.bins).mapToObj(quantity::prediction))
        .toList();
  }

  private static final class Histograms {
    private final Projection projection;
    private final int first;
    private final int width;

    /** Without the open one at the end. */
    private final int bins;

    private final double[] observed;
    private final List<double[]> simulated = new ArrayList<>();

    Histograms(Projection projection, Sample data, int first) {
      this.projection = projection;
      this.first = first;
      int most = IntStream.range(0, data.size()).map(i -> projection.of(data, i)).max().orElse(0);
      width = (most - first) / MOST_BINS + 1;
      bins = (most - first) / width + 1;
      observed = shares(data);
    }

    double[] shares(Sample sample) {
      int[] cells = new int[bins + 1];
      for (int cell = 0; cell < sample.size(); cell++) {
        cells[Math.min(bins, (projection.of(sample, cell) - first) / width)]++;
      }
      return IntStream.of(cells).mapToDouble(count -> (double) count / sample.size()).toArray();
    }

    PredictedBin prediction(int bin) {
      OrderStatistics shares =
          new OrderStatistics(simulated.stream().mapToDouble(one -> one[bin]).toArray());
      int from = first + bin * width;
      return new PredictedBin(
          projection.name().toLowerCase(Locale.ROOT),
          from,
          bin == bins ? PredictedBin.OPEN : from + width - 1,
          observed[bin],
          shares.median(),
          shares.low(),
          shares.high());
    }
  }
}
