package ecdnasweep.engine.aggregate;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What the engine works out once for a phase of a point.
 *
 * @param types those that a cell can hold, rising, and at least one
 * @param lineageBounds by class, once asked for: see {@link #lineageBound}
 */
@SuppressWarnings("ArrayRecordComponent")
record PhaseRules(
    Rates rates,
    int[] types,
    CopyChanges changes,
    boolean hasDeath,
    Map<Integer, Double> lineageBounds) {

  static PhaseRules of(Point point, int phase) {
    if (point.hasCapacity()) {
      throw new IllegalArgumentException("capacity needs individual cells");
    }
    Rates rates = point.phases().get(phase).rates();
    int possible = Math.max(1, point.possibleTypes(point.phases().size() - 1));
    int[] types =
        IntStream.range(0, rates.types()).filter(type -> (possible >> type & 1) != 0).toArray();
    return new PhaseRules(
        rates, types, new CopyChanges(rates, types), rates.hasDeath(), new HashMap<>());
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

  /** At least the division plus death rate of these cells and of any that can descend from them. */
  double bound(StateCounts cells) {
    double rate = 0;
    for (int cellClass = 0; cellClass < 1 << cells.types(); cellClass++) {
      rate = cells.cellsOfClass(cellClass) > 0 ? Math.max(rate, lineageBound(cellClass)) : rate;
    }
    return rate;
  }

  /** The same for any cell of one class, by interval arithmetic. It may be infinite. */
  double lineageBound(int cellClass) {
    return lineageBounds.computeIfAbsent(
        cellClass,
        mother -> {
          int reach = rates.offspringTypes(mother);
          return IntStream.rangeClosed(0, reach)
              .filter(held -> (held & ~reach) == 0)
              .mapToDouble(this::classBound)
              .reduce(0, Math::max);
        });
  }

  private double classBound(int cellClass) {
    int[] fewest = IntStream.range(0, rates.types()).map(type -> cellClass >> type & 1).toArray();
    int[] most = Arrays.stream(fewest).map(held -> held * Limits.CELL_COPIES).toArray();
    return Math.max(0, rates.division(cellClass).bounds(fewest, most).high())
        + Math.max(0, rates.death(cellClass).bounds(fewest, most).high());
  }
}
