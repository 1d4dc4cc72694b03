package ecdnasweep.theory;

import ecdnasweep.theory.solver.TheoryValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * How one curve of one method compares with the simulation. It defines the columns of the table
 * {@code agreement}. What is undefined is NaN.
 *
 * @param snapshots those at which both have a value
 * @param mse the mean of (value - pooled)^2 over them
 * @param maxZ the largest |value - pooled| / pooled_se, where that is not a division by zero
 * @param tests the snapshots that were tested for a difference
 * @param minP the smallest two-sided p-value of these tests
 */
public record Agreement(
    String subpopulation,
    String statistic,
    String method,
    int snapshots,
    double mse,
    double maxZ,
    int tests,
    double minP) {

  /** The relative rounding error of a stored value. */
  private static final double ROUNDING = 1e-12;

  /**
   * What the simulation found: a pooled value and its standard error, each NaN where undefined.
   *
   * @param n the realisations in which the statistic is defined
   */
  record Pooled(long n, double value, double se) {}

  /** One for each curve among these values. */
  static List<Agreement> of(
      List<TheoryValue> values, Function<TheoryValue, Pooled> observed, long realisations) {
    Map<List<?>, List<TheoryValue>> curves = new LinkedHashMap<>();
    for (TheoryValue value : values) {
      List<?> curve = List.of(value.subpopulation(), value.statistic(), value.method());
      curves.computeIfAbsent(curve, key -> new ArrayList<>()).add(value);
    }
    return curves.values().stream().map(curve -> ofCurve(curve, observed, realisations)).toList();
  }

  private static Agreement ofCurve(
      List<TheoryValue> predictions, Function<TheoryValue, Pooled> observed, long realisations) {
    int snapshots = 0;
    int tests = 0;
    double squares = 0;
    double maxZ = Double.NaN;
    double minP = Double.NaN;
    for (TheoryValue prediction : predictions) {
      Pooled pooled = observed.apply(prediction);
      double gap = Math.abs(prediction.value() - pooled.value());
      if (Double.isNaN(gap)) {
        continue;
      }
      snapshots++;
      squares += gap * gap;
      if (pooled.se() > ROUNDING * pooled.value()) {
        maxZ = Double.isNaN(maxZ) ? gap / pooled.se() : Math.max(maxZ, gap / pooled.se());
      }
      if (pooled.n() > 1 && !Double.isNaN(pooled.se() + prediction.jackpot())) {
        double p = pValue(prediction, pooled, realisations);
        minP = tests++ == 0 ? p : Math.min(minP, p);
      }
    }
    TheoryValue curve = predictions.get(0);
    return new Agreement(
        curve.subpopulation().label(),
        curve.statistic(),
        curve.method().label(),
        snapshots,
        squares / snapshots,
        maxZ,
        tests,
        minP);
  }

  /**
   * A sample that has missed the rare, lucky realisations is off, and has too small a standard
   * error as well. Had jackpots of size J closed the gap d, they would have added d J / n to the
   * variance of the estimate, so the test adds that. For a count of rare events this is the score
   * test.
   */
  private static double pValue(TheoryValue prediction, Pooled pooled, long realisations) {
    double slack =
        ROUNDING * pooled.value() + (prediction.method().isExact() ? prediction.error() : 0);
    double gap = Math.abs(prediction.value() - pooled.value()) - slack;
    if (gap <= 0) {
      return 1;
    }
    // A jackpot of 0 marks cells that cannot exist: one of them is enough.
    if (prediction.jackpot() == 0) {
      return 0;
    }
    double variance =
        pooled.se() * pooled.se() + gap * prediction.jackpot() / (double) realisations;
    return 2
        * new TDistribution(pooled.n() - 1.0).cumulativeProbability(-gap / Math.sqrt(variance));
  }
}
