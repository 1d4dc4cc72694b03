package ecdnasweep.inference;

import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.Feature;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether the data would stand out among replicates from a posterior. Each feature of each
 * gets a score, its distance from the median in standard deviations. The scores' fourth powers are
 * summed, which notices both one large miss and many small ones. The data count as one of the
 * replicates throughout, so that their rank is uniform if they are like these, however many
 * features there are.
 */
final class PredictiveCheck {
  static final double LEVEL = 0.01;

  /** What was held out has not drawn the posterior towards itself, and is held to its 95%. */
  private static final double HELD_OUT_LEVEL = 0.05;

  /** With fewer replicates there is no verdict. */
  private static final int FEWEST = 30;

  private static final double NORMAL_95 = 1.96;

  private final Dataset data;
  private final List<double[] @Nullable []> replicates;

  /**
   * For each sample, the summed scores of the data and then of each replicate; NaN if it has none.
   */
  private final double[][] sums;

  private final List<FeatureCheck> rows = new ArrayList<>();
  private final double pValue;

  /** With, for each replicate and sample, its values. Only those held out may be missing. */
  PredictiveCheck(Dataset data, List<double[] @Nullable []> replicates) {
    this.data = data;
    this.replicates = replicates;
    sums = new double[data.samples().size()][1 + replicates.size()];
    for (int sample = 0; sample < sums.length; sample++) {
      double[] observed = data.observation(sample).values();
      for (int feature = 0; feature < observed.length; feature++) {
        if (data.features(sample).get(feature).use().isChecked()) {
          check(sample, feature, observed[feature]);
        }
      }
    }
    pValue = together(data.fitted());
  }

  private double together(int[] samples) {
    return rank(
        Algebra.vector(
            1 + replicates.size(),
            i -> IntStream.of(samples).mapToDouble(sample -> sums[sample][i]).sum()));
  }

  /** Of one feature, in each replicate. */
  double[] predicted(int sample, int feature) {
    return replicates.stream()
        .mapToDouble(own -> own[sample] == null ? Double.NaN : own[sample][feature])
        .toArray();
  }

  private void check(int sample, int index, double observed) {
    Feature feature = data.features(sample).get(index);
    double[] predicted = predicted(sample, index);
    double[] all =
        Algebra.vector(
            1 + predicted.length, i -> feature.scaled(i == 0 ? observed : predicted[i - 1]));
    OrderStatistics pooled = new OrderStatistics(all);
    double median = pooled.median();
    // Each side has its own scale, so that one long tail hides nothing on the other.
    double least = 2 * feature.noise().floor();
    double below = Math.max(least, (median - pooled.low()) / NORMAL_95);
    double above = Math.max(least, (pooled.high() - median) / NORMAL_95);
    double[] scores =
        Arrays.stream(all).map(x -> (x - median) / (x < median ? below : above)).toArray();
    for (int i = 0; i < all.length; i++) {
      sums[sample][i] += scores[i] * scores[i] * scores[i] * scores[i];
    }
    OrderStatistics band = new OrderStatistics(predicted);
    double tail = Math.min(rank(all), rank(Arrays.stream(all).map(x -> -x).toArray()));
    rows.add(
        new FeatureCheck(
            "",
            data.samples().get(sample).name(),
            feature.name(),
            observed,
            band.low(),
            band.median(),
            band.high(),
            Math.min(1, 2 * tail),
            scores[0]));
  }

  /** The share of the values that are at least as high as the first; NaN if it is alone. */
  private static double rank(double[] values) {
    long known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    long high = Arrays.stream(values).filter(value -> value >= values[0]).count();
    return known < 2 ? Double.NaN : (double) high / known;
  }

  private boolean standsOut(double p) {
    return p <= Math.max(LEVEL, 1.0 / (1 + replicates.size()));
  }

  /** Of all fitted samples together. */
  double pValue() {
    return pValue;
  }

  double pValue(int sample) {
    return rank(sums[sample]);
  }

  /** Null if there are too few replicates to tell. */
  @Nullable Boolean fits() {
    return replicates.size() < FEWEST ? null : !standsOut(pValue);
  }

  /**
   * Held-out cells must not stand out, and have their mean within the predicted 95%. The held-out
   * measurements of one culture go together, and so are judged together.
   */
  boolean predicts(int sample) {
    FitSample own = data.samples().get(sample);
    if (own.data() instanceof FitData.Cells) {
      OrderStatistics band = new OrderStatistics(predicted(sample, 0));
      double mean = data.observation(sample).values()[0];
      return band.low() <= mean && mean <= band.high() && pValue(sample) > LEVEL;
    }
    IntPredicate alike =
        index -> {
          FitSample other = data.samples().get(index);
          return other.heldOut()
              && other.data() instanceof FitData.Value
              && other.culture().equals(own.culture());
        };
    return together(IntStream.range(0, sums.length).filter(alike).toArray()) > HELD_OUT_LEVEL;
  }

  /** A fitted sample fails only in a misfit of the whole, where it stands out or is the worst. */
  @Nullable Boolean fits(int sample) {
    Boolean whole = fits();
    if (whole == null || whole) {
      return whole;
    }
    return !standsOut(pValue(sample))
        && IntStream.of(data.fitted()).anyMatch(other -> sums[other][0] > sums[sample][0]);
  }

  List<FeatureCheck> rows(String model) {
    return rows.stream().map(row -> row.of(model)).toList();
  }
}
