package ecdnasweep.theory.numerics;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * The fast Fourier transform. That of the library finds its roots by a recurrence, and its rounding
 * would swamp the tails of a distribution.
 */
public final class Fourier {
  private Fourier() {}

  /**
   * The coefficients of a real power series, from its values on the unit circle. Those from {@code
   * size} on, which is a power of 2, are added to the first ones.
   */
  public static double[] coefficients(int size, UnaryOperator<Complex> series) {
    Complex[] roots = new Complex[size / 2 + 1];
    Arrays.setAll(roots, i -> rootOfUnity(i, size));
    Complex[] values = new Complex[size];
    for (int i = 0; i <= size / 2; i++) {
      values[i] = series.apply(roots[i]);
      values[(size - i) % size] = values[i].conjugate();
    }
    return Arrays.stream(transform(values, roots, 0, 1))
        .mapToDouble(sum -> sum.getReal() / size)
        .toArray();
  }

  /** Of every {@code stride}-th value from {@code first} on. */
  private static Complex[] transform(Complex[] values, Complex[] roots, int first, int stride) {
    int size = values.length / stride;
    if (size == 1) {
      return new Complex[] {values[first]};
    }
    Complex[] even = transform(values, roots, first, 2 * stride);
    Complex[] odd = transform(values, roots, first + stride, 2 * stride);
    Complex[] whole = new Complex[size];
    for (int k = 0; k < size / 2; k++) {
      Complex turned = odd[k].multiply(roots[k * stride].conjugate());
      whole[k] = even[k].add(turned);
      whole[k + size / 2] = even[k].subtract(turned);
    }
    return whole;
  }

  private static Complex rootOfUnity(int power, int order) {
    double angle = 2 * Math.PI * power / order;
    return new Complex(StrictMath.cos(angle), StrictMath.sin(angle));
  }
}
