package ecdnasweep.random;

/**
 * Logarithms and exponentials in plain arithmetic, good to a few units in the last place. They give
 * the same bits on every machine, as StrictMath does, but Java 17 calls that through JNI, which
 * would cost more than the rest of a binomial variate.
 */
public final class Elementary {
  private static final double LN_2 = 0.6931471805599453;

  /** ln 2 in two parts, of which the first has a product with a small integer that is exact. */
  private static final double LN_2_HIGH = 0.6931471803691238;

  private static final double LN_2_LOW = 1.9082149292705877E-10;

  private static final long SQRT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));

  private Elementary() {}

  /** For a normal number above 0. */
  static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - SQRT_HALF_BITS) >> 52;
    double near1 = Double.longBitsToDouble(bits - (exponent << 52));
    return exponent * LN_2 + twiceAtanh((near1 - 1) / (near1 + 1));
  }

  /** ln(1 + x), without the loss of a small x's digits in the sum. */
  public static double log1p(double x) {
    return x > -0.29 && x < 0.41 ? twiceAtanh(x / (2 + x)) : log(1 + x);
  }

  /** ln((1 + s) / (1 - s)) by its series, for |s| up to 0.172. */
  private static double twiceAtanh(double s) {
    double s2 = s * s;
    double s4 = s2 * s2;
    double even = 2.0 / 5 + s4 * (2.0 / 9 + s4 * (2.0 / 13 + s4 * (2.0 / 17 + s4 * (2.0 / 21))));
    double odd = 2.0 / 3 + s4 * (2.0 / 7 + s4 * (2.0 / 11 + s4 * (2.0 / 15 + s4 * (2.0 / 19))));
    return 2 * s + s * (s2 * odd + s4 * even);
  }

  /** For x from -700 to 0: a power of two times Taylor's series of what is left. */
  static double exp(double x) {
    int twos = (int) (x * (1 / LN_2) - 0.5);
    double r = (x - twos * LN_2_HIGH) - twos * LN_2_LOW;
    double r2 = r * r;
    double r4 = r2 * r2;
    double from2 = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
    double from6 = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
    double from10 =
        (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800L));
    double series = 1 + (r + r2 * (from2 + r4 * (from6 + r4 * from10)));
    return series * Double.longBitsToDouble((twos + 1023L) << 52);
  }
}
