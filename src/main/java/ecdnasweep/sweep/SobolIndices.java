package ecdnasweep.sweep;

import ecdnasweep.stats.accumulate.StudentT;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Sobol's indices of an expectation f, from simulated means y = f + noise at the rows of {@link
 * DesignMethod#SENSITIVITY}. With f centred, and C the row A with one parameter from B:
 *
 * <pre>
 * V     = E[f(A)^2 + f(B)^2] / 2
 * first = E[f(B) (f(C) - f(A))] / V
 * total = E[(f(C) - f(A))^2] / 2V
 * </pre>
 *
 * These are the estimators of Saltelli et al. (2010) and of Jansen (1999). All are sums of products
 * f(p) f(q). Noise adds its covariance to y(p) y(q): se(p) se(q) where the two rows are the same
 * point, and nothing elsewhere. That is taken off each product.
 */
final class SobolIndices {
  /** An estimate with its 95% interval. It may stray below 0 or above 1. */
  record Index(double value, double low, double high) {}

  private static final Index UNDEFINED = new Index(Double.NaN, Double.NaN, Double.NaN);

  /** A variance below this share of the squared mean is rounding. */
  private static final double ROUNDING = 1e-24;

  private static final int A = 0;
  private static final int B = 1;
  private static final int FIRST_C = 2;

  private final int rowsOfBase;
  private final int bases;
  private final double[] means;
  private final double[] errors;
  private final int[] points;
  private final double centre;
  private final double[] variances;
  private final double studentT;

  /**
   * The means and errors go by point, and {@code points} has that of each row. One NaN among those
   * leaves all indices undefined.
   */
  SobolIndices(int parameters, double[] means, double[] errors, int[] points) {
    rowsOfBase = FIRST_C + parameters;
    bases = points.length / rowsOfBase;
    this.means = means;
    this.errors = errors;
    this.points = points;
    boolean whole = Arrays.stream(points).noneMatch(at -> Double.isNaN(means[at] + errors[at]));
    double[] middles = forEachBase(base -> (means[point(base, A)] + means[point(base, B)]) / 2);
    centre = whole ? mean(middles) : Double.NaN;
    variances = forEachBase(base -> (product(base, A, A) + product(base, B, B)) / 2);
    studentT = StudentT.quantile(bases - 1);
  }

  /** The share of the variance that this parameter explains alone. */
  Index first(int parameter) {
    return share(forEachBase(base -> product(base, B, FIRST_C + parameter) - product(base, B, A)));
  }

  /** The share in which it takes part, alone or with others. */
  Index total(int parameter) {
    int c = FIRST_C + parameter;
    return share(
        forEachBase(base -> (product(base, A, A) + product(base, c, c)) / 2 - product(base, A, c)));
  }

  private int point(int base, int row) {
    return points[base * rowsOfBase + row];
  }

  private double product(int base, int one, int other) {
    int p = point(base, one);
    int q = point(base, other);
    return (means[p] - centre) * (means[q] - centre) - (p == q ? errors[p] * errors[q] : 0);
  }

  /**
   * Fieller's interval for a ratio of means: each r at which the mean of part - r variance is
   * within t standard errors of 0. It has no bounds if the variance itself may be 0, that is, if
   * the parameters do nothing that can be told from noise.
   */
  private Index share(double[] parts) {
    double part = mean(parts);
    double variance = mean(variances);
    double ratio = part / variance;
    // Around the estimate, with r = ratio + d: a d^2 + 2 b d - c <= 0.
    double[] residuals = forEachBase(base -> parts[base] - ratio * variances[base]);
    double scale = studentT * studentT / (bases - 1);
    double a =
        variance * variance - scale * mean(forEachBase(base -> square(variances[base] - variance)));
    double b = scale * mean(forEachBase(base -> residuals[base] * (variances[base] - variance)));
    double c = scale * mean(forEachBase(base -> square(residuals[base])));
    if (!(variance > ROUNDING * centre * centre && a > 0)) {
      return UNDEFINED;
    }
    double root = Math.sqrt(b * b + a * c);
    return new Index(ratio, ratio - (b + root) / a, ratio - (b - root) / a);
  }

  private double[] forEachBase(IntToDoubleFunction value) {
    double[] values = new double[bases];
    Arrays.setAll(values, value);
    return values;
  }

  /** The library sums in a plain loop. How a stream sums may change with the Java version. */
  private static double mean(double[] values) {
    return StatUtils.sum(values) / values.length;
  }

  private static double square(double value) {
    return value * value;
  }
}
