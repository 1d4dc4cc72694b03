package ecdnasweep.stats.accumulate;

import static ecdnasweep.stats.measure.Measurement.TERMS;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Means and covariances of many series of four numbers, kept like {@link MeanAccumulator}. Pooled
 * values are functions of these means, and their standard errors follow from the covariances.
 */
final class CovarianceAccumulator implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int COUNT = 0;
  private static final int SHIFTS = 1;
  private static final int SUMS = SHIFTS + TERMS;

  /** The lower triangle, row by row. */
  private static final int PRODUCTS = SUMS + TERMS;

  private static final int WIDTH = PRODUCTS + TERMS * (TERMS + 1) / 2;

  private final double[] state;

  CovarianceAccumulator(int series) {
    state = new double[series * WIDTH];
  }

  /** Adds {@code TERMS} values to each series from this one on. */
  void add(int firstSeries, double[] values) {
    for (int from = 0; from < values.length; from += TERMS) {
      add((firstSeries + from / TERMS) * WIDTH, values, from);
    }
  }

  /** Written out, since this runs for every snapshot of every realisation. */
  private void add(int at, double[] values, int from) {
    if (state[at + COUNT]++ == 0) {
      System.arraycopy(values, from, state, at + SHIFTS, TERMS);
    }
    double a = values[from] - state[at + SHIFTS];
    double b = values[from + 1] - state[at + SHIFTS + 1];
    double c = values[from + 2] - state[at + SHIFTS + 2];
    double d = values[from + 3] - state[at + SHIFTS + 3];
    // Nothing to add, as for any subpopulation that the job never has.
    if (a == 0 && b == 0 && c == 0 && d == 0) {
      return;
    }
    state[at + SUMS] += a;
    state[at + SUMS + 1] += b;
    state[at + SUMS + 2] += c;
    state[at + SUMS + 3] += d;
    state[at + PRODUCTS] += a * a;
    state[at + PRODUCTS + 1] += b * a;
    state[at + PRODUCTS + 2] += b * b;
    state[at + PRODUCTS + 3] += c * a;
    state[at + PRODUCTS + 4] += c * b;
    state[at + PRODUCTS + 5] += c * c;
    state[at + PRODUCTS + 6] += d * a;
    state[at + PRODUCTS + 7] += d * b;
    state[at + PRODUCTS + 8] += d * c;
    state[at + PRODUCTS + 9] += d * d;
  }

  void merge(CovarianceAccumulator other) {
    for (int at = 0; at < state.length; at += WIDTH) {
      if (state[at + COUNT] == 0) {
        System.arraycopy(other.state, at, state, at, WIDTH);
      } else if (other.state[at + COUNT] > 0) {
        merge(other.state, at);
      }
    }
  }

  private void merge(double[] other, int at) {
    double count = other[at + COUNT];
    state[at + COUNT] += count;
    int product = at + PRODUCTS;
    for (int i = 0; i < TERMS; i++) {
      double offset = other[at + SHIFTS + i] - state[at + SHIFTS + i];
      double sum = other[at + SUMS + i] + count * offset;
      state[at + SUMS + i] += sum;
      for (int j = 0; j <= i; j++, product++) {
        double otherOffset = other[at + SHIFTS + j] - state[at + SHIFTS + j];
        state[product] += other[product] + offset * other[at + SUMS + j] + sum * otherOffset;
      }
    }
  }

  /** The sum of each term over a series. */
  double[] totals(int series) {
    int at = series * WIDTH;
    double[] totals = new double[TERMS];
    Arrays.setAll(
        totals, term -> state[at + COUNT] * state[at + SHIFTS + term] + state[at + SUMS + term]);
    return totals;
  }

  /** The standard error of a function of the totals, from its gradient: the delta method. */
  double standardError(int series, double[] gradient) {
    int at = series * WIDTH;
    double count = state[at + COUNT];
    double variance = 0;
    int product = at + PRODUCTS;
    for (int i = 0; i < TERMS; i++) {
      for (int j = 0; j <= i; j++, product++) {
        double spread = state[product] - state[at + SUMS + i] * state[at + SUMS + j] / count;
        variance += (i == j ? 1 : 2) * gradient[i] * gradient[j] * spread;
      }
    }
    return Math.sqrt(Math.max(0, variance) * count / (count - 1));
  }
}
