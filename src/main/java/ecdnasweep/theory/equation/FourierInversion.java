package ecdnasweep.theory.equation;

import ecdnasweep.theory.equation.GeneratingFunction.Argument;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.Fourier;
import java.util.Collections;
import org.hipparchus.complex.Complex;

/**
 * Reads histograms off a {@link GeneratingFunction}. With z on the unit circle for one type and 0
 * for the others, it is the Fourier transform of the cells that hold no other type; with z for
 * every type, that of all cells.
 *
 * @param lines the lines of descent at each depth
 * @param sums over those lines, as they are seen
 */
@SuppressWarnings("ArrayRecordComponent")
record FourierInversion(
    GeneratingFunction function,
    double detection,
    double[] lines,
    ExpectedSums sums,
    Budget budget) {

  Histograms histograms() {
    int types = function.types();
    int everyType = (1 << types) - 1;
    double noise =
        4 * Math.ulp(1.0) * (sums.cells() + Math.sqrt(sums.cells() * sums.positive().copies()));
    // Cells past the end wrap around to the start, so the length grows until the end is empty.
    int size = 4 * Integer.highestOneBit(Math.max(16, function.typicalCopies(lines.length)));
    double[] all = coefficients(size, everyType);
    while (!endsBelow(10 * noise, all)) {
      all = coefficients(2 * all.length, everyType);
    }
    Histograms histograms = new Histograms(types, all.length - 1);
    double[] mix = all.clone();
    for (int alone = 1; alone <= everyType; alone <<= 1) {
      double cells = sums.ofClass(alone).cells();
      if (cells > noise) {
        double[] pure = cells == sums.positive().cells() ? all : coefficients(all.length, alone);
        for (int k = 1; k < all.length; k++) {
          histograms.add(alone, k, pure[k] > noise ? pure[k] : 0);
          mix[k] -= pure[k];
        }
      }
    }
    for (int k = 1; k < all.length; k++) {
      histograms.add(everyType, k, mix[k] > noise ? mix[k] : 0);
    }
    return histograms;
  }

  private static boolean endsBelow(double most, double[] cells) {
    for (int k = cells.length - cells.length / 8; k < cells.length; k++) {
      if (cells[k] > most) {
        return false;
      }
    }
    return true;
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
