package ecdnasweep.theory.equation;

import ecdnasweep.theory.numerics.BandedMatrix;
import ecdnasweep.theory.numerics.BandedMatrix.Axis;
import ecdnasweep.theory.numerics.BandedMatrix.Span;
import ecdnasweep.theory.numerics.BinomialBand;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.Cuts;

/**
 * Splits mothers whose red copies partly follow the yellow ones.
 *
 * <p>The red copies that stay loose are each a coin toss, and their number is fixed, to within one,
 * by the mother's red copies. So mothers join the table of daughters in falling order of red, and
 * each toss is made once for all who have joined (Horner's scheme).
 */
final class CosegregatedSplit {
  /** Keeps a product that is whole in decimals from being rounded down in binary. */
  private static final double NUDGE = 1 + 1e-14;

  private final double strength;
  private final Cuts cuts;
  private final Budget budget;

  CosegregatedSplit(double strength, Cuts cuts, Budget budget) {
    this.strength = strength;
    this.cuts = cuts;
    this.budget = budget;
  }

  /** The red copies that go with {@code inherited} of a mother's doubled yellow copies. */
  static int following(double strength, int inherited, int yellow, int red) {
    return (int) (inherited * (strength * NUDGE * red / Math.max(1, yellow)));
  }

  /** Both tables have yellow copies as rows and red as columns. */
  BandedMatrix split(BandedMatrix mothers) {
    int mostYellow = mothers.span(Axis.ROW).high();
    int mostRed = mothers.span(Axis.COLUMN).high();
    BandedMatrix daughters =
        new BandedMatrix(
            new Span(0, 2 * Math.max(0, mostYellow)),
            new Span(0, 2 * Math.max(0, mostRed) + 1),
            budget);
    BinomialBand[] yellowSplits = new BinomialBand[mostYellow + 1];
    int tossesLeft = fewestLoose(Math.max(0, mostRed));
    for (int red = mostRed; red >= 0; red--) {
      for (; tossesLeft > fewestLoose(red); tossesLeft--) {
        daughters.tossCoin(cuts, tossesLeft);
      }
      budget.spend((double) Budget.SCALAR * mostYellow);
      for (int yellow = 1; yellow <= mostYellow; yellow++) {
        double cells = mothers.at(yellow, red);
        if (cells > 0) {
          if (yellowSplits[yellow] == null) {
            yellowSplits[yellow] =
                BinomialBand.of(2 * yellow, 0.5, cuts.allowance() / mothers.cellsInRow(yellow));
          }
          join(daughters, yellow, red, cells, yellowSplits[yellow]);
        }
      }
    }
    for (int red = 1; red <= mostRed; red++) {
      splitPureRed(daughters, red, mothers.at(0, red));
    }
    return daughters.trimmed(cuts);
  }

  private int fewestLoose(int red) {
    return 2 * red - following(strength, 2, 1, red);
  }

  private void join(
      BandedMatrix daughters, int yellow, int red, double cells, BinomialBand yellowSplit) {
    // The band serves the whole row; this one mother needs only its middle.
    double negligible = cuts.allowance() / cells / 100;
    double dropped = yellowSplit.rest();
    int bound = 2 * red - fewestLoose(red);
    int joined = 0;
    for (int x = yellowSplit.first(); x <= yellowSplit.last(); x++) {
      double chance = yellowSplit.chance(x);
      if (chance < negligible) {
        dropped += chance;
        continue;
      }
      joined++;
      int with = following(strength, x, yellow, red);
      // Rounding down twice may leave one more copy loose.
      int extra = with + following(strength, 2 * yellow - x, yellow, red) < bound ? 1 : 0;
      daughters.add(x, with, cells * chance / 2);
      daughters.add(x, with + extra, cells * chance / 2);
    }
    cuts.drop(cells * dropped, 2.0 * (yellow + red));
    budget.spend(Budget.SCALAR * (yellowSplit.size() + 6.0 * joined));
  }

  private void splitPureRed(BandedMatrix daughters, int red, double cells) {
    if (cells > 0) {
      BinomialBand split = BinomialBand.of(2 * red, 0.5, cuts.allowance() / cells);
      cuts.drop(cells * split.rest(), 2.0 * red);
      budget.spend(10.0 * Budget.SCALAR * split.size());
      for (int x = split.first(); x <= split.last(); x++) {
        daughters.add(0, x, cells * split.chance(x));
      }
    }
  }
}
