package ecdnasweep.engine.aggregate;

import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Waits;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * When the ticks of a batch fall. They are the births of a Yule process from n cells at rate B, and
 * their times say nothing of whom they fall on. On the scale x = exp(B t) - 1 they are a Poisson
 * process whose rate is a Gamma(n) variate (Kendall, 1966).
 *
 * @param end of the batch, on the scale x
 * @param isCutShort whether the time ran out before the wanted ticks had come
 */
record TickTimes(Waits waits, double tickRate, long ticks, double end, boolean isCutShort) {

  /** Waits for the wanted ticks, but at most for the given time. */
  static TickTimes await(
      Waits waits,
      UniformRandomProvider random,
      long cells,
      double rate,
      long wanted,
      double time) {
    double last = waits.until(wanted) / waits.until(cells);
    double end = Math.min(last, StrictMath.expm1(rate * time));
    long ticks = end < last ? BulkBinomial.sample(random, wanted - 1, end / last) : wanted;
    return new TickTimes(waits, rate, ticks, end, end < last);
  }

  /** The time of one tick, counted from 1. Those before the end are uniform on the scale x. */
  double timeOf(long tick) {
    long later = ticks - tick + (isCutShort ? 1 : 0);
    double share = later == 0 ? 1 : 1 / (1 + waits.until(later) / waits.until(tick));
    return StrictMath.log1p(end * share) / tickRate;
  }
}
