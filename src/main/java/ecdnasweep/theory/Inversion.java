package ecdnasweep.theory;

import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * Reads histograms off a generating function G. On the unit circle, G(z, 0), G(0, z) and G(z, z)
 * are the Fourier transforms of the cells without red, without yellow, and of all cells.
 */
final class Inversion {
  private final GeneratingFunction lineage;
  private final double[] lines;
  private final Budget budget;
  private final double noise;
  private final ExpectedSums tally;

  /** For this many lines of descent at each depth. */
  Inversion(GeneratingFunction lineage, double[] lines, Budget budget) {
    this.lineage = lineage;
    this.lines = lines;
    this.budget = budget;
    tally = lineage.tally(lines);
    noise =
        4 * Math.ulp(1.0) * (tally.cells() + Math.sqrt(tally.cells() * tally.positive().copies()));
  }

  Histograms histograms() {
    int size = 4 * Integer.highestOneBit(Math.max(16, lineage.mostCopies()));
    double[] all = coefficients(size, true, true);
    // Cells past the end wrap around to the start, so the end has to be empty.
    while (!endsEmpty(all)) {
      size *= 2;
      all = coefficients(size, true, true);
    }
    double[] yellow = pure(tally.yellow(), all, true);
    double[] red = pure(tally.red(), all, false);
    double[] cells = new double[Histograms.length(size - 1)];
    for (int k = 1; k < size; k++) {
      cells[Histograms.index(TwoTypeSubpopulation.YELLOW, k)] = denoised(yellow[k]);
      cells[Histograms.index(TwoTypeSubpopulation.RED, k)] = denoised(red[k]);
      cells[Histograms.index(TwoTypeSubpopulation.MIX, k)] = denoised(all[k] - yellow[k] - red[k]);
    }
    return new Histograms(cells);
  }

  private double[] pure(Sums sums, double[] all, boolean yellow) {
    if (sums.cells() == tally.positive().cells()) {
      return all;
    }
    return sums.cells() > noise
        ? coefficients(all.length, yellow, !yellow)
        : new double[all.length];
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

  private double[] coefficients(int size, boolean yellow, boolean red) {
    budget.hold(Histograms.length(size));
    budget.spend(size / 2.0 * lines.length * lineage.cost());
    Complex[] roots = new Complex[size / 2 + 1];
    Arrays.setAll(roots, i -> rootOfUnity(i, size));
    Complex[] values = new Complex[size];
    for (int i = 0; i <= size / 2; i++) {
      Complex z = roots[i];
      GeneratingFunction.Argument<Complex> at =
          new GeneratingFunction.Argument<>(yellow ? z : Complex.ZERO, red ? z : Complex.ZERO);
      Complex sum = Complex.ZERO;
      for (double weight : lines) {
        sum = sum.add(lineage.valueAt(at).multiply(weight));
        at = lineage.divided(at);
      }
      values[i] = sum;
      values[(size - i) % size] = sum.conjugate();
    }
    Complex[] transform = transform(values, roots, 0, 1);
    double[] coefficients = new double[size];
    for (int k = 0; k < size; k++) {
      coefficients[k] = transform[k].getReal() / size;
    }
    return coefficients;
  }

  /**
   * The fast Fourier transform of every {@code stride}-th value from {@code first} on. That of
   * Commons Math finds its roots by a recurrence, and its rounding would swamp the tails.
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
