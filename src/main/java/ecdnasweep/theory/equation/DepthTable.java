package ecdnasweep.theory.equation;

import ecdnasweep.model.Point;
import ecdnasweep.theory.equation.BandedMatrix.Span;
import java.util.Arrays;

/**
 * Cells of which the positive ones all have the same rates. Their copies then do not affect their
 * fate, so it is enough to count lines of descent by their depth, the number of divisions behind
 * them, and to ask the {@link GeneratingFunction} for the rest. One row holds the lines, with a
 * column for each depth. The other holds the free cells, since they have rates of their own.
 */
final class DepthTable implements CellTable {
  private static final int LINES = 0;
  private static final int FREE = 1;

  /** A smaller share of the lines is cut off, lest depths pile up over a long protocol. */
  private static final double NEGLIGIBLE = 1e-60;

  private final CensusByDepth actual;
  private final CensusByDepth seen;
  private final BandedMatrix start;
  private final Wanted wanted;
  private final Budget budget;

  /**
   * Positive lines are found as all lines less the free ones. Each step may blur them by this share
   * of the free ones, which matters where copies are lost and nearly all lines are free.
   */
  private final double blur;

  DepthTable(Point point, Wanted wanted, Budget budget) {
    this.wanted = wanted;
    this.budget = budget;
    actual = new CensusByDepth(point, 1, wanted.births(), budget);
    double detection = point.detection();
    seen = detection == 1 ? actual : new CensusByDepth(point, detection, false, budget);
    start = new BandedMatrix(new Span(LINES, FREE), new Span(0, 0), budget);
    start.add(LINES, 0, 1);
    StartGroup.of(point, budget).forEach(group -> start.add(FREE, 0, group.freeCells()));
    blur = Math.ulp(1.0) * point.types().classes() * (1 + MasterEquation.mostCopies(point.start()));
  }

  @Override
  public BandedMatrix start() {
    return start;
  }

  @Override
  public BandedMatrix step(BandedMatrix cells, UniformisedRates rates, Cuts cuts) {
    double[] lines = cells.row(LINES);
    budget.spend(Budget.SCALAR * lines.length * (8.0 + (1 << rates.rates().types())));
    double negligible = NEGLIGIBLE * Arrays.stream(lines).sum();
    double division = rates.fastestDivision();
    double staying = rates.staying(2 * division - rates.positiveGrowth());
    BandedMatrix next = new BandedMatrix(new Span(LINES, FREE), new Span(0, lines.length), budget);
    double free = rates.growth(rates.free().growth()) * cells.row(FREE)[0];
    for (int depth = 0; depth < lines.length; depth++) {
      double born = rates.daughters(division) * lines[depth];
      double freeBefore = born * actual.at(depth).free();
      double freeAfter = born * actual.at(depth + 1).free();
      // With gain, the free cells are among the lines, and more of them may leave than arrive.
      free += freeAfter - freeBefore;
      cuts.drop(blur * (freeBefore + freeAfter), 1);
      next.add(LINES, depth, staying * lines[depth]);
      if (born > negligible) {
        next.add(LINES, depth + 1, born);
      } else if (born > 0) {
        cuts.drop(born, actual.at(depth + 1).all());
      }
    }
    next.add(FREE, 0, Math.max(0, free));
    return next;
  }

  @Override
  public Count count(BandedMatrix cells, UniformisedRates rates) {
    double[] lines = cells.row(LINES);
    double free = cells.row(FREE)[0];
    Census sum = actual.over(lines);
    budget.spend(2.0 * lines.length * sum.births().length);
    double[] births = Vectors.times(2 * rates.fastestDivision(), sum.births());
    if (births.length > 0 && rates.meanGain() == 0) {
      births[0] = 2 * rates.free().division() * free;
    }
    Census detected = seen == actual ? sum : seen.over(lines);
    double lookFree = free + Math.max(0, detected.free() - sum.free());
    double[][] profile = wanted.histograms() ? new double[][] {lines} : new double[0][];
    return new Count(sum.with(free, births), detected.with(lookFree, Census.NO_BIRTHS), profile);
  }

  @Override
  public double[][] histograms(double[][] profile, Budget allowed) {
    return seen.histograms(profile[0], allowed);
  }
}
