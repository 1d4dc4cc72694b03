package ecdnasweep.theory;

import ecdnasweep.theory.BandedMatrix.Axis;

/**
 * Takes a table of mothers, with yellow copies as rows and red as columns, to the table of one
 * daughter each. It works in passes that each change one coordinate by a binomial law.
 */
final class DivisionOperator {
  private DivisionOperator() {}

  static BandedMatrix daughters(
      BandedMatrix mothers, UniformisedRates pace, Cuts cuts, Budget budget) {
    BandedMatrix byRed =
        pace.cosegregation() > 0
            ? transposed(new Cosegregation(pace.cosegregation(), cuts, budget).split(mothers))
            : halved(transposed(halved(mothers, cuts)), cuts);
    return pace.rates().hasSwitching()
        ? switched(byRed, pace.rates().pY(), pace.rates().pR(), cuts)
        : transposed(byRed);
  }

  private static BandedMatrix transposed(BandedMatrix sheet) {
    return sheet.rearranged(Axis.COLUMN, Axis.ROW);
  }

  private static BandedMatrix halved(BandedMatrix sheet, Cuts cuts) {
    return sheet.spread((copies, tail) -> Band.binomial(2 * copies, 0.5, tail), cuts);
  }

  /**
   * Switching both ways at once has the law of red to yellow with chance p_r / (1 - p_y), and then
   * yellow to red with chance p_y. Where p_y + p_r > 1, the colours swap after the opposite
   * chances.
   */
  private static BandedMatrix switched(BandedMatrix byRed, double pY, double pR, Cuts cuts) {
    if (pY + pR > 1) {
      return transposed(switched(byRed, 1 - pY, Math.min(pY, 1 - pR), cuts));
    }
    BandedMatrix redAndTotal = byRed.rearranged(Axis.ROW, Axis.SUM);
    BandedMatrix yellowAndTotal =
        thinned(redAndTotal, pR == 0 ? 0 : Math.min(1, pR / (1 - pY)), cuts)
            .rearranged(Axis.DIFFERENCE, Axis.COLUMN);
    return thinned(yellowAndTotal, pY, cuts).rearranged(Axis.ROW, Axis.DIFFERENCE);
  }

  private static BandedMatrix thinned(BandedMatrix sheet, double p, Cuts cuts) {
    return p == 0
        ? sheet
        : sheet.spread(
            (copies, tail) -> Band.binomial(copies, p, tail).subtractedFrom(copies), cuts);
  }
}
