package ecdnasweep.engine.aggregate;

import ecdnasweep.model.Rates;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The exact mean and variance, at a time, of a sum over one founder's offspring, for the paper's
 * two types without co-segregation. With A and B the daughters, the backward equations of the sum's
 * mean m and mean square s are
 *
 * <pre>
 * m' = b (2 E m(A) - m) - d m
 * s' = b (2 E s(A) + 2 E m(A) m(B) - s) - d s
 * </pre>
 */
final class FounderMoments {
  /** Cells with more copies are left out, so the founder must have few, and the time be short. */
  private static final int SIDE = 27;

  private static final int STATES = SIDE * SIDE;
  private static final int STEPS = 16;

  private final Rates rates;
  private final double[][] fair = binomials(2 * SIDE, 0.5);
  private final double[][] toRed;
  private final double[][] toYellow;
  private final double mean;
  private final double variance;

  FounderMoments(Rates rates, int yellow, int red, double time, ToDoubleFunction<int[]> ofCell) {
    this.rates = rates;
    toRed = binomials(SIDE, rates.switching(0, 1));
    toYellow = binomials(SIDE, rates.switching(1, 0));
    double[] x =
        IntStream.range(0, 2 * STATES)
            .mapToDouble(
                i ->
                    Math.pow(
                        ofCell.applyAsDouble(new int[] {i % STATES / SIDE, i % SIDE}),
                        i < STATES ? 1 : 2))
            .toArray();
    double h = time / STEPS;
    for (int step = 0; step < STEPS; step++) {
      double[] k1 = slope(x);
      double[] k2 = slope(plus(x, h / 2, k1));
      double[] k3 = slope(plus(x, h / 2, k2));
      double[] k4 = slope(plus(x, h, k3));
      x = plus(plus(plus(plus(x, h / 6, k1), h / 3, k2), h / 3, k3), h / 6, k4);
    }
    mean = x[yellow * SIDE + red];
    variance = x[STATES + yellow * SIDE + red] - mean * mean;
  }

  double mean() {
    return mean;
  }

  double variance() {
    return variance;
  }

  private double[] slope(double[] x) {
    double[] m = afterSwitching(x, 0);
    double[] s = afterSwitching(x, STATES);
    double[] slope = new double[x.length];
    for (int y = 0; y < SIDE; y++) {
      for (int r = 0; y + r < SIDE; r++) {
        double first = 0;
        double second = 0;
        for (int a = 0; a <= 2 * y; a++) {
          for (int c = 0; c <= 2 * r; c++) {
            double chance = fair[2 * y][a] * fair[2 * r][c];
            first += 2 * chance * at(m, a, c);
            second += 2 * chance * (at(s, a, c) + at(m, a, c) * at(m, 2 * y - a, 2 * r - c));
          }
        }
        double b = rates.divisionRate(new int[] {y, r});
        double leaving = b + rates.deathRate(new int[] {y, r});
        slope[y * SIDE + r] = b * first - leaving * x[y * SIDE + r];
        slope[STATES + y * SIDE + r] = b * second - leaving * x[STATES + y * SIDE + r];
      }
    }
    return slope;
  }

  private double[] afterSwitching(double[] x, int start) {
    double[] expected = new double[STATES];
    for (int y = 0; y < SIDE; y++) {
      for (int r = 0; y + r < SIDE; r++) {
        for (int a = 0; a <= y; a++) {
          for (int c = 0; c <= r; c++) {
            expected[y * SIDE + r] +=
                toRed[y][a] * toYellow[r][c] * x[start + (y - a + c) * SIDE + r + a - c];
          }
        }
      }
    }
    return expected;
  }

  private static double at(double[] values, int yellow, int red) {
    return yellow + red < SIDE ? values[yellow * SIDE + red] : 0;
  }

  private static double[] plus(double[] x, double factor, double[] y) {
    double[] sum = new double[x.length];
    Arrays.setAll(sum, i -> x[i] + factor * y[i]);
    return sum;
  }

  /** Pascal's triangle of chances. */
  static double[][] binomials(int rows, double chance) {
    double[][] law = new double[rows][rows];
    law[0][0] = 1;
    for (int n = 1; n < rows; n++) {
      for (int k = 0; k <= n; k++) {
        law[n][k] = (1 - chance) * law[n - 1][k] + (k > 0 ? chance * law[n - 1][k - 1] : 0);
      }
    }
    return law;
  }
}
