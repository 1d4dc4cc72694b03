package ecdnasweep.theory.equation;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Start;
import ecdnasweep.model.Subpopulation;
import java.util.stream.IntStream;

/**
 * The classes of cells that a point may come to hold. No other can arise, so their rates are idle.
 *
 * @param classes bit c is set for class c; the free cells are always among them
 */
public record ReachableClasses(long classes) {

  public static ReachableClasses of(Point point) {
    long found = 1;
    for (Start.Group group : point.start().groups()) {
      found |= 1L << group.state().cellClass();
    }
    long before;
    do {
      before = found;
      for (Phase phase : point.phases()) {
        for (int mother : new ReachableClasses(found).list()) {
          found |= subsetsOf(typesOfDaughters(mother, phase.rates()));
        }
      }
    } while (found != before);
    return new ReachableClasses(found);
  }

  private static int typesOfDaughters(int mother, Rates rates) {
    int held = mother;
    for (int to = 0; to < rates.types(); to++) {
      held |= rates.gain(to) > 0 ? 1 << to : 0;
      for (int from = 0; from < rates.types(); from++) {
        held |= rates.switching(from, to) > 0 ? (mother >> from & 1) << to : 0;
      }
    }
    return held;
  }

  private static long subsetsOf(int held) {
    return IntStream.rangeClosed(0, held)
        .filter(subset -> (subset & ~held) == 0)
        .mapToLong(subset -> 1L << subset)
        .sum();
  }

  /** Rising, from the free cells on. */
  int[] list() {
    return IntStream.range(0, Long.SIZE).filter(this::allows).toArray();
  }

  /** The types that occur, rising. */
  int[] types() {
    return IntStream.range(0, Limits.TYPES).filter(type -> allows(1 << type)).toArray();
  }

  boolean allows(int cellClass) {
    return (classes >>> cellClass & 1) != 0;
  }

  public boolean allows(Subpopulation subpopulation) {
    return (classes & subpopulation.classes()) != 0;
  }
}
