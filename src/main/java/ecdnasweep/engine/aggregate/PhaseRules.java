package ecdnasweep.engine.aggregate;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** What the engine works out once for a phase of a point. */
final class PhaseRules {
  /** A bound on the rates serves as the rate of ticks if it is within this factor of the cells'. */
  private static final double LOOSEST_BOUND = 2;

  /** Else the ticks are this much faster than the fastest cell, and a faster one is watched for. */
  private static final double HEADROOM = 1.25;

  final Rates rates;
  final CopyChanges changes;

  /** Those that a cell can hold, rising, and at least one. */
  final int[] types;

  /** By class, once asked for: see {@link #lineageBound}. */
  private final Map<Integer, Double> bounds = new HashMap<>();

  PhaseRules(Point point, int phase, UniformRandomProvider random) {
    if (point.hasCapacity()) {
      throw new IllegalArgumentException("capacity needs individual cells");
    }
    rates = point.phases().get(phase).rates();
    int possible = Math.max(1, point.possibleTypes(point.phases().size() - 1));
    types = IntStream.range(0, rates.types()).filter(type -> (possible >> type & 1) != 0).toArray();
    changes = new CopyChanges(rates, types, random);
  }

  /** The rate of ticks for these cells, given that of a fast one which is gone, or 0. */
  double tickRate(StateCounts cells, double earlierFastest) {
    double fastest = Math.max(earlierFastest, cells.fastestRate());
    double bound = bound(cells);
    return bound <= LOOSEST_BOUND * fastest ? bound : HEADROOM * fastest;
  }

  /** At least the division plus death rate of these cells and of any that can descend from them. */
  double bound(StateCounts cells) {
    double rate = 0;
    for (int cellClass = 0; cellClass < 1 << cells.types(); cellClass++) {
      if (cells.cellsOfClass(cellClass) > 0) {
        rate = Math.max(rate, bounds.computeIfAbsent(cellClass, this::lineageBound));
      }
    }
    return rate;
  }

  /** The same for any cell of one class, by interval arithmetic. It may be infinite. */
  double lineageBound(int cellClass) {
    int reach = rates.offspringTypes(cellClass);
    return IntStream.rangeClosed(0, reach)
        .filter(held -> (held & ~reach) == 0)
        .mapToDouble(this::classBound)
        .reduce(0, Math::max);
  }

  private double classBound(int cellClass) {
    int[] fewest = IntStream.range(0, rates.types()).map(type -> cellClass >> type & 1).toArray();
    int[] most = Arrays.stream(fewest).map(held -> held * Limits.CELL_COPIES).toArray();
    return Math.max(0, rates.division(cellClass).bounds(fewest, most).high())
        + Math.max(0, rates.death(cellClass).bounds(fewest, most).high());
  }
}
