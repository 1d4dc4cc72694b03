package ecdnasweep.cost;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;
import ecdnasweep.model.formula.Formula;
import java.util.Arrays;

/**
 * What the rates of a phase do to a {@link CellMix}. They are taken at a typical cell of each
 * class, and for each type at the three points of the Gauss-Hermite rule for its law of copies.
 */
final class Selection {
  private static final double[] WEIGHTS = {1 / 6.0, 2 / 3.0, 1 / 6.0};

  /** A class with fewer expected cells is in too few realisations to count. */
  private static final double UNSEEN = 1e-6;

  private final CellMix mix;
  private final Rates rates;
  private final double room;
  private final double[] divisions;
  private final double[] growths;

  /** For each type and point, the growth rate over that at the mean. */
  private final double[][] advantages;

  // The means over the cells, and the most that any of them has.
  double division;
  double death;
  double fastest;

  /** The logarithm of the growth, and the cells after it. */
  record Outcome(double growth, CellMix mix) {}

  Selection(CellMix mix, Rates rates, double cells) {
    this.mix = mix;
    this.rates = rates;
    room = Math.max(0, 1 - cells / rates.capacity());
    divisions = new double[mix.shares().length];
    growths = new double[divisions.length];
    int[] commonest = new int[rates.types()];
    for (int held = 0; held < divisions.length; held++) {
      double share = mix.shares()[held];
      if (share * Math.max(1, cells) < UNSEEN) {
        growths[held] = Double.NEGATIVE_INFINITY;
        continue;
      }
      int[] cell = mix.typical(held);
      divisions[held] = rate(rates.division(held), cell);
      growths[held] = growthOf(held, cell);
      division += share * divisions[held];
      death += share * (room * divisions[held] - growths[held]);
      for (int type = 0; type < commonest.length; type++) {
        boolean commoner = commonest[type] == 0 || share > mix.shares()[commonest[type]];
        commonest[type] = cell[type] > 0 && commoner ? held : commonest[type];
      }
    }
    advantages = new double[commonest.length][WEIGHTS.length];
    for (int type = 0; type < commonest.length; type++) {
      int held = commonest[type];
      if (held > 0 && !rates.isConstant(held)) {
        advantages[type][0] = advantage(held, type, 0);
        advantages[type][2] = advantage(held, type, 2);
      }
    }
  }

  private double advantage(int cellClass, int type, int point) {
    int[] cell = mix.typical(cellClass);
    cell[type] = (int) Math.max(1, Math.round(copies(type, point)));
    return growthOf(cellClass, cell) - growths[cellClass];
  }

  /** The cube root of a gamma variate is nearly normal (Wilson and Hilferty, 1931). */
  private double copies(int type, int point) {
    double mean = mix.means()[type];
    double root = 1 + (point - 1) * Math.sqrt(mix.variances()[type] / 3) / mean;
    return mean * Math.max(0, root * root * root);
  }

  private double growthOf(int cellClass, int[] cell) {
    double divides = rate(rates.division(cellClass), cell);
    double dies = rate(rates.death(cellClass), cell);
    fastest = Math.max(fastest, divides + dies);
    return room * divides - dies;
  }

  /** No cell may have these copies, so a value that is no rate is not an error here. */
  private static double rate(Formula formula, int[] cell) {
    double value = formula.value(cell);
    return value > 0 ? Math.min(value, Limits.CELL_RATE) : 0;
  }

  /** The most of its copies that a type loses or switches in a unit of time. */
  double drain() {
    double most = 0;
    for (int type = 0; type < rates.types(); type++) {
      double chance = rates.loss(type);
      for (int other = 0; other < rates.types(); other++) {
        chance += rates.switching(type, other);
      }
      most = Math.max(most, chance);
    }
    return 2 * fastest * most;
  }

  /** Over so much of the model's time, with the room that there is now. */
  Outcome over(double time) {
    int types = rates.types();
    CellMix next = new CellMix(types);
    double[] gains = new double[types];
    Arrays.setAll(gains, type -> reweigh(type, time, next));
    double[] logs = new double[growths.length];
    double most = Double.NEGATIVE_INFINITY;
    for (int held = 0; held < logs.length; held++) {
      logs[held] = growths[held] * time;
      for (int type = 0; type < types; type++) {
        logs[held] += gains[type] * (held >> type & 1);
      }
      most = Math.max(most, logs[held]);
    }
    double sum = 0;
    for (int held = 0; held < logs.length; held++) {
      next.shares()[held] = mix.shares()[held] * StrictMath.exp(logs[held] - most);
      sum += next.shares()[held];
    }
    for (int held = 0; held < logs.length; held++) {
      next.shares()[held] /= sum;
    }
    double[] generations = new double[types];
    for (int type = 0; type < types; type++) {
      double holding = next.holding(type);
      for (int held = 0; held < logs.length; held++) {
        double weight =
            holding > 0 ? next.shares()[held] * (held >> type & 1) / holding : next.shares()[held];
        generations[type] += 2 * room * divisions[held] * time * weight;
      }
    }
    return new Outcome(most + StrictMath.log(sum), next.inherited(rates, generations));
  }

  /**
   * Selects among a type's holders, and gives the logarithm of what their spread adds to growth.
   */
  private double reweigh(int type, double time, CellMix next) {
    double[] own = advantages[type];
    if (own[0] == 0 && own[2] == 0) {
      next.means()[type] = mix.means()[type];
      next.variances()[type] = mix.variances()[type];
      return 0;
    }
    double best = Math.max(0, Math.max(own[0], own[2]));
    double low = WEIGHTS[0] * StrictMath.exp((own[0] - best) * time);
    double high = WEIGHTS[2] * StrictMath.exp((own[2] - best) * time);
    double sum = low + WEIGHTS[1] * StrictMath.exp(-best * time) + high;
    double down = copies(type, 0) - mix.means()[type];
    double up = copies(type, 2) - mix.means()[type];
    // Against what the same points give unweighted, so that weak selection changes little.
    double before = (down + up) / 6;
    double after = (low * down + high * up) / sum;
    double spread = (low * down * down + high * up * up) / sum - after * after;
    double unweighted = (down * down + up * up) / 6 - before * before;
    next.means()[type] = Math.max(1, mix.means()[type] + after - before);
    next.variances()[type] = spread > 0 ? mix.variances()[type] * spread / unweighted : 0;
    return best * time + StrictMath.log(sum);
  }
}
