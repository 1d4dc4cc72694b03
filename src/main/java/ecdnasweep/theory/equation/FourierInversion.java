package ecdnasweep.theory.equation;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.equation.GeneratingFunction.Argument;
import java.util.Arrays;
import java.util.Collections;
import org.hipparchus.complex.Complex;

/**
 * Reads histograms off a {@link GeneratingFunction}. With z on the unit circle for one type and 0
 * for the others, it is the Fourier transform of the cells that hold no other type; with z for
 * every type, that of all cells.
 *
 * @param lines the lines of descent at each depth
 */
@SuppressWarnings("ArrayRecordComponent")
record FourierInversion(
    GeneratingFunction function, double detection, double[] lines, Budget budget) {

  /** {@code census} is that of the same lines. */
  double[][] histograms(Census census) {
    int types = function.types();
    int everyType = (1 << types) - 1;
    MomentSums sums = census.all();
    double noise = 4 * Math.ulp(1.0) * (sums.cells() + Math.sqrt(sums.cells() * sums.copies()));
    // Cells past the end wrap around to the start, so the length grows until the end is empty.
    int size = 4 * Integer.highestOneBit(Math.max(16, function.typicalCopies(lines.length)));
    double[] all = coefficients(size, everyType);
    while (Arrays.stream(all).skip(all.length / 8 * 7L).anyMatch(cells -> cells > 10 * noise)) {
      all = coefficients(2 * all.length, everyType);
    }
    double[][] parts = new double[types + 1][0];
    parts[types] = all;
    for (int type = 0; type < types; type++) {
      double cells = census.ofClass(1 << type).cells();
      if (cells > noise) {
        boolean alone = cells == census.of(Subpopulation.POSITIVE).cells();
        parts[type] = alone ? all : coefficients(all.length, 1 << type);
        parts[types] = Vectors.plus(parts[types], -1, parts[type]);
      }
    }
    for (double[] part : parts) {
      Arrays.setAll(part, k -> part[k] > noise ? part[k] : 0);
    }
    return parts;
  }

  /**
   * Those of the function as a real power series, from its values on the unit circle. Those from
   * {@code size} on, which is a power of 2, are added to the first ones.
   */
  private double[] coefficients(int size, int cellClass) {
    budget.hold((function.types() + 1L) * size);
    budget.spend(size / 2.0 * lines.length * function.cost());
    Complex[] roots = new Complex[size / 2 + 1];
    Arrays.setAll(roots, i -> rootOfUnity(i, size));
    Complex[] values = new Complex[size];
    for (int i = 0; i <= size / 2; i++) {
      values[i] = valueAt(cellClass, roots[i]);
      values[(size - i) % size] = values[i].conjugate();
    }
    return Arrays.stream(transform(values, roots, 0, 1))
        .mapToDouble(sum -> sum.getReal() / size)
        .toArray();
  }

  private Complex valueAt(int cellClass, Complex z) {
    Argument<Complex> at =
        Argument.of(Collections.nCopies(function.types(), z)).within(cellClass).detected(detection);
    Complex sum = Complex.ZERO;
    for (double weight : lines) {
      sum = sum.add(function.valueAt(at).multiply(weight));
      at = function.divided(at);
    }
    return sum;
  }

  /**
   * The fast Fourier transform (Cooley and Tukey, 1965) of every {@code stride}-th value from
   * {@code first} on. That of the library finds its roots by a recurrence, and its rounding would
   * swamp the tails of a distribution.
   */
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
