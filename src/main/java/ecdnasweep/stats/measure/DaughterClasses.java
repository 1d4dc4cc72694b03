package ecdnasweep.stats.measure;

import ecdnasweep.model.Rates;
import ecdnasweep.model.SplitLaw;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The chance that a daughter falls in each part of {@link Subpopulation#partition}, under the rates
 * of one phase.
 *
 * <p>Let a_i be the chance that a copy of type i ends up as none of some types, after loss and
 * switching. A daughter that inherits x_i copies lacks those types with chance E[product of
 * a_i^x_i], times the chance that it gains none of them. Lacking all types makes it free, and
 * lacking all but one makes it free or pure. The rest are mix cells.
 */
final class DaughterClasses {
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
    List<Joining> joining = new ArrayList<>();
    for (int type = 0; type < types; type++) {
      chance *= type == allowed ? 1 : 1 - rates.gain(type);
      double a = rates.loss(type) + (1 - rates.loss(type)) * becomes(type, allowed);
      if (mother[type] > 0 && a < 1 && rates.hub(type) > 0) {
        joining.add(new Joining(rates.splitLaw(type), mother[type], a, rates.hub(type)));
      } else if (mother[type] > 0 && a < 1) {
        chance *= splitAlone(rates.splitLaw(type), mother[type], a);
      }
    }
    return joining.isEmpty() ? chance : chance * splitTogether(joining);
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
  private static double splitAlone(SplitLaw law, int copies, double a) {
    if (law.isFair()) {
      return StrictMath.pow((1 + a) / 2, 2.0 * copies);
    }
    SplitLaw.Table shares = law.table(copies);
    double sum = 0;
    double power = StrictMath.pow(a, shares.first());
    for (double chance : shares.chances()) {
      sum += chance * power;
      power *= a;
    }
    return sum;
  }

  /**
   * Given the hub's uniform number the types are independent, and each one's factor is a step
   * function of it. So the product is summed over the stretches in which none of them steps.
   */
  private static double splitTogether(List<Joining> joining) {
    double sum = 0;
    for (double from = 0; from < 1; ) {
      Joining first = Collections.min(joining, Comparator.comparingDouble(Joining::end));
      double product = first.end() - from;
      for (Joining type : joining) {
        product *= type.factor();
      }
      sum += product;
      from = first.end();
      first.step();
    }
    return sum;
  }

  /** A type that may join the hub, as the hub's uniform number rises. */
  private static final class Joining {
    private final double[] chances;
    private final double a;
    private final double hub;
    private final double alone;
    private int share;
    private double power;
    private double below;

    Joining(SplitLaw law, int copies, double a, double hub) {
      SplitLaw.Table shares = law.table(copies);
      chances = shares.chances();
      this.a = a;
      this.hub = hub;
      alone = splitAlone(law, copies, a);
      power = StrictMath.pow(a, shares.first());
    }

    /** The uniform number up to which the daughter gets the present share. */
    double end() {
      return share == chances.length - 1 ? 1 : Math.min(1, below + chances[share]);
    }

    double factor() {
      return hub * power + (1 - hub) * alone;
    }

    void step() {
      below += chances[share++];
      power *= a;
    }
  }
}
