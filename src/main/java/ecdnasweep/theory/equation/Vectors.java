package ecdnasweep.theory.equation;

import java.util.Arrays;

/** Arithmetic on arrays that stand for sequences with an endless tail of zeros. */
public final class Vectors {
  private Vectors() {}

  public static double[] times(double factor, double[] a) {
    return plus(new double[0], factor, a);
  }

  /** A new array that holds a + weight b. */
  public static double[] plus(double[] a, double weight, double[] b) {
    double[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
    add(sum, weight, b, 0, b.length);
    return sum;
  }

  /**
   * Adds weight times {@code source} to {@code target}, from {@code from} up to {@code to}. Java 17
   * vectorises this loop only because both arrays have the same index.
   */
  public static void add(double[] target, double weight, double[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += weight * source[i];
    }
  }
}
