package ecdnasweep.stats.accumulate;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.hipparchus.distribution.continuous.TDistribution;

/** The 97.5% point of Student's distribution. */
final class StudentT {
  private static final double NORMAL = 1.959963984540054;

  /** From here on the series is good to 10^-9, and far cheaper than a search for each row. */
  private static final int SERIES_FROM = 64;

  private static final ConcurrentMap<Long, Double> SEARCHED = new ConcurrentHashMap<>();

  private StudentT() {}

  static double quantile(long freedom) {
    if (freedom < SERIES_FROM) {
      return SEARCHED.computeIfAbsent(
          freedom, key -> new TDistribution((double) key).inverseCumulativeProbability(0.975));
    }
    // Abramowitz and Stegun, 26.7.5.
    double square = NORMAL * NORMAL;
    double first = (square + 1) / 4;
    double second = ((5 * square + 16) * square + 3) / 96;
    double third = (((3 * square + 19) * square + 17) * square - 15) / 384;
    double fourth =
        ((((79 * square + 776) * square + 1482) * square - 1920) * square - 945) / 92160;
    double x = 1.0 / freedom;
    return NORMAL * (1 + x * (first + x * (second + x * (third + x * fourth))));
  }
}
