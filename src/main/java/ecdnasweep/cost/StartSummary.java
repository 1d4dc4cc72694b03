package ecdnasweep.cost;

import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Start;
import java.util.function.ToDoubleFunction;

/** A point's start in brief, and the types that can arise from it. */
final class StartSummary {
  private final Point point;
  private final double[] classCells;
  private final double[] typeCopies;
  private final int possibleTypes;
  private final double cells;
  private final int copies;

  StartSummary(Point point) {
    this.point = point;
    classCells = new double[point.types().classes()];
    typeCopies = new double[point.types().count()];
    possibleTypes = point.possibleTypes(point.phases().size() - 1);
    double allCells = 0;
    double allCopies = 0;
    for (Start.Group group : point.start().groups()) {
      classCells[group.state().cellClass()] += (double) group.cells();
      allCells += (double) group.cells();
      allCopies += (double) group.cells() * group.state().total();
      for (int type = 0; type < typeCopies.length; type++) {
        typeCopies[type] += (double) group.cells() * group.state().copies(type);
      }
    }
    cells = allCells;
    copies = positive() == 0 ? 1 : (int) Math.round(allCopies / positive());
  }

  int types() {
    return typeCopies.length;
  }

  /** One bit for each. */
  int possibleTypes() {
    return possibleTypes;
  }

  /** Those that the start holds. */
  int firstTypes() {
    int held = 0;
    for (int type = 0; type < typeCopies.length; type++) {
      held |= typeCopies[type] > 0 ? 1 << type : 0;
    }
    return held;
  }

  boolean isPossible(int type) {
    return (possibleTypes >> type & 1) != 0;
  }

  double cells() {
    return cells;
  }

  double positive() {
    return cells - classCells[0];
  }

  /** Those with every one of these types, and perhaps others. */
  double cellsWith(int types) {
    double sum = 0;
    for (int cellClass = 0; cellClass < classCells.length; cellClass++) {
      sum += (cellClass & types) == types ? classCells[cellClass] : 0;
    }
    return sum;
  }

  double cellsOfClass(int cellClass) {
    return classCells[cellClass];
  }

  /** The mean of all types' copies over the positive cells; at least 1. */
  int copies() {
    return copies;
  }

  /** The mean over the positive cells. */
  double copies(int type) {
    return typeCopies[type] / Math.max(1, positive());
  }

  /** A cell that shares the mean copies evenly among these types. */
  int[] cellWith(int types) {
    int[] state = new int[types()];
    for (int type = 0; type < state.length; type++) {
      state[type] =
          (types >> type & 1) * Math.max(1, copies / Math.max(1, Integer.bitCount(types)));
    }
    return state;
  }

  /** The most that the function is in any phase. */
  double most(ToDoubleFunction<Rates> value) {
    double most = 0;
    for (Phase phase : point.phases()) {
      most = Math.max(most, value.applyAsDouble(phase.rates()));
    }
    return most;
  }

  /** The chance that a copy of this type switches. */
  static double switchingFrom(Rates rates, int type) {
    double chance = 0;
    for (int other = 0; other < rates.types(); other++) {
      chance += rates.switching(type, other);
    }
    return chance;
  }

  /** The largest chance that a copy of another type switches to this one. */
  static double switchingTo(Rates rates, int type) {
    double chance = 0;
    for (int other = 0; other < rates.types(); other++) {
      chance = Math.max(chance, rates.switching(other, type));
    }
    return chance;
  }
}
