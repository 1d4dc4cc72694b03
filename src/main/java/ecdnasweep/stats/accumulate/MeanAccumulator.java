package ecdnasweep.stats.accumulate;

import java.io.Serializable;

/**
 * Means and variances of many series, as sums of differences from each one's first value. That
 * avoids cancellation, keeps whole numbers exact and needs no division. Merging a series of one
 * value gives the very bits that adding the value gives.
 */
final class MeanAccumulator implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int COUNT = 0;
  private static final int SHIFT = 1;
  private static final int SUM = 2;
  private static final int SQUARES = 3;
  private static final int WIDTH = 4;

  private final double[] state;

  MeanAccumulator(int series) {
    state = new double[series * WIDTH];
  }

  /** Adds a value to each series from this one on. NaN is left out. */
  void add(int firstSeries, double[] values) {
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      int at = (firstSeries + i) * WIDTH;
      if (!Double.isNaN(value)) {
        if (state[at + COUNT]++ == 0) {
          state[at + SHIFT] = value;
        }
        double difference = value - state[at + SHIFT];
        state[at + SUM] += difference;
        state[at + SQUARES] += difference * difference;
      }
    }
  }

  void merge(MeanAccumulator other) {
    for (int at = 0; at < state.length; at += WIDTH) {
      if (state[at + COUNT] == 0) {
        System.arraycopy(other.state, at, state, at, WIDTH);
      } else if (other.state[at + COUNT] > 0) {
        double count = other.state[at + COUNT];
        double sum = other.state[at + SUM];
        double offset = other.state[at + SHIFT] - state[at + SHIFT];
        state[at + COUNT] += count;
        state[at + SUM] += sum + count * offset;
        state[at + SQUARES] += other.state[at + SQUARES] + offset * (2 * sum + count * offset);
      }
    }
  }

  long count(int series) {
    return (long) state[series * WIDTH + COUNT];
  }

  /** NaN with no value. */
  double mean(int series) {
    int at = series * WIDTH;
    double count = state[at + COUNT];
    double shift = state[at + SHIFT];
    double sum = state[at + SUM];
    // Rounds once for whole numbers, and gives a constant back as it is.
    return sum == 0 && count > 0 ? shift : (count * shift + sum) / count;
  }

  /** With the divisor n - 1; NaN with fewer than two values. */
  double variance(int series) {
    int at = series * WIDTH;
    double count = state[at + COUNT];
    double sum = state[at + SUM];
    return count < 2
        ? Double.NaN
        : Math.max(0, state[at + SQUARES] - sum * sum / count) / (count - 1);
  }
}
