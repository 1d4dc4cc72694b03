package ecdnasweep.inference;

import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.Dataset.Sample;
import ecdnasweep.inference.experiment.Feature;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.method.OrderStatistics;
import ecdnasweep.inference.result.FitTables.FeatureCheck;
import ecdnasweep.inference.result.FitVerdict;
import ecdnasweep.job.FitData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether the data would stand out among replicates from a posterior. Each feature of each
 * gets a score, its distance from the median in standard deviations. The scores' fourth powers are
 * summed, which notices both one large miss and many small ones. The data count as one of the
 * replicates throughout, so that their rank is uniform if they are like these, however many
 * features there are.
 */
final class PredictiveCheck {
  /** What was held out has not drawn the posterior towards itself, and is held to its 95%. */
  private static final double HELD_OUT_LEVEL = 0.05;

  /** With fewer replicates there is no verdict. */
  private static final int FEWEST = 30;

  private static final double NORMAL_95 = 1.96;

  private final Dataset data;
  private final List<double[] @Nullable []> replicates;

  /** For each sample, the summed scores of the data and of each replicate; NaN if it has none. */
  private final double[][] sums;

  private final List<FeatureCheck> rows = new ArrayList<>();
  private final boolean misfit;

  /** With, for each replicate and sample, its values. Only those held out may be missing. */
  PredictiveCheck(Dataset data, String model, List<double[] @Nullable []> replicates) {
    this.data = data;
    this.replicates = replicates;
    sums = new double[data.samples.size()][1 + replicates.size()];
    for (Sample sample : data.samples) {
      for (int feature = 0; feature < sample.features().size(); feature++) {
        if (sample.features().get(feature).checked()) {
          rows.add(check(model, sample, feature));
        }
      }
    }
    misfit = standOut(data.fitted);
  }

  /** Of one feature, in each replicate. */
  double[] predicted(Sample sample, int feature) {
    return replicates.stream()
        .mapToDouble(own -> own[sample.index()] == null ? Double.NaN : own[sample.index()][feature])
        .toArray();
  }

  private FeatureCheck check(String model, Sample sample, int index) {
    Feature feature = sample.features().get(index);
    double observed = sample.values()[index];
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
      sums[sample.index()][i] += scores[i] * scores[i] * scores[i] * scores[i];
    }
    OrderStatistics band = new OrderStatistics(predicted);
    double tail = Math.min(rank(all), rank(Arrays.stream(all).map(x -> -x).toArray()));
    return new FeatureCheck(
        model,
        sample.design().name(),
        feature.name(),
        observed,
        band.low(),
        band.median(),
        band.high(),
        Math.min(1, 2 * tail),
        scores[0]);
  }

  /** The share of the values that are at least as high as the first; NaN if it is alone. */
  private static double rank(double[] values) {
    long known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    long high = Arrays.stream(values).filter(value -> value >= values[0]).count();
    return known < 2 ? Double.NaN : (double) high / known;
  }

  /** Of these samples together. */
  double pValue(List<Sample> samples) {
    return rank(
        Algebra.vector(
            1 + replicates.size(),
            i -> samples.stream().mapToDouble(s -> sums[s.index()][i]).sum()));
  }

  private boolean standOut(List<Sample> samples) {
    return pValue(samples) <= Math.max(FitVerdict.LEVEL, 1.0 / (1 + replicates.size()));
  }

  /** Of all fitted samples together. Null if there are too few replicates to tell. */
  @Nullable Boolean fits() {
    return replicates.size() < FEWEST ? null : !misfit;
  }

  /** A fitted sample fails only in a misfit of the whole, where it stands out or is the worst. */
  @Nullable Boolean fits(Sample sample) {
    if (!Boolean.FALSE.equals(fits())) {
      return fits();
    }
    return !standOut(List.of(sample))
        && data.fitted.stream().anyMatch(own -> sums[own.index()][0] > sums[sample.index()][0]);
  }

  /**
   * Held-out cells must not stand out, and have their mean within the predicted 95%. The held-out
   * measurements of one culture go together, and so are judged together.
   */
  boolean predicts(Sample sample) {
    if (sample.design().data() instanceof FitData.Cells) {
      OrderStatistics band = new OrderStatistics(predicted(sample, 0));
      double mean = sample.values()[0];
      return band.low() <= mean
          && mean <= band.high()
          && pValue(List.of(sample)) > FitVerdict.LEVEL;
    }
    List<Sample> alike =
        data.samples.stream()
            .filter(own -> own.design().heldOut() && own.design().data() instanceof FitData.Value)
            .filter(own -> own.design().culture().equals(sample.design().culture()))
            .toList();
    return pValue(alike) > HELD_OUT_LEVEL;
  }

  List<FeatureCheck> rows() {
    return rows;
  }
}
