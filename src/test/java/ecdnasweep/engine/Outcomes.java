package ecdnasweep.engine;

import ecdnasweep.engine.individual.PackedCells;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.testing.FalseAlarm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * The last snapshots of many realisations, as features that are independent from one to the next:
 * every statistic, and the cumulative distributions of copies over its cells.
 */
final class Outcomes {
  private final List<String> names = new ArrayList<>();
  private final double[][] features;

  /**
   * @param steps the copy numbers at which distributions are read
   * @param realisation runs the realisation of this index
   */
  Outcomes(
      Recording recording, int[] steps, int count, ObjIntConsumer<SnapshotObserver> realisation) {
    List<Measure> measures = Measure.of(recording);
    measures.forEach(m -> names.add(m.subpopulation().label() + " " + m.statistic().label()));
    for (int step : steps) {
      names.addAll(List.of("y <= " + step, "r <= " + step, "y + r <= " + step, "both <= " + step));
    }
    features = new double[names.size()][count];
    Arrays.stream(features).forEach(feature -> Arrays.fill(feature, Double.NaN));
    PointSummary summary = new PointSummary(Recording.of(recording.clock(), List.of(0.0, 1.0)));
    Measurement measurement = new Measurement();
    for (int i = 0; i < count; i++) {
      int index = i;
      SnapshotObserver observer =
          (snapshot, cells, time) -> {
            if (snapshot == recording.snapshots() - 1) {
              summary.add(0, cells, true, time, measurement);
              measures.forEach(m -> features[m.index()][index] = measurement.value(m));
              readDistributions(cells, steps, measures.size(), index);
            }
          };
      realisation.accept(observer, index);
    }
  }

  private void readDistributions(PackedCells cells, int[] steps, int firstFeature, int index) {
    int feature = firstFeature;
    for (int step : steps) {
      int[] below = new int[4];
      for (int slot = 0; slot < cells.size(); slot++) {
        int yellow = cells.yellow(slot);
        int red = cells.red(slot);
        below[0] += yellow <= step ? 1 : 0;
        below[1] += red <= step ? 1 : 0;
        below[2] += yellow + red <= step ? 1 : 0;
        below[3] += Math.max(yellow, red) <= step ? 1 : 0;
      }
      for (int count : below) {
        features[feature++][index] = (double) count / cells.size();
      }
    }
  }

  /** The features whose mean, or whose whole law over realisations, differs beyond chance. */
  List<String> differencesFrom(Outcomes other) {
    int comparisons = 2 * features.length;
    List<String> found = new ArrayList<>();
    for (int i = 0; i < features.length; i++) {
      double z = z(features[i], other.features[i]);
      if (Math.abs(z) > FalseAlarm.zLimit(comparisons)) {
        found.add("mean of %s: z = %.1f".formatted(names.get(i), z));
      }
      double p = kolmogorovP(features[i], other.features[i]);
      if (p < FalseAlarm.RATE / comparisons) {
        found.add("law of %s: p = %.1g".formatted(names.get(i), p));
      }
    }
    return found;
  }

  /** Of paired differences. They are symmetric under one law, so heavy tails raise no alarm. */
  private static double z(double[] first, double[] second) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < first.length; i++) {
      double difference = first[i] - second[i];
      if (!Double.isNaN(difference)) {
        sum += difference;
        squares += difference * difference;
      }
    }
    return sum / Math.sqrt(squares);
  }

  /** The two-sample test's bound, with "undefined" as one more value. Ties only make it safer. */
  private static double kolmogorovP(double[] first, double[] second) {
    double[] left = first.clone();
    double[] right = second.clone();
    Arrays.sort(left);
    Arrays.sort(right);
    int count = left.length;
    double widest = 0;
    for (int i = 0, j = 0; i < count && j < count; ) {
      double next = Double.compare(left[i], right[j]) < 0 ? left[i] : right[j];
      while (i < count && Double.compare(left[i], next) == 0) {
        i++;
      }
      while (j < count && Double.compare(right[j], next) == 0) {
        j++;
      }
      widest = Math.max(widest, Math.abs(i - j));
    }
    return 2 * Math.exp(-widest * widest / count);
  }
}
