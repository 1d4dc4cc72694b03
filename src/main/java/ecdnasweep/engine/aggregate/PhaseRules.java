package ecdnasweep.engine.aggregate;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the engine works out once for a phase of a point. */
final class PhaseRules {
  private final Rates rates;
  private final int[] types;
  private final CopyChanges changes;
  private final boolean hasDeath;

  /** By class, and NaN until asked for: see {@link #lineageBound}. */
  private final double[] lineageBounds;

  /** The types are those that a cell can hold, rising, and at least one. */
  PhaseRules(Rates rates, int[] types) {
    this.rates = rates;
    this.types = types;
    changes = new CopyChanges(rates, types);
    hasDeath = rates.hasDeath();
    lineageBounds = new double[1 << rates.types()];
    Arrays.fill(lineageBounds, Double.NaN);
  }

  Rates rates() {
    return rates;
  }

  int[] types() {
    return types;
  }

  int[] typesEndingWith(int last) {
    int[] order = types.clone();
    int place = Arrays.binarySearch(types, last);
    if (place >= 0) {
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
  double bound(StateCounts cells) {
    double rate = 0;
    for (int cellClass = 0; cellClass < lineageBounds.length; cellClass++) {
      rate = cells.cellsOfClass(cellClass) > 0 ? Math.max(rate, lineageBound(cellClass)) : rate;
    }
    return rate;
  }

  /** The same for any cell of one class, by interval arithmetic. It may be infinite. */
  double lineageBound(int cellClass) {
    if (Double.isNaN(lineageBounds[cellClass])) {
      int reach = offspringTypes(cellClass);
      lineageBounds[cellClass] =
          IntStream.rangeClosed(0, reach)
              .filter(held -> (held & ~reach) == 0)
              .mapToDouble(this::classBound)
              .reduce(0, Math::max);
    }
    return lineageBounds[cellClass];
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

  private double classBound(int cellClass) {
    int[] fewest = IntStream.range(0, rates.types()).map(type -> cellClass >> type & 1).toArray();
    int[] most = Arrays.stream(fewest).map(held -> held * Limits.CELL_COPIES).toArray();
    return Math.max(0, rates.division(cellClass).bounds(fewest, most).high())
        + Math.max(0, rates.death(cellClass).bounds(fewest, most).high());
  }
}
