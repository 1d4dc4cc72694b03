package ecdnasweep.theory.equation;

import static ecdnasweep.model.ParameterKind.DIVISION;
import static ecdnasweep.model.ParameterKind.FREE_DIVISION;
import static ecdnasweep.model.ParameterKind.HALF_DOSE;
import static ecdnasweep.model.ParameterKind.KILL;
import static ecdnasweep.model.ParameterKind.MIX_DIVISION;
import static ecdnasweep.model.ParameterKind.TYPE_HALF_DOSE;

import ecdnasweep.model.Limits;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One phase in discrete steps (uniformisation). With dC/dt = A C, a step multiplies C by (A + L) /
 * R, where L bounds the rate of events of a cell, G bounds its net growth, and R = L + G. Then C(t)
 * is exp(G t) times the mean of C after a Poisson(R t) number of steps. No term is negative, so
 * nothing cancels, and no step adds to the number of cells.
 *
 * @param eventRate L
 * @param fastestDivision of positive cells, like {@code positiveGrowth}; both are upper bounds
 * @param cosegregation 0 where no cell holds two types that it could bind
 * @param uniform whether all positive cells divide alike and die alike
 */
record UniformisedRates(
    Rates rates,
    double eventRate,
    double fastestDivision,
    double positiveGrowth,
    double cosegregation,
    boolean uniform) {

  /** Below this share of L, R is lost in rounding. */
  private static final double LEAST_STEP_RATE = 1e-9;

  static UniformisedRates of(Rates rates, ReachableClasses reachable) {
    double freeDivision = rates.phase().get(FREE_DIVISION);
    double freeGrowth = freeDivision - rates.classDeathRate(0);
    double eventRate = freeDivision + rates.classDeathRate(0);
    double fastest = 0;
    double growth = freeGrowth;
    boolean uniform = !rates.hasDose();
    boolean bound = false;
    int[] classes = reachable.list();
    for (int i = 1; i < classes.length; i++) {
      int[] held = typesIn(classes[i]);
      double division = mostDivision(rates, held);
      double ownGrowth = division - leastDeath(rates, held);
      uniform &= i == 1 || (division == fastest && ownGrowth == growth);
      eventRate = Math.max(eventRate, division + mostDeath(rates, classes[i]));
      fastest = Math.max(fastest, division);
      growth = i == 1 ? ownGrowth : Math.max(growth, ownGrowth);
      bound |=
          Arrays.stream(held).filter(type -> rates.segregation(type) == Segregation.RANDOM).count()
              > 1;
    }
    // Where no cell divides R would be 0, and any larger L serves as well.
    boolean still = eventRate + Math.max(growth, freeGrowth) <= LEAST_STEP_RATE * eventRate;
    return new UniformisedRates(
        rates,
        eventRate + (still ? 1 : 0),
        fastest,
        growth,
        bound ? rates.cosegregation() : 0,
        uniform);
  }

  private static int[] typesIn(int cellClass) {
    return IntStream.range(0, Limits.TYPES).filter(type -> (cellClass >> type & 1) == 1).toArray();
  }

  /** A dose puts a rate between s_0 and its full value, and a cost only lowers it. */
  private static double mostDivision(Rates rates, int[] held) {
    Phase phase = rates.phase();
    double free = phase.get(FREE_DIVISION);
    double[] own =
        Arrays.stream(held)
            .mapToDouble(
                type ->
                    Math.max(
                        phase.get(DIVISION, type), phase.get(TYPE_HALF_DOSE, type) > 0 ? free : 0))
            .toArray();
    MixRule rule = rates.mixRule();
    double full =
        own.length == 1 ? own[0] : rule == null ? phase.get(MIX_DIVISION) : rule.apply(free, own);
    return Math.max(full, phase.get(HALF_DOSE) > 0 ? free : 0);
  }

  /** Killing rises with the copies, so it is least with one of each type. */
  private static double leastDeath(Rates rates, int[] held) {
    int[] copies = new int[rates.types()];
    Arrays.stream(held).forEach(type -> copies[type] = 1);
    return rates.deathRate(copies);
  }

  private static double mostDeath(Rates rates, int cellClass) {
    double death = rates.classDeathRate(cellClass);
    for (int type : typesIn(cellClass)) {
      death += rates.phase().get(KILL, type);
    }
    return death;
  }

  double freeDivision() {
    return rates.phase().get(FREE_DIVISION);
  }

  private double freeNetGrowth() {
    return freeDivision() - rates.classDeathRate(0);
  }

  /** The mean number of copies that a daughter gains. */
  double meanGain() {
    double sum = 0;
    for (int type = 0; type < rates.types(); type++) {
      sum += rates.gain(type);
    }
    return sum;
  }

  /** G. */
  double fastestGrowth() {
    return Math.max(positiveGrowth, freeNetGrowth());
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
    return growth(freeNetGrowth());
  }

  /** Whether free cells, too, have the rates that all positive cells share. */
  boolean allCellsAlike() {
    return uniform && positiveGrowth == freeNetGrowth() && fastestDivision == freeDivision();
  }

  /** Whether every cell divides at one rate and none dies. A step is then one division. */
  boolean isNeutral() {
    double rate = freeDivision();
    return uniform
        && rate > 0
        && eventRate == rate
        && freeNetGrowth() == rate
        && positiveGrowth == rate;
  }
}
