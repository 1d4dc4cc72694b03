package ecdnasweep.engine.individual.kernel;

import static ecdnasweep.model.ParameterKind.COST;
import static ecdnasweep.model.ParameterKind.DIVISION;
import static ecdnasweep.model.ParameterKind.FREE_DIVISION;
import static ecdnasweep.model.ParameterKind.HALF_DOSE;
import static ecdnasweep.model.ParameterKind.KILL;
import static ecdnasweep.model.ParameterKind.MIX_DIVISION;
import static ecdnasweep.model.ParameterKind.TYPE_COST;
import static ecdnasweep.model.ParameterKind.TYPE_HALF_DOSE;

import ecdnasweep.model.LimitException;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Rates;

/** Rates that no cell exceeds during one phase, whatever its copies. */
public final class RateBounds {
  /** Sums of rates over all cells must stay finite. */
  private static final double FASTEST = 1e200;

  private final Rates rates;
  private double mostDivision;
  private double mostDeath;
  private double mostBoth;

  /** The second argument has a bit for each type that cells can hold by the end of the phase. */
  public RateBounds(Rates rates, int possibleTypes) {
    this.rates = rates;
    for (int cellClass = 0; cellClass <= possibleTypes; cellClass++) {
      if ((cellClass & ~possibleTypes) == 0) {
        double division = mostDivision(cellClass);
        double death = mostDeath(cellClass);
        mostDivision = Math.max(mostDivision, division);
        mostDeath = Math.max(mostDeath, death);
        mostBoth = Math.max(mostBoth, division + death);
      }
    }
    if (!(mostBoth < FASTEST)) {
      throw new LimitException(
          "s_m = product gives cells with several types a rate above 10^200. Raise s_0.");
    }
  }

  /** Each step of {@link Rates#divisionRate} rises with the one before it. */
  private double mostDivision(int cellClass) {
    Phase phase = rates.phase();
    double free = phase.get(FREE_DIVISION);
    MixRule rule = rates.mixRule();
    double rate = free;
    double cost = 0;
    int held = 0;
    for (int type = 0; type < rates.types(); type++) {
      if ((cellClass >> type & 1) != 0) {
        double own =
            Math.max(phase.get(DIVISION, type), phase.get(TYPE_HALF_DOSE, type) > 0 ? free : 0);
        rate =
            held++ == 0
                ? own
                : rule == null ? phase.get(MIX_DIVISION) : rule.combine(rate, own, free);
        cost += phase.get(COST) + phase.get(TYPE_COST, type);
      }
    }
    rate = Math.max(rate, phase.get(HALF_DOSE) > 0 ? free : 0);
    return cost > 0 ? rate * StrictMath.exp(-cost) : rate;
  }

  private double mostDeath(int cellClass) {
    double rate = rates.classDeathRate(cellClass);
    for (int type = 0; type < rates.types(); type++) {
      rate += (cellClass >> type & 1) * rates.phase().get(KILL, type);
    }
    return rate;
  }

  /** For division and death, with this factor on division rates; 0 where a wait would overflow. */
  public double events(double room) {
    double bound = Math.min(mostBoth, room * mostDivision + mostDeath);
    return bound < 1 / FASTEST ? 0 : bound;
  }
}
