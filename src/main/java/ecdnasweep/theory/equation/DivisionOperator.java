package ecdnasweep.theory.equation;

import ecdnasweep.model.Segregation;
import ecdnasweep.theory.numerics.BandedMatrix;
import ecdnasweep.theory.numerics.BandedMatrix.Axis;
import ecdnasweep.theory.numerics.BandedMatrix.Span;
import ecdnasweep.theory.numerics.BinomialBand;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.Cuts;

/**
 * K: takes a table of mothers, with yellow copies as rows and red as columns, to the table of one
 * daughter each. It works in passes that each change one coordinate by a binomial law: the split,
 * then switching, then gain.
 */
record DivisionOperator(Rule yellow, Rule red, double cosegregation, Cuts cuts, Budget budget) {

  /**
   * How one type is passed on.
   *
   * @param switching the chance that a copy turns into the other type
   */
  record Rule(Segregation segregation, double switching, double gain) {}

  /** Each cut may drop {@code allowance} cells. */
  static DivisionOperator of(
      TypePair pair, UniformisedRates rates, double allowance, Budget budget) {
    return new DivisionOperator(
        pair.yellowRule(rates.rates()),
        pair.redRule(rates.rates()),
        rates.cosegregation(),
        new Cuts(allowance, rates.meanGain() > 0 ? 2 : 0),
        budget);
  }

  /** Of positive mothers. */
  BandedMatrix daughters(BandedMatrix mothers) {
    BandedMatrix byRed =
        cosegregation > 0
            ? new CosegregatedSplit(cosegregation, cuts, budget).split(mothers).transposed()
            : split(split(mothers, yellow).transposed(), red);
    return withGains(
        yellow.switching() + red.switching() > 0
            ? switched(byRed, yellow.switching(), red.switching())
            : byRed.transposed());
  }

  BandedMatrix daughtersOfFreeCells(double cells) {
    BandedMatrix free = new BandedMatrix(new Span(0, 0), new Span(0, 0), budget);
    free.add(0, 0, cells);
    return withGains(free);
  }

  private BandedMatrix split(BandedMatrix table, Rule rule) {
    return switch (rule.segregation()) {
      case RANDOM -> table.spread((copies, tail) -> BinomialBand.of(2 * copies, 0.5, tail), cuts);
      case EQUAL -> table;
      case NEVER_ALL ->
          table.spread((copies, tail) -> BinomialBand.fairWithoutEnds(2 * copies, tail), cuts);
    };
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

  private BandedMatrix withGains(BandedMatrix table) {
    BandedMatrix gained = yellow.gain() > 0 ? withGain(table, yellow) : table;
    return red.gain() > 0 ? withGain(gained.transposed(), red).transposed() : gained;
  }

  private BandedMatrix withGain(BandedMatrix table, Rule rule) {
    BinomialBand gain = BinomialBand.of(1, rule.gain(), 0);
    return table.spread((copies, tail) -> gain.addedTo(copies), cuts);
  }
}
