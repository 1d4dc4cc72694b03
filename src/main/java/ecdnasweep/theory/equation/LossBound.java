package ecdnasweep.theory.equation;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.numerics.MomentSums;

/** Upper bounds on the sums over cells that were cut off, and over their descendants. */
public record LossBound(double free, MomentSums positive) {
  static final LossBound ZERO = new LossBound(0, MomentSums.ZERO);

  public static LossBound of(ExpectedSums sums) {
    return new LossBound(sums.free(), sums.positive());
  }

  public LossBound plus(double weight, LossBound other) {
    return new LossBound(free + weight * other.free, positive.plus(weight, other.positive));
  }

  /** The bounds one step later, had these cells done as well as any can. */
  LossBound next(UniformisedRates rates) {
    double daughters = rates.daughters(rates.fastestDivision());
    double growth = rates.growth(rates.positiveGrowth());
    double variance = positive.splitVariance(rates.cosegregation());
    MomentSums inherited =
        new MomentSums(
            growth * positive.cells(),
            growth * positive.copies(),
            growth * positive.squares() + daughters * variance);
    // At most one daughter in four is free.
    return new LossBound(
        rates.freeGrowth() * free + daughters * positive.cells() / 4,
        inherited.plus(1, gained(rates)));
  }

  /**
   * A daughter gains g copies on average, where g is the sum of the chances. That raises the mean
   * of k^2 by at most 2 g k + g + g^2.
   */
  private MomentSums gained(UniformisedRates rates) {
    double g = rates.meanGain();
    double ofPositive = rates.daughters(rates.fastestDivision());
    double ofFree = rates.daughters(rates.freeDivision()) * free;
    double born = ofFree + ofPositive * positive.cells();
    return new MomentSums(
        Math.min(1, g) * ofFree,
        g * born,
        2 * g * ofPositive * positive.copies() + (g + g * g) * born);
  }

  /** The largest share of a total that these cells may be. */
  double shareOf(LossBound whole) {
    return Math.max(
        MomentSums.share(free, whole.free + whole.positive.cells()),
        positive.shareOf(whole.positive));
  }

  public MomentSums within(Subpopulation subpopulation) {
    MomentSums ofFree = MomentSums.of(subpopulation.contains(0) ? free : 0, 0);
    return subpopulation.equals(Subpopulation.FREE) ? ofFree : positive.plus(1, ofFree);
  }
}
