package ecdnasweep.theory;

import ecdnasweep.model.Start;
import ecdnasweep.model.TwoTypeRates;
import ecdnasweep.store.run.Step;
import ecdnasweep.theory.BandedMatrix.Axis;
import ecdnasweep.theory.BandedMatrix.Span;
import java.util.function.IntToDoubleFunction;

/**
 * Positive cells by their yellow (row) and red (column) copies. It serves any rates. The window
 * follows the cells: what falls out of it is reported as dropped.
 */
final class CopyTable implements ExpectedCells<CopyTable> {
  private final BandedMatrix sheet;
  private final Budget budget;
  private final double[] histograms;
  private double yellowCopies;
  private double redCopies;

  /** Takes over a sheet that has no free cells. */
  CopyTable(BandedMatrix sheet, Budget budget) {
    this.sheet = sheet;
    this.budget = budget;
    histograms = new double[Histograms.length(Math.max(0, sheet.span(Axis.SUM).high()))];
    budget.spend((double) Budget.SCALAR * histograms.length);
    sheet.forEach(
        (yellow, red, cells) -> {
          histograms[Histograms.index(TwoTypeSubpopulation.of(yellow, red), yellow + red)] += cells;
          yellowCopies += cells * yellow;
          redCopies += cells * red;
        });
  }

  static CopyTable of(Start start, Budget budget) {
    Span rows = Span.NONE;
    Span columns = Span.NONE;
    for (Start.Group group : start.groups()) {
      rows = rows.with(new Span(group.state().copies(0), group.state().copies(0)));
      columns = columns.with(new Span(group.state().copies(1), group.state().copies(1)));
    }
    BandedMatrix sheet = new BandedMatrix(rows, columns, budget);
    start
        .groups()
        .forEach(
            group -> sheet.add(group.state().copies(0), group.state().copies(1), group.cells()));
    sheet.takeOrigin();
    return new CopyTable(sheet, budget);
  }

  @Override
  public Step<CopyTable> step(UniformisedRates pace, double cutoff) {
    TwoTypeRates rates = pace.rates();
    IntToDoubleFunction mixRate = mixRates(rates, sheet.span(Axis.SUM));
    BandedMatrix mothers = blank(sheet, sheet);
    BandedMatrix staying = blank(sheet, sheet);
    sheet.forEach(
        (yellow, red, cells) -> {
          double division =
              yellow > 0 && red > 0
                  ? mixRate.applyAsDouble(yellow + red)
                  : rates.divisionRate(yellow, red);
          mothers.add(yellow, red, cells * pace.daughters(division));
          staying.add(yellow, red, cells * pace.staying(division, rates.deathRate(yellow, red)));
        });
    Cuts cuts = new Cuts(Math.max(Double.MIN_NORMAL, cutoff * tally().cells()));
    BandedMatrix next = sum(DivisionOperator.daughters(mothers, pace, cuts, budget), 1, staying);
    double freed = next.takeOrigin();
    CopyTable table = new CopyTable(next.trimmed(cuts), budget);
    return new Step<>(table, freed, cuts.dropped());
  }

  /** A dose response is dear to evaluate, and among mix cells depends only on the total. */
  private static IntToDoubleFunction mixRates(TwoTypeRates rates, Span totals) {
    double[] byTotal = new double[totals.size()];
    for (int total = Math.max(2, totals.low()); total <= totals.high(); total++) {
      byTotal[total - totals.low()] = rates.divisionRate(1, total - 1);
    }
    return total -> byTotal[total - totals.low()];
  }

  @Override
  public CopyTable times(double factor) {
    return new CopyTable(
        sum(new BandedMatrix(Span.NONE, Span.NONE, budget), factor, sheet), budget);
  }

  @Override
  public CopyTable plus(double weight, CopyTable other) {
    return new CopyTable(sum(sheet, weight, other.sheet), budget);
  }

  private BandedMatrix sum(BandedMatrix first, double weight, BandedMatrix second) {
    BandedMatrix sum = blank(first, second);
    first.forEach(sum::add);
    second.forEach((yellow, red, cells) -> sum.add(yellow, red, weight * cells));
    return sum;
  }

  private BandedMatrix blank(BandedMatrix first, BandedMatrix second) {
    return new BandedMatrix(
        first.span(Axis.ROW).with(second.span(Axis.ROW)),
        first.span(Axis.COLUMN).with(second.span(Axis.COLUMN)),
        budget);
  }

  @Override
  public ExpectedSums tally() {
    return new ExpectedSums(
        0,
        sums(TwoTypeSubpopulation.YELLOW),
        sums(TwoTypeSubpopulation.RED),
        sums(TwoTypeSubpopulation.MIX),
        yellowCopies,
        redCopies);
  }

  private Sums sums(TwoTypeSubpopulation kind) {
    Histograms counted = new Histograms(histograms);
    Sums sums = Sums.ZERO;
    for (int copies = 1; copies <= counted.mostCopies(); copies++) {
      sums = sums.plus(1, Sums.of(counted.cells(kind, copies), copies));
    }
    return sums;
  }

  @Override
  public double[] profile() {
    return histograms;
  }

  @Override
  public Histograms histograms(double[] profile, Budget allowed) {
    return new Histograms(profile);
  }
}
