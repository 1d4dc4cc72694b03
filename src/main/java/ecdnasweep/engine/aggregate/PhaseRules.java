package ecdnasweep.engine.aggregate;

import ecdnasweep.model.MixRule;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Rates;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the engine works out once for a phase of a point. */
final class PhaseRules {
  /** Covers the rounding in a rate that rises or falls with copies. */
  private static final double ROUNDING = 1 + 1e-12;

  private final Rates rates;
  private final int[] types;
  private final CopyChanges changes;
  private final boolean hasDeath;

  /**
   * By class: the most that the division plus death rate can be, for such a cell or its offspring.
   */
  private final double[] lineageBounds;

  /** The types are those that a cell can hold, rising, and at least one. */
  PhaseRules(Rates rates, int[] types) {
    this.rates = rates;
    this.types = types;
    changes = new CopyChanges(rates, types);
    hasDeath = rates.hasDeath();
    double[] bounds =
        IntStream.range(0, 1 << rates.types())
            .mapToDouble(rates.hasDose() ? this::boundWithDose : this::classRate)
            .toArray();
    lineageBounds = new double[bounds.length];
    for (int cellClass = 0; cellClass < bounds.length; cellClass++) {
      int reach = offspringTypes(cellClass);
      for (int other = 0; other < bounds.length; other++) {
        if ((other & ~reach) == 0) {
          lineageBounds[cellClass] = Math.max(lineageBounds[cellClass], bounds[other]);
        }
      }
    }
  }

  Rates rates() {
    return rates;
  }

  int[] types() {
    return types;
  }

  /** With this one last, unless co-segregation fixes their order. */
  int[] typesEndingWith(int last) {
    int[] order = types.clone();
    int place = Arrays.binarySearch(types, last);
    if (place >= 0 && rates.cosegregation() == 0) {
      order[place] = order[order.length - 1];
      order[order.length - 1] = last;
    }
    return order;
  }

  CopyChanges changes() {
    return changes;
  }

  boolean hasDeath() {
    return hasDeath;
  }

  /** At least the division plus death rate of these cells and of any that can descend from them. */
  double tickRate(StateCounts cells) {
    double rate = 0;
    for (int cellClass = 0; cellClass < lineageBounds.length; cellClass++) {
      rate = cells.cellsOfClass(cellClass) > 0 ? Math.max(rate, lineageBounds[cellClass]) : rate;
    }
    return rate;
  }

  private int offspringTypes(int held) {
    int reach = held;
    for (int to = 0; to < rates.types(); to++) {
      for (int from = 0; from < rates.types(); from++) {
        if (rates.gain(to) > 0 || ((held >> from & 1) != 0 && rates.switching(from, to) > 0)) {
          reach |= 1 << to;
        }
      }
    }
    return reach == held ? held : offspringTypes(reach);
  }

  private double classRate(int cellClass) {
    int[] copies = IntStream.range(0, rates.types()).map(type -> cellClass >> type & 1).toArray();
    return rates.divisionRate(copies) + rates.deathRate(copies);
  }

  /**
   * Each Hill function is monotone in its copies, and each rule for several types is monotone in
   * their rates. So the extremes lie at one copy and at very many. A cost only lowers a rate.
   */
  private double boundWithDose(int cellClass) {
    double free = rates.phase().get(ParameterKind.FREE_DIVISION);
    double death = rates.classDeathRate(cellClass);
    double[] own = new double[Integer.bitCount(cellClass)];
    for (int type = 0, held = 0; type < rates.types(); type++) {
      if ((cellClass >> type & 1) != 0) {
        own[held++] =
            Math.max(
                rates.typeDivisionRate(type, 1), rates.phase().get(ParameterKind.DIVISION, type));
        death += rates.phase().get(ParameterKind.KILL, type);
      }
    }
    MixRule rule = rates.mixRule();
    double division =
        own.length == 0
            ? free
            : own.length == 1
                ? own[0]
                : rule == null
                    ? rates.phase().get(ParameterKind.MIX_DIVISION)
                    : rule.apply(free, own);
    return ROUNDING
        * ((rates.phase().get(ParameterKind.HALF_DOSE) > 0 ? Math.max(free, division) : division)
            + death);
  }
}
