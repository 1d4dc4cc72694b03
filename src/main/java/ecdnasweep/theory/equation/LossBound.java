package ecdnasweep.theory.equation;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Rates;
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

  /**
   * The bounds one step later, had these cells done as well as any can, or grown by {@code pace}.
   */
  LossBound next(UniformisedRates rates, double pace) {
    double daughters = rates.daughters(rates.fastestDivision());
    double growth = Math.min(pace, rates.growth(rates.positiveGrowth()));
    double variance = splitVariance(positive, rates.rates());
    MomentSums inherited =
        new MomentSums(
            growth * positive.cells(),
            growth * positive.copies(),
            growth * positive.squares() + daughters * variance);
    return new LossBound(
        rates.freeGrowth() * free + daughters * positive.cells(), inherited.plus(1, gained(rates)));
  }

  /**
   * Bounds the sum over these cells of the variance of a daughter's copies. The share of 2k copies
   * varies by at most k / 2 + (2 split - 1)^2 k^2. Two shares from the hub vary together, which at
   * most doubles the sum of their variances.
   */
  public static double splitVariance(MomentSums cells, Rates rates) {
    double uneven = 0;
    for (int type = 0; type < rates.types(); type++) {
      uneven = Math.max(uneven, 2 * rates.splitLaw(type).split() - 1);
    }
    double apart = cells.copies() / 2 + uneven * uneven * cells.squares();
    return rates.isUsed(ParameterKind.HUB) ? 2 * apart : apart;
  }

  /**
   * A daughter gains g copies on average, where g is the sum of the chances. That raises the mean
   * of k^2 by at most 2 g k + g + g^2.
   */
  private MomentSums gained(UniformisedRates rates) {
    double g = rates.meanGain();
    double ofPositive = rates.daughters(rates.fastestDivision());
    double ofFree = rates.daughters(rates.free().division()) * free;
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
