package ecdnasweep.theory.equation;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.equation.GeneratingFunction.Argument;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.Fourier;
import ecdnasweep.theory.numerics.MomentSums;
import ecdnasweep.theory.numerics.Vectors;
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

  private double[] coefficients(int size, int cellClass) {
    budget.hold((function.types() + 1L) * size);
    budget.spend(size / 2.0 * lines.length * function.cost());
    return Fourier.coefficients(size, z -> transform(cellClass, z));
  }

  private Complex transform(int cellClass, Complex z) {
    Argument<Complex> at =
        Argument.of(Collections.nCopies(function.types(), z)).within(cellClass).detected(detection);
    Complex sum = Complex.ZERO;
    for (double weight : lines) {
      sum = sum.add(function.valueAt(at).multiply(weight));
      at = function.divided(at);
    }
    return sum;
  }
}
