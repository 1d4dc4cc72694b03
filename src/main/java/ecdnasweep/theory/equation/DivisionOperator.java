package ecdnasweep.theory.equation;

import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.model.SplitLaw;
import ecdnasweep.theory.equation.BandedMatrix.Axis;
import ecdnasweep.theory.equation.BandedMatrix.Span;
import java.util.HashMap;
import java.util.Map;

/**
 * K: takes a table of mothers, with yellow copies as rows and red as columns, to the table of one
 * daughter each. It works in passes that each change one coordinate: the split, then loss, then
 * switching, then gain.
 *
 * @param yellow which of the job's types that is, like {@code red}, which is idle in a job of one
 */
record DivisionOperator(Rates rates, int yellow, int red, Cuts cuts, Budget budget) {
  /** In the hub, a tail left out of a law shifts its quantiles, so it must be far below a cut. */
  private static final double FINER = 1e-9;

  /** A type that is alone in the hub has its own law, as it has outside. */
  BandedMatrix daughters(BandedMatrix mothers) {
    if (rates.types() == 1) {
      return withGain(split(mothers, yellow).thinned(rates.loss(yellow), cuts), yellow);
    }
    double together = mothers.span(Axis.COLUMN).high() > 0 ? rates.hub(yellow) * rates.hub(red) : 0;
    BandedMatrix apart = together > 0 ? mothers.times(1 - together) : mothers;
    BandedMatrix byRed = split(split(apart, yellow).transposed(), red);
    if (together > 0) {
      byRed = byRed.plus(together, splitTogether(mothers).transposed());
    }
    byRed = byRed.thinned(rates.loss(red), cuts);
    if (rates.loss(yellow) > 0) {
      byRed = byRed.transposed().thinned(rates.loss(yellow), cuts).transposed();
    }
    BandedMatrix switched =
        switched(byRed, rates.switching(yellow, red), rates.switching(red, yellow));
    BandedMatrix gained = withGain(switched, yellow);
    return rates.gain(red) > 0 ? withGain(gained.transposed(), red).transposed() : gained;
  }

  private BandedMatrix split(BandedMatrix table, int type) {
    SplitLaw law = rates.splitLaw(type);
    return law.segregation() == Segregation.EQUAL
        ? table
        : table.spread((copies, tail) -> share(law, copies, tail), cuts);
  }

  /** The law of a daughter's share, where the mother has so many copies. */
  private static Band share(SplitLaw law, int copies, double tail) {
    if (law.segregation() == Segregation.EQUAL || copies == 0) {
      return Band.of(copies, 1.0);
    }
    Band favoured =
        law.segregation() == Segregation.NEVER_ALL
            ? Band.binomialWithoutEnds(2 * copies, law.split(), tail)
            : Band.binomial(2 * copies, law.split(), tail);
    return law.split() == 0.5 ? favoured : favoured.plus(favoured.subtractedFrom(2 * copies), 0.5);
  }

  /**
   * Both types take the same quantile u, so each stretch of u between two steps of their cumulative
   * laws gives one pair of shares. Only u below 1/2 is walked, where small chances are accurate:
   * the sister has 1 - u.
   */
  private BandedMatrix splitTogether(BandedMatrix mothers) {
    BandedMatrix daughters =
        new BandedMatrix(
            new Span(0, 2 * Math.max(0, mothers.span(Axis.ROW).high())),
            new Span(0, 2 * Math.max(0, mothers.span(Axis.COLUMN).high())),
            budget);
    double tail = FINER * cuts.allowance() / mothers.cells();
    Map<Integer, Band> yellows = new HashMap<>();
    Map<Integer, Band> reds = new HashMap<>();
    mothers.forEach(
        (y, r, cells) -> {
          Band ofYellow =
              yellows.computeIfAbsent(y, k -> share(rates.splitLaw(yellow), k, tail).lowerHalf(k));
          Band ofRed =
              reds.computeIfAbsent(r, k -> share(rates.splitLaw(red), k, tail).lowerHalf(k));
          double u = Math.min(0.5, cuts.allowance() / cells);
          cuts.drop(2 * u * cells, 2.0 * (y + r));
          int x = ofYellow.first();
          int z = ofRed.first();
          int pairs = 0;
          for (; u < 0.5; pairs++) {
            while (ofYellow.chance(x) <= u) {
              x++;
            }
            while (ofRed.chance(z) <= u) {
              z++;
            }
            double next = Math.min(ofYellow.chance(x), ofRed.chance(z));
            daughters.add(x, z, cells * (next - u));
            daughters.add(2 * y - x, 2 * r - z, cells * (next - u));
            u = next;
          }
          budget.spend(Budget.SCALAR * (ofYellow.size() + ofRed.size() + 12.0 * pairs));
        });
    return daughters.trimmed(cuts);
  }

  /**
   * Switching both ways at once has the law of red to yellow with chance p_r / (1 - p_y), and then
   * yellow to red with chance p_y. Where p_y + p_r > 1, the colours swap after the opposite
   * chances.
   */
  private BandedMatrix switched(BandedMatrix byRed, double pY, double pR) {
    if (pY + pR == 0) {
      return byRed.transposed();
    }
    if (pY + pR > 1) {
      return switched(byRed, 1 - pY, Math.min(pY, 1 - pR)).transposed();
    }
    BandedMatrix redAndTotal = byRed.rearranged(Axis.ROW, Axis.SUM);
    BandedMatrix yellowAndTotal =
        redAndTotal
            .thinned(pR == 0 ? 0 : Math.min(1, pR / (1 - pY)), cuts)
            .rearranged(Axis.DIFFERENCE, Axis.COLUMN);
    return yellowAndTotal.thinned(pY, cuts).rearranged(Axis.ROW, Axis.DIFFERENCE);
  }

  private BandedMatrix withGain(BandedMatrix table, int type) {
    double gain = rates.gain(type);
    return gain == 0
        ? table
        : table.spread((copies, tail) -> Band.of(copies, 1 - gain, gain), cuts);
  }
}
