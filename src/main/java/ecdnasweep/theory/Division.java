package ecdnasweep.theory;

import ecdnasweep.theory.Sheet.Axis;
import ecdnasweep.theory.Sheet.Span;
import java.util.HashMap;
import java.util.Map;

/**
 * Takes a table of mothers, with yellow copies as rows and red as columns, to the table of one
 * daughter each. It works in passes that each change one coordinate by a binomial law.
 */
final class Division {
  /** The cuts of one mother and one yellow split are many, so each gets less. */
  private static final double FINE_CUT = 0.01;

  private Division() {}

  static Sheet daughters(Sheet mothers, Pace pace, Cuts cuts, Budget budget) {
    Sheet byRed =
        pace.cosegregation() > 0
            ? transposed(cosegregated(mothers, pace.cosegregation(), cuts, budget))
            : halved(transposed(halved(mothers, cuts)), cuts);
    return pace.rates().hasSwitching()
        ? switched(byRed, pace.rates().pY(), pace.rates().pR(), cuts)
        : transposed(byRed);
  }

  /** The red copies that go with {@code inherited} of a mother's doubled yellow copies. */
  static int following(double cosegregation, int inherited, int yellow, int red) {
    // The margin keeps a product that is whole in decimals from being rounded down in binary.
    return yellow == 0 ? 0 : (int) (cosegregation * inherited * red / yellow * (1 + 1e-14));
  }

  private static Sheet transposed(Sheet sheet) {
    return sheet.rearranged(Axis.COLUMN, Axis.ROW);
  }

  private static Sheet halved(Sheet sheet, Cuts cuts) {
    return sheet.spread((copies, tail) -> Band.binomial(2 * copies, 0.5, tail), cuts);
  }

  /**
   * Switching both ways at once has the law of red to yellow with chance p_r / (1 - p_y), and then
   * yellow to red with chance p_y. Where p_y + p_r > 1, the colours swap after the opposite
   * chances.
   */
  private static Sheet switched(Sheet byRed, double pY, double pR, Cuts cuts) {
    if (pY + pR > 1) {
      return transposed(switched(byRed, 1 - pY, Math.min(pY, 1 - pR), cuts));
    }
    Sheet redAndTotal = byRed.rearranged(Axis.ROW, Axis.SUM);
    Sheet yellowAndTotal =
        thinned(redAndTotal, pR == 0 ? 0 : Math.min(1, pR / (1 - pY)), cuts)
            .rearranged(Axis.DIFFERENCE, Axis.COLUMN);
    return thinned(yellowAndTotal, pY, cuts).rearranged(Axis.ROW, Axis.DIFFERENCE);
  }

  private static Sheet thinned(Sheet sheet, double p, Cuts cuts) {
    return p == 0
        ? sheet
        : sheet.spread(
            (copies, tail) -> Band.binomial(copies, p, tail).subtractedFrom(copies), cuts);
  }

  /** The two splits depend on each other, so each mother is taken by herself. */
  private static Sheet cosegregated(Sheet mothers, double g, Cuts cuts, Budget budget) {
    Sheet daughters =
        new Sheet(
            new Span(0, 2 * Math.max(0, mothers.span(Axis.ROW).high())),
            new Span(0, 2 * Math.max(0, mothers.span(Axis.COLUMN).high())),
            budget);
    FairSplits splits = new FairSplits(FINE_CUT * cuts.allowance(), budget);
    mothers.forEach(
        (yellow, red, cells) -> {
          Band yellowSplit = splits.of(2 * yellow, cells);
          cuts.drop(cells * yellowSplit.rest());
          double operations = 0;
          for (int x = yellowSplit.first(); x <= yellowSplit.last(); x++) {
            int with = following(g, x, yellow, red);
            int loose = 2 * red - with - following(g, 2 * yellow - x, yellow, red);
            double share = cells * yellowSplit.chance(x);
            Band redSplit = splits.of(loose, share);
            cuts.drop(share * redSplit.rest());
            daughters.add(x, with, redSplit, share);
            operations += redSplit.size() + 30;
          }
          budget.spend(Budget.SCALAR * operations);
        });
    return daughters.trimmed(cuts);
  }

  /** Remembers the laws Binomial(n, 1/2), each cut as far as some number of cells allows. */
  private static final class FairSplits {
    private static final int BITS_PER_LEVEL = 4;

    private final double allowance;
    private final Budget budget;
    private final Map<Long, Band> bands = new HashMap<>();
    private long numbers;

    FairSplits(double allowance, Budget budget) {
      this.allowance = allowance;
      this.budget = budget;
    }

    Band of(int trials, double cells) {
      int level = Math.max(0, Math.getExponent(cells / allowance) / BITS_PER_LEVEL + 1);
      return bands.computeIfAbsent(
          1021L * trials + level,
          key -> {
            Band band = Band.binomial(trials, 0.5, Math.scalb(1.0, -BITS_PER_LEVEL * level));
            numbers += band.size();
            budget.hold(numbers);
            return band;
          });
    }
  }
}
