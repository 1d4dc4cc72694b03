package ecdnasweep.theory.numerics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.special.Gamma;

/** The likely part of a law of whole numbers, and a bound on the chance of the rest. */
public final class Band {
  /** Far less than rounding takes from any sum. */
  private static final double GAMMA_TAIL = 1e-20;

  private final int first;
  private final double[] chances;
  private final double rest;

  private Band(int first, double[] chances, double rest) {
    this.first = first;
    this.chances = chances;
    this.rest = rest;
  }

  /** With these chances from {@code first} on, and no others. */
  public static Band of(int first, double... chances) {
    return new Band(first, chances, 0);
  }

  /** Of one of the two nearest whole numbers, with this mean. */
  public static Band roundedAtRandom(double mean) {
    double part = mean % 1;
    return part == 0 ? of((int) mean, 1.0) : of((int) mean, 1 - part, part);
  }

  /** Of the whole number that is nearest to a gamma variate. */
  public static Band roundedGamma(double mean, double sd, Budget budget) {
    double scale = sd * sd / mean;
    int first = (int) Math.max(0, mean - 10 * sd);
    DoubleStream.Builder chances = DoubleStream.builder();
    double above = 1;
    for (int k = first; above > GAMMA_TAIL; k++) {
      budget.spend(2000.0 * Budget.SCALAR);
      double next = Gamma.regularizedGammaQ(mean / scale, (k + 0.5) / scale);
      chances.add(Math.max(0, above - next));
      above = Math.min(above, next);
    }
    return of(first, chances.build().toArray());
  }

  /** Leaves out at most {@code tail} on each side. */
  public static Band binomial(int trials, double p, double tail) {
    if (trials == 0 || p == 0 || p == 1) {
      return new Band(p == 1 ? trials : 0, new double[] {1}, 0);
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
    return new Band(mode - below.count, chances, below.rest + above.rest);
  }

  /** Of two or more coins with p of at least 1/2, tossed again while all fall alike. */
  public static Band binomialWithoutEnds(int trials, double p, double tail) {
    double kept = -Math.expm1(trials * Math.log(p)) - Math.pow(1 - p, trials);
    Band all = binomial(trials, p, Math.min(tail, 1e-3) * kept);
    if (all.first == trials) {
      return of(trials - 1, 1.0);
    }
    int from = Math.max(1, all.first);
    int to = Math.min(trials - 1, all.last());
    double[] inner = Arrays.copyOfRange(all.chances, from - all.first, to - all.first + 1);
    return new Band(from, Vectors.times(1 / kept, inner), all.rest / kept);
  }

  /** This law or the other, by a fair coin. */
  public Band orElse(Band other) {
    int from = Math.min(first, other.first);
    double[] mixed = new double[Math.max(last(), other.last()) - from + 1];
    addTo(mixed, from, 0.5);
    other.addTo(mixed, from, 0.5);
    return new Band(from, mixed, (rest + other.rest) / 2);
  }

  /** Adds so many times each chance to an array that begins at the number {@code from}. */
  void addTo(double[] sums, int from, double weight) {
    for (int i = 0; i < chances.length; i++) {
      sums[first - from + i] += weight * chances[i];
    }
  }

  /** The cumulative chances of a symmetric law up to its middle, where they are cut off at 1/2. */
  public Band lowerHalf(int middle) {
    double[] sums = Arrays.copyOf(chances, middle - first + 1);
    for (int i = 1; i < sums.length; i++) {
      sums[i] = Math.min(0.5, sums[i - 1] + sums[i]);
    }
    sums[middle - first] = 0.5;
    return new Band(first, sums, rest);
  }

  /** The law of {@code total} less this number. */
  public Band subtractedFrom(int total) {
    double[] reversed = new double[chances.length];
    Arrays.setAll(reversed, i -> chances[chances.length - 1 - i]);
    return new Band(total - last(), reversed, rest);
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
    return value < first || value > last() ? 0 : chances[value - first];
  }

  public double mean() {
    return IntStream.rangeClosed(first, last()).mapToDouble(value -> value * chance(value)).sum();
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
