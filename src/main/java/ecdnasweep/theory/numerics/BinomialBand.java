package ecdnasweep.theory.numerics;

import java.util.Arrays;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/** The likely part of a binomial law, and a bound on the chance of the rest. */
public final class BinomialBand {
  private final int first;
  private final double[] chances;
  private final double rest;

  private BinomialBand(int first, double[] chances, double rest) {
    this.first = first;
    this.chances = chances;
    this.rest = rest;
  }

  /** Leaves out at most {@code tail} on each side. */
  public static BinomialBand of(int trials, double p, double tail) {
    if (trials == 0 || p == 0 || p == 1) {
      return new BinomialBand(p == 1 ? trials : 0, new double[] {1}, 0);
    }
    int mode = Math.min(trials, (int) ((trials + 1) * p));
    double peak = new BinomialDistribution(trials, p).probability(mode);
    Side above = new Side(trials, mode, p / (1 - p), peak, tail);
    Side below = new Side(trials, trials - mode, (1 - p) / p, peak, tail);
    double[] chances = new double[below.count + 1 + above.count];
    for (int i = 0; i < below.count; i++) {
      chances[below.count - 1 - i] = below.chances[i];
    }
    chances[below.count] = peak;
    System.arraycopy(above.chances, 0, chances, below.count + 1, above.count);
    return new BinomialBand(mode - below.count, chances, below.rest + above.rest);
  }

  /** Of fair coins, drawn again while all fall alike. */
  public static BinomialBand fairWithoutEnds(int trials, double tail) {
    BinomialBand all = of(trials, 0.5, tail / 2);
    if (trials == 0) {
      return all;
    }
    int from = Math.max(1, all.first);
    int to = Math.min(trials - 1, all.last());
    double kept = 1 - Math.scalb(1.0, 1 - trials);
    double[] inner = Arrays.copyOfRange(all.chances, from - all.first, to - all.first + 1);
    return new BinomialBand(from, Vectors.times(1 / kept, inner), all.rest / kept);
  }

  /** The law of {@code base} plus this number. */
  public BinomialBand addedTo(int base) {
    return new BinomialBand(base + first, chances, rest);
  }

  /** The law of {@code total} less this number. */
  public BinomialBand subtractedFrom(int total) {
    double[] reversed = new double[chances.length];
    Arrays.setAll(reversed, i -> chances[chances.length - 1 - i]);
    return new BinomialBand(total - last(), reversed, rest);
  }

  public int first() {
    return first;
  }

  public int last() {
    return first + chances.length - 1;
  }

  public int size() {
    return chances.length;
  }

  public double chance(int value) {
    return chances[value - first];
  }

  public double rest() {
    return rest;
  }

  /** The chances above the mode. */
  private static final class Side {
    private double[] chances = new double[32];
    private int count;
    private double rest;

    Side(int trials, int mode, double odds, double peak, double tail) {
      double chance = peak;
      for (int value = mode; value < trials; value++) {
        double ratio = odds * (trials - value) / (value + 1);
        chance *= ratio;
        // The ratios only fall from here, so a geometric series bounds what is left.
        if (ratio < 1 && chance <= tail * (1 - ratio)) {
          rest = chance / (1 - ratio);
          break;
        }
        if (count == chances.length) {
          chances = Arrays.copyOf(chances, 2 * count);
        }
        chances[count++] = chance;
      }
    }
  }
}
