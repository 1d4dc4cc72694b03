package ecdnasweep.theory;

import ecdnasweep.model.TwoTypeRates;

/**
 * One phase in discrete steps (uniformisation). With dC/dt = A C, a step multiplies C by (A + L) /
 * R, where L bounds the rate of events of a cell, G bounds its net growth, and R = L + G. Then C(t)
 * is exp(G t) times the mean of C after a Poisson(R t) number of steps. No term is negative, so
 * nothing cancels, and no step adds to the number of cells.
 *
 * @param eventRate L
 * @param fastestDivision of positive cells, like {@code positiveGrowth}; both are upper bounds
 * @param cosegregation 0 where there are no mix cells
 * @param uniform whether all positive cells divide alike and die alike
 */
record UniformisedRates(
    TwoTypeRates rates,
    double eventRate,
    double fastestDivision,
    double positiveGrowth,
    double cosegregation,
    boolean uniform) {

  static UniformisedRates of(TwoTypeRates rates, Reach reach) {
    double eventRate = 1 + rates.d0();
    double fastest = 0;
    double growth = reach.classes().isEmpty() ? 1 - rates.d0() : Double.NEGATIVE_INFINITY;
    boolean uniform = !rates.hasDose();
    for (TwoTypeSubpopulation kind : reach.classes()) {
      double s =
          switch (kind) {
            case YELLOW -> rates.sY();
            case RED -> rates.sR();
            default -> rates.sM();
          };
      double division = rates.halfDose() > 0 ? Math.max(1, s) : s;
      double death =
          rates.deathRate(
              kind == TwoTypeSubpopulation.RED ? 0 : 1,
              kind == TwoTypeSubpopulation.YELLOW ? 0 : 1);
      uniform &= fastest == 0 || (division == fastest && division - death == growth);
      eventRate = Math.max(eventRate, division + death);
      fastest = Math.max(fastest, division);
      growth = Math.max(growth, division - death);
    }
    double cosegregation = reach.allows(TwoTypeSubpopulation.MIX) ? rates.cosegregation() : 0;
    return new UniformisedRates(rates, eventRate, fastest, growth, cosegregation, uniform);
  }

  /** G. */
  double fastestGrowth() {
    return Math.max(positiveGrowth, 1 - rates.d0());
  }

  /** R. */
  double stepRate() {
    return eventRate + fastestGrowth();
  }

  /** The share of a step's cells that stay as they are. */
  double staying(double division, double death) {
    return Math.max(0, eventRate - division - death) / stepRate();
  }

  /** The daughters of one cell in one step. */
  double daughters(double division) {
    return 2 * division / stepRate();
  }

  /** The factor by which a step multiplies cells with this net growth rate. */
  double growth(double rate) {
    return (eventRate + rate) / stepRate();
  }

  double freeGrowth() {
    return growth(1 - rates.d0());
  }

  /** Whether every cell divides at rate 1 and none dies. A step is then one division. */
  boolean isNeutral() {
    return uniform
        && rates.d0() == 0
        && positiveGrowth == 1
        && (fastestDivision == 1 || fastestDivision == 0);
  }
}
