package ecdnasweep.stats.accumulate;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.TDistribution;

/** The 97.5% point of Student's distribution. */
public final class StudentT {
  /** Each takes a search. Rows of one job have few different degrees of freedom. */
  private static final Map<Long, Double> KNOWN = new ConcurrentHashMap<>();

  private StudentT() {}

  public static double quantile(long freedom) {
    return KNOWN.computeIfAbsent(
        freedom, key -> new TDistribution((double) key).inverseCumulativeProbability(0.975));
  }
}
