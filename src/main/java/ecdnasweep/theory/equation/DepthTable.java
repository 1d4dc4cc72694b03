package ecdnasweep.theory.equation;

import ecdnasweep.model.Point;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.MomentSums;
import ecdnasweep.theory.numerics.Vectors;
import java.util.Arrays;

/**
 * Positive cells that all have the same rates. Their copies then do not affect their fate, so it is
 * enough to count lines of descent by their depth, the number of divisions behind them, and to ask
 * the {@link GeneratingFunction} for the rest.
 */
final class DepthTable implements ExpectedCells<DepthTable> {
  /** This share of the lines is far below the allowance for rounding. */
  private static final double NEGLIGIBLE = 1e-60;

  /** What the tables of one point share. */
  private record Lineage(
      SumsByDepth actual, SumsByDepth seen, BirthsByDepth births, Budget budget) {}

  private final Lineage lineage;
  private final double[] lines;

  private DepthTable(Lineage lineage, double[] lines) {
    this.lineage = lineage;
    this.lines = lines;
  }

  static DepthTable of(Point point, Budget budget) {
    SumsByDepth actual = new SumsByDepth(point, 1, budget);
    SumsByDepth seen =
        point.detection() == 1 ? actual : new SumsByDepth(point, point.detection(), budget);
    BirthsByDepth births = new BirthsByDepth(actual.function(), budget);
    return new DepthTable(new Lineage(actual, seen, births, budget), new double[] {1});
  }

  @Override
  public Step<DepthTable> step(UniformisedRates rates, double free, double cutoff) {
    lineage.budget().spend(Budget.SCALAR * lines.length * (26.0 + (1 << rates.rates().types())));
    double division = rates.fastestDivision();
    double staying = rates.staying(division, division - rates.positiveGrowth());
    double daughters = rates.daughters(division);
    double[] next = new double[lines.length + 1];
    // With gain, the free cells are among the lines, and more of them may leave than arrive.
    double freed = 0;
    for (int depth = 0; depth < lines.length; depth++) {
      next[depth] += staying * lines[depth];
      next[depth + 1] = daughters * lines[depth];
      freed +=
          next[depth + 1]
              * (lineage.actual().at(depth + 1).free() - lineage.actual().at(depth).free());
    }
    return new Step<>(
        new DepthTable(lineage, next),
        Math.max(0, rates.freeGrowth() * free + freed),
        MomentSums.ZERO);
  }

  /** Drops the deepest lines, lest they pile up over the periods of a long protocol. */
  @Override
  public DepthTable times(double factor) {
    double negligible = NEGLIGIBLE * Arrays.stream(lines).sum();
    int length = lines.length;
    while (length > 1 && lines[length - 1] < negligible) {
      length--;
    }
    return new DepthTable(lineage, Vectors.times(factor, Arrays.copyOf(lines, length)));
  }

  @Override
  public DepthTable plus(double weight, DepthTable other) {
    return new DepthTable(lineage, Vectors.plus(lines, weight, other.lines));
  }

  @Override
  public ExpectedSums sums() {
    return lineage.actual().over(lines).withFree(0);
  }

  @Override
  public ExpectedSums seen() {
    ExpectedSums seen = lineage.seen().over(lines);
    return seen.withFree(
        lineage.seen().detection() == 1
            ? 0
            : Math.max(0, seen.free() - lineage.actual().over(lines).free()));
  }

  @Override
  public Births births(UniformisedRates rates) {
    return Births.NONE.plus(2 * rates.fastestDivision(), lineage.births().over(lines));
  }

  @Override
  public double[] profile() {
    return lines;
  }

  @Override
  public Histograms histograms(double[] profile, Budget allowed) {
    return new FourierInversion(lineage.seen(), profile, allowed).histograms();
  }
}
