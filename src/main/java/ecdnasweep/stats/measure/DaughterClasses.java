package ecdnasweep.stats.measure;

import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;

/**
 * The chance that a daughter falls in each part of {@link Subpopulation#partition}, under the rates
 * of one phase.
 *
 * <p>Let a_i be the chance that a copy of type i ends up as none of some types, after switching. A
 * daughter that inherits x_i copies lacks those types with chance E[product of a_i^x_i], times the
 * chance that it gains none of them. Lacking all types makes it free, and lacking all but one makes
 * it free or pure. The rest are mix cells.
 */
final class DaughterClasses {
  /** Lets floor(0.7 * 10) be 7, as in decimals, however the product was rounded. */
  private static final double NUDGE = 1 + 1e-15;

  /** Splits that are less likely than this, beside the likeliest, change no digit. */
  private static final double NEGLIGIBLE = 1e-300;

  private static final int NO_TYPE = -1;

  private final Rates rates;
  private final int types;

  DaughterClasses(Rates rates) {
    this.rates = rates;
    types = rates.types();
  }

  double[] of(int[] mother) {
    double[] chances = new double[types + 2];
    double free = holdsAtMost(NO_TYPE, mother);
    chances[0] = free;
    // The largest term is taken from 1 whole, so that a mix that cannot arise comes out as just 0.
    double largest = free;
    double others = 0;
    for (int type = 0; type < types; type++) {
      double freeOrPure = holdsAtMost(type, mother);
      chances[1 + type] = Math.max(0, freeOrPure - free);
      others += Math.min(largest, freeOrPure) - free;
      largest = Math.max(largest, freeOrPure);
    }
    chances[types + 1] = Math.max(0, 1 - largest - others);
    return chances;
  }

  /** The chance that a daughter holds no type but this one. */
  private double holdsAtMost(int allowed, int[] mother) {
    double chance = 1;
    int leader = NO_TYPE;
    for (int type = 0; type < types; type++) {
      chance *= type == allowed ? 1 : 1 - rates.gain(type);
      boolean tied = rates.cosegregation() > 0 && rates.segregation(type) == Segregation.RANDOM;
      if (mother[type] > 0 && tied) {
        leader = leader == NO_TYPE ? type : leader;
      } else if (mother[type] > 0) {
        chance *= splitAlone(rates.segregation(type), mother[type], becomes(type, allowed));
      }
    }
    return leader == NO_TYPE ? chance : chance * splitTogether(leader, mother, allowed);
  }

  private double becomes(int type, int target) {
    if (target != type) {
      return target == NO_TYPE ? 0 : rates.switching(type, target);
    }
    double stays = 1;
    for (int other = 0; other < types; other++) {
      stays -= rates.switching(type, other);
    }
    return Math.max(0, stays);
  }

  /** E[a^x], where x of a mother's doubled copies go to the daughter. */
  private static double splitAlone(Segregation rule, int copies, double a) {
    double oneSided = Math.scalb(1.0, -2 * copies);
    return switch (rule) {
      case RANDOM -> tossed(2 * copies, a);
      case EQUAL -> StrictMath.pow(a, copies);
      case NEVER_ALL ->
          Math.max(0, tossed(2 * copies, a) - oneSided * (1 + StrictMath.pow(a, 2.0 * copies)))
              / (1 - 2 * oneSided);
    };
  }

  private static double tossed(int copies, double a) {
    return StrictMath.pow((1 + a) / 2, copies);
  }

  /** The same for all random types, summed over the splits of the one that the others follow. */
  private double splitTogether(int leader, int[] mother, int allowed) {
    int copies = mother[leader];
    double sum = 0;
    double total = 0;
    double weight = 1;
    for (int own = copies; own >= 0 && weight > NEGLIGIBLE; own--) {
      int other = 2 * copies - own;
      sum +=
          weight
              * (given(leader, own, mother, allowed)
                  + (own == other ? 0 : given(leader, other, mother, allowed)));
      total += own == other ? weight : 2 * weight;
      weight *= own / (other + 1.0);
    }
    return sum / total;
  }

  private double given(int leader, int inherited, int[] mother, int allowed) {
    double chance = StrictMath.pow(becomes(leader, allowed), inherited);
    for (int type = leader + 1; type < types; type++) {
      if (rates.segregation(type) == Segregation.RANDOM) {
        double ratio = rates.cosegregation() * NUDGE * mother[type] / mother[leader];
        int bound = (int) (inherited * ratio);
        int loose = 2 * mother[type] - bound - (int) ((2 * mother[leader] - inherited) * ratio);
        double a = becomes(type, allowed);
        chance *= StrictMath.pow(a, bound) * tossed(loose, a);
      }
    }
    return chance;
  }
}
