package ecdnasweep.theory.equation;

import ecdnasweep.theory.equation.GeneratingFunction.Argument;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.Fourier;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Reads histograms off a {@link GeneratingFunction}. With z on the unit circle for one type and 0
 * for the others, it is the Fourier transform of the cells that hold no other type; with z for
 * every type, that of all cells.
 */
final class FourierInversion {
  private final GeneratingFunction function;
  private final double detection;
  private final double[] lines;
  private final Budget budget;
  private final double noise;
  private final ExpectedSums sums;

  /** For this many lines of descent at each depth. */
  FourierInversion(SumsByDepth byDepth, double[] lines, Budget budget) {
    this.lines = lines;
    this.budget = budget;
    function = byDepth.function();
    detection = byDepth.detection();
    sums = byDepth.over(lines);
    noise = 4 * Math.ulp(1.0) * (sums.cells() + Math.sqrt(sums.cells() * sums.positive().copies()));
  }

  Histograms histograms() {
    int types = function.types();
    double[] all = ofAllCells();
    double[] mix = all.clone();
    double[] cells = new double[Histograms.length(types, all.length - 1)];
    for (int type = 0; type < types; type++) {
      double[] pure = ofClass(1 << type, all);
      for (int k = 1; k < all.length; k++) {
        cells[Histograms.index(types, type + 1, k)] = denoised(pure[k]);
        mix[k] -= pure[k];
      }
    }
    for (int k = 1; k < all.length; k++) {
      cells[Histograms.index(types, types + 1, k)] = denoised(mix[k]);
    }
    return new Histograms(types, cells);
  }

  /** Cells past the end wrap around to the start, so the length grows until the end is empty. */
  private double[] ofAllCells() {
    int everyType = (1 << function.types()) - 1;
    int founders = function.groups().stream().mapToInt(StartGroup::mostCopies).max().orElse(0);
    double gain = IntStream.range(0, function.types()).mapToDouble(function.rates()::gain).sum();
    int most = Math.max(16, founders + (int) (gain * lines.length));
    double[] all = coefficients(4 * Integer.highestOneBit(most), everyType);
    while (!endsEmpty(all)) {
      all = coefficients(2 * all.length, everyType);
    }
    return all;
  }

  private double[] ofClass(int cellClass, double[] all) {
    double cells = sums.ofClass(cellClass).cells();
    if (cells == sums.positive().cells()) {
      return all;
    }
    return cells > noise ? coefficients(all.length, cellClass) : new double[all.length];
  }

  private boolean endsEmpty(double[] cells) {
    for (int k = cells.length - cells.length / 8; k < cells.length; k++) {
      if (cells[k] > 10 * noise) {
        return false;
      }
    }
    return true;
  }

  private double denoised(double cells) {
    return cells > noise ? cells : 0;
  }

  private double[] coefficients(int size, int cellClass) {
    budget.hold(Histograms.length(function.types(), size));
    budget.spend(size / 2.0 * lines.length * function.cost());
    return Fourier.coefficients(
        size,
        z -> {
          Argument<Complex> at = function.within(cellClass, z, detection);
          Complex sum = Complex.ZERO;
          for (double weight : lines) {
            sum = sum.add(function.valueAt(at).multiply(weight));
            at = function.divided(at);
          }
          return sum;
        });
  }
}
