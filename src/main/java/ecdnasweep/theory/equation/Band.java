package ecdnasweep.theory.equation;

import ecdnasweep.theory.equation.BandedMatrix.Span;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.special.Gamma;

/**
 * The likely part of a law of whole numbers.
 *
 * @param chances from {@code first} on
 * @param rest bounds the chance of all other numbers
 */
@SuppressWarnings("ArrayRecordComponent")
record Band(int first, double[] chances, double rest) {
  /** Far less than rounding takes from any sum. */
  private static final double GAMMA_TAIL = 1e-20;

  /** With these chances from {@code first} on, and no others. */
  static Band of(int first, double... chances) {
    return new Band(first, chances, 0);
  }

  /** Of one of the two nearest whole numbers, with this mean. */
  static Band roundedAtRandom(double mean) {
    double part = mean % 1;
    return part == 0 ? of((int) mean, 1.0) : of((int) mean, 1 - part, part);
  }

  /** Of the whole number that is nearest to a gamma variate. */
  static Band roundedGamma(double mean, double sd, Budget budget) {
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
  static Band binomial(int trials, double p, double tail) {
    if (trials == 0 || p == 0 || p == 1) {
      return new Band(p == 1 ? trials : 0, new double[] {1}, 0);
    }
    int mode = Math.min(trials, (int) ((trials + 1) * p));
    double peak = new BinomialDistribution(trials, p).probability(mode);
    Band above = fromMode(trials, mode, p / (1 - p), peak, tail);
    boolean symmetric = p == 0.5 && trials % 2 == 0;
    Band below = symmetric ? above : fromMode(trials, trials - mode, (1 - p) / p, peak, tail);
    return above.plus(below.subtractedFrom(trials), 1);
  }

  /** One side of a binomial law, with half of its peak. */
  private static Band fromMode(int trials, int mode, double odds, double peak, double tail) {
    double[] chances = new double[32];
    chances[0] = peak / 2;
    int count = 1;
    double chance = peak;
    for (int value = mode; value < trials; value++) {
      double ratio = odds * (trials - value) / (value + 1);
      chance *= ratio;
      // The ratios only fall from here, so a geometric series bounds what is left.
      if (ratio < 1 && chance <= tail * (1 - ratio)) {
        return new Band(mode, Arrays.copyOf(chances, count), chance / (1 - ratio));
      }
      if (count == chances.length) {
        chances = Arrays.copyOf(chances, 2 * count);
      }
      chances[count++] = chance;
    }
    return of(mode, Arrays.copyOf(chances, count));
  }

  /** Of two or more coins with p of at least 1/2, tossed again while all fall alike. */
  static Band binomialWithoutEnds(int trials, double p, double tail) {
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

  /** The sum of the two, each with this weight. */
  Band plus(Band other, double weight) {
    Span both = span().with(other.span());
    double[] sums = new double[both.size()];
    addTo(sums, both.low(), weight);
    other.addTo(sums, both.low(), weight);
    return new Band(both.low(), sums, weight * (rest + other.rest));
  }

  /** Adds so many times each chance to an array that begins at the number {@code from}. */
  void addTo(double[] sums, int from, double weight) {
    for (int i = 0; i < chances.length; i++) {
      sums[first - from + i] += weight * chances[i];
    }
  }

  /** The cumulative chances of a symmetric law up to its middle, where they are cut off at 1/2. */
  Band lowerHalf(int middle) {
    double[] sums = Arrays.copyOf(chances, middle - first + 1);
    for (int i = 1; i < sums.length; i++) {
      sums[i] = Math.min(0.5, sums[i - 1] + sums[i]);
    }
    sums[middle - first] = 0.5;
    return new Band(first, sums, rest);
  }

  /** The law of {@code total} less this number. */
  Band subtractedFrom(int total) {
    double[] reversed = new double[chances.length];
    Arrays.setAll(reversed, i -> chances[chances.length - 1 - i]);
    return new Band(total - last(), reversed, rest);
  }

  Span span() {
    return new Span(first, last());
  }

  int last() {
    return first + chances.length - 1;
  }

  int size() {
    return chances.length;
  }

  double chance(int value) {
    return value < first || value > last() ? 0 : chances[value - first];
  }
}
