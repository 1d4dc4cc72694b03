package ecdnasweep.stats.accumulate;

import static ecdnasweep.stats.measure.Measurement.TERMS;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Means and covariances of many series, each of one term or of four, as sums of differences from a
 * series' first values (Chan, Golub and LeVeque, 1983). That avoids cancellation, keeps whole
 * numbers exact and needs no division. Merging a series of one value gives the very bits that
 * adding the value gives.
 */
final class Accumulator implements Tally {
  // A series holds its count; the first value of each term, or shift; the sum of each term's
  // differences; and the sums of their products, as the lower triangle, row by row.
  private static final int COUNT = 0;
  private static final int SHIFTS = 1;

  // As constants, these spare the two loops that add most of their checks of bounds.
  private static final int WIDTH_OF_ONE = 4;
  private static final int WIDTH_OF_FOUR = 19;

  private final int terms;
  private final int sums;
  private final int products;
  private final int width;
  private final double[] state;

  Accumulator(int series, int terms) {
    this.terms = terms;
    sums = SHIFTS + terms;
    products = sums + terms;
    width = products + terms * (terms + 1) / 2;
    state = new double[series * width];
  }

  /** With one term: adds a value to each series. NaN is left out. */
  void addValues(double[] values) {
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      int at = i * WIDTH_OF_ONE;
      if (!Double.isNaN(value)) {
        if (state[at + COUNT]++ == 0) {
          state[at + SHIFTS] = value;
        }
        double difference = value - state[at + SHIFTS];
        state[at + SHIFTS + 1] += difference;
        state[at + SHIFTS + 2] += difference * difference;
      }
    }
  }

  /**
   * With four terms: adds four values to each series. Written out, since this runs for every
   * snapshot of every realisation.
   */
  void addTerms(double[] values) {
    for (int series = 0; series < values.length / TERMS; series++) {
      int from = series * TERMS;
      int at = series * WIDTH_OF_FOUR;
      if (state[at + COUNT]++ == 0) {
        System.arraycopy(values, from, state, at + SHIFTS, TERMS);
      }
      double a = values[from] - state[at + SHIFTS];
      double b = values[from + 1] - state[at + SHIFTS + 1];
      double c = values[from + 2] - state[at + SHIFTS + 2];
      double d = values[from + 3] - state[at + SHIFTS + 3];
      // Nothing to add, as for any subpopulation that the job never has.
      if (a == 0 && b == 0 && c == 0 && d == 0) {
        continue;
      }
      int sum = at + SHIFTS + TERMS;
      state[sum] += a;
      state[sum + 1] += b;
      state[sum + 2] += c;
      state[sum + 3] += d;
      int product = sum + TERMS;
      state[product] += a * a;
      state[product + 1] += b * a;
      state[product + 2] += b * b;
      state[product + 3] += c * a;
      state[product + 4] += c * b;
      state[product + 5] += c * c;
      state[product + 6] += d * a;
      state[product + 7] += d * b;
      state[product + 8] += d * c;
      state[product + 9] += d * d;
    }
  }

  @Override
  public void merge(Tally later) {
    Accumulator other = (Accumulator) later;
    for (int at = 0; at < state.length; at += width) {
      if (state[at + COUNT] == 0) {
        System.arraycopy(other.state, at, state, at, width);
      } else if (other.state[at + COUNT] > 0) {
        merge(other.state, at);
      }
    }
  }

  private void merge(double[] other, int at) {
    double count = other[at + COUNT];
    state[at + COUNT] += count;
    int product = at + products;
    for (int i = 0; i < terms; i++) {
      double offset = other[at + SHIFTS + i] - state[at + SHIFTS + i];
      double sum = other[at + sums + i] + count * offset;
      state[at + sums + i] += sum;
      for (int j = 0; j <= i; j++, product++) {
        double otherOffset = other[at + SHIFTS + j] - state[at + SHIFTS + j];
        state[product] += other[product] + offset * other[at + sums + j] + sum * otherOffset;
      }
    }
  }

  /** A copy of one series. The next three methods read such a copy. */
  Accumulator series(int index) {
    Accumulator one = new Accumulator(1, terms);
    System.arraycopy(state, index * width, one.state, 0, width);
    return one;
  }

  /** The mean of a single term, with no pooled value. */
  Estimate estimate() {
    double count = state[COUNT];
    // Rounds once for whole numbers, and gives a constant back as it is.
    double mean = state[sums] == 0 && count > 0 ? state[SHIFTS] : totals()[0] / count;
    return Estimate.of((long) count, mean, Math.sqrt(variance(1)));
  }

  /** The sum of each term. */
  double[] totals() {
    double[] totals = new double[terms];
    Arrays.setAll(totals, term -> state[COUNT] * state[SHIFTS + term] + state[sums + term]);
    return totals;
  }

  /** The standard error of a function of the totals, from its gradient: the delta method. */
  double standardError(double... gradient) {
    return Math.sqrt(state[COUNT] * variance(gradient));
  }

  /** Of the terms' weighted sum, with the divisor n - 1; NaN with fewer than two values. */
  private double variance(double... weights) {
    double count = state[COUNT];
    double squares = 0;
    int product = products;
    for (int i = 0; i < terms; i++) {
      for (int j = 0; j <= i; j++, product++) {
        double spread = state[product] - state[sums + i] * state[sums + j] / count;
        squares += (i == j ? 1 : 2) * weights[i] * weights[j] * spread;
      }
    }
    return count < 2 ? Double.NaN : Math.max(0, squares) / (count - 1);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    for (double value : state) {
      out.writeDouble(value);
    }
  }

  @Override
  public void read(ByteBuffer in) {
    Arrays.setAll(state, at -> in.getDouble());
  }
}
