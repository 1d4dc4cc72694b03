package ecdnasweep.theory.equation;

import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.theory.numerics.Band;
import ecdnasweep.theory.numerics.BandedMatrix;
import ecdnasweep.theory.numerics.BandedMatrix.Axis;
import ecdnasweep.theory.numerics.BandedMatrix.Span;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.Cuts;
import java.util.HashMap;
import java.util.Map;

/**
 * K: takes a table of mothers, with yellow copies as rows and red as columns, to the table of one
 * daughter each. It works in passes that each change one coordinate: the split, then loss, then
 * switching, then gain.
 */
record DivisionOperator(Rule yellow, Rule red, Cuts cuts, Budget budget) {
  /** In the hub, a tail left out of a law shifts its quantiles, so it must be far below a cut. */
  private static final double FINER = 1e-9;

  /**
   * How one type is passed on.
   *
   * @param switching the chance that a copy turns into the other type
   */
  record Rule(
      Segregation segregation,
      double split,
      double hub,
      double loss,
      double switching,
      double gain) {
    /** A type beyond the job's last has no copies, and gets none. */
    static Rule of(Rates rates, int type, int other) {
      if (type >= rates.types()) {
        return new Rule(Segregation.EQUAL, 0.5, 0, 0, 0, 0);
      }
      return new Rule(
          rates.segregation(type),
          rates.splitLaw(type).split(),
          rates.hub(type),
          rates.loss(type),
          other < rates.types() ? rates.switching(type, other) : 0,
          rates.gain(type));
    }

    /** The law of a daughter's share, where the mother has so many copies. */
    Band share(int copies, double tail) {
      if (segregation == Segregation.EQUAL || copies == 0) {
        return Band.of(copies, 1.0);
      }
      Band favoured =
          segregation == Segregation.NEVER_ALL
              ? Band.binomialWithoutEnds(2 * copies, split, tail)
              : Band.binomial(2 * copies, split, tail);
      return split == 0.5 ? favoured : favoured.plus(favoured.subtractedFrom(2 * copies), 0.5);
    }
  }

  /** A type that is alone in the hub has its own law, as it has outside. */
  BandedMatrix daughters(BandedMatrix mothers) {
    double together = mothers.span(Axis.COLUMN).high() > 0 ? yellow.hub() * red.hub() : 0;
    BandedMatrix byRed =
        split(
            split(together > 0 ? mothers.times(1 - together) : mothers, yellow).transposed(), red);
    if (together > 0) {
      byRed = byRed.plus(together, splitTogether(mothers).transposed());
    }
    byRed = byRed.thinned(red.loss(), cuts);
    if (yellow.loss() > 0) {
      byRed = byRed.transposed().thinned(yellow.loss(), cuts).transposed();
    }
    BandedMatrix switched =
        yellow.switching() + red.switching() > 0
            ? switched(byRed, yellow.switching(), red.switching())
            : byRed.transposed();
    BandedMatrix gained = yellow.gain() > 0 ? withGain(switched, yellow) : switched;
    return red.gain() > 0 ? withGain(gained.transposed(), red).transposed() : gained;
  }

  private BandedMatrix split(BandedMatrix table, Rule rule) {
    return rule.segregation() == Segregation.EQUAL ? table : table.spread(rule::share, cuts);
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
          Band ofYellow = yellows.computeIfAbsent(y, k -> yellow.share(k, tail).lowerHalf(k));
          Band ofRed = reds.computeIfAbsent(r, k -> red.share(k, tail).lowerHalf(k));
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

  private BandedMatrix withGain(BandedMatrix table, Rule rule) {
    return table.spread((copies, tail) -> Band.of(copies, 1 - rule.gain(), rule.gain()), cuts);
  }
}
