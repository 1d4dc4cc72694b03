package ecdnasweep.theory.equation;

import ecdnasweep.model.Point;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.MomentSums;
import ecdnasweep.theory.numerics.Vectors;
import java.util.Arrays;

/**
 * Cells of which the positive ones all have the same rates. Their copies then do not affect their
 * fate, so it is enough to count lines of descent by their depth, the number of divisions behind
 * them, and to ask the {@link GeneratingFunction} for the rest.
 *
 * @param free the free cells, which are counted apart, since they have rates of their own
 */
@SuppressWarnings("ArrayRecordComponent")
record DepthTable(CensusByDepth byDepth, double[] lines, double free, Budget budget)
    implements ExpectedCells<DepthTable> {

  /** This share of the lines is far below the allowance for rounding. */
  private static final double NEGLIGIBLE = 1e-60;

  /** The starting cells. */
  static DepthTable of(Point point, boolean withBirths, Budget budget) {
    double free = StartGroup.of(point, budget).stream().mapToDouble(StartGroup::freeCells).sum();
    return new DepthTable(
        new CensusByDepth(point, withBirths, budget), new double[] {1}, free, budget);
  }

  @Override
  public Step<DepthTable> step(UniformisedRates rates, double cutoff) {
    budget.spend(Budget.SCALAR * lines.length * (26.0 + (1 << rates.rates().types())));
    double division = rates.fastestDivision();
    double staying = rates.staying(2 * division - rates.positiveGrowth());
    double[] next = new double[lines.length + 1];
    // With gain, the free cells are among the lines, and more of them may leave than arrive.
    double freed = 0;
    for (int depth = 0; depth < lines.length; depth++) {
      next[depth] += staying * lines[depth];
      next[depth + 1] = rates.daughters(division) * lines[depth];
      freed += next[depth + 1] * (freeAt(depth + 1) - freeAt(depth));
    }
    double nextFree = Math.max(0, rates.freeGrowth() * free + freed);
    return new Step<>(new DepthTable(byDepth, next, nextFree, budget), MomentSums.ZERO);
  }

  private double freeAt(int depth) {
    return byDepth.at(depth).actual().free();
  }

  /** Drops the deepest lines, lest they pile up over the periods of a long protocol. */
  @Override
  public DepthTable times(double factor) {
    double negligible = NEGLIGIBLE * Arrays.stream(lines).sum();
    int length = lines.length;
    while (length > 1 && lines[length - 1] < negligible) {
      length--;
    }
    return new DepthTable(
        byDepth, Vectors.times(factor, Arrays.copyOf(lines, length)), factor * free, budget);
  }

  @Override
  public DepthTable plus(double weight, DepthTable other) {
    return new DepthTable(
        byDepth, Vectors.plus(lines, weight, other.lines), free + weight * other.free, budget);
  }

  @Override
  public Census census(UniformisedRates rates) {
    Census sum = byDepth.over(lines);
    budget.spend(2.0 * lines.length * sum.births().length);
    double[] births = Vectors.times(2 * rates.fastestDivision(), sum.births());
    if (births.length > 0 && rates.meanGain() == 0) {
      births[0] = 2 * rates.free().division() * free;
    }
    double lookFree = Math.max(0, sum.seen().free() - sum.actual().free());
    return new Census(sum.actual().withFree(free), sum.seen().withFree(free + lookFree), births);
  }

  @Override
  public double[] profile() {
    return lines;
  }

  @Override
  public Histograms histograms(double[] profile, Budget allowed) {
    return byDepth.histograms(profile, allowed);
  }
}
