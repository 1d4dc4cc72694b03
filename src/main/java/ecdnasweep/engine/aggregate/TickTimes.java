package ecdnasweep.engine.aggregate;

import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Waits;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * When the ticks of a batch fall. They are the births of a Yule process from n cells at rate B, and
 * their times say nothing of whom they fall on. On the scale x = exp(B t) - 1 they are a Poisson
 * process whose rate is a Gamma(n) variate (Kendall, 1966).
 */
final class TickTimes {
  private final Waits waits;
  private final double tickRate;
  private final long ticks;
  private final double end;
  private final boolean cutShort;

  /** Waits for the wanted ticks, but at most for the given time. */
  TickTimes(
      Waits waits,
      UniformRandomProvider random,
      long cells,
      double tickRate,
      long wanted,
      double time) {
    this.waits = waits;
    this.tickRate = tickRate;
    double last = waits.until(wanted) / waits.until(cells);
    end = Math.min(last, StrictMath.expm1(tickRate * time));
    cutShort = end < last;
    ticks = cutShort ? BulkBinomial.sample(random, wanted - 1, end / last) : wanted;
  }

  long ticks() {
    return ticks;
  }

  /** Whether the time ran out first. */
  boolean isCutShort() {
    return cutShort;
  }

  /** The time of one tick, counted from 1. Those before the end are uniform on the scale x. */
  double timeOf(long tick) {
    long later = ticks - tick + (cutShort ? 1 : 0);
    double share = later == 0 ? 1 : 1 / (1 + waits.until(later) / waits.until(tick));
    return StrictMath.log1p(end * share) / tickRate;
  }
}
