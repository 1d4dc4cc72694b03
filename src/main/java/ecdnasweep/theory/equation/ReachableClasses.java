package ecdnasweep.theory.equation;

import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Subpopulation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The classes of cells that a point may come to hold. No other can arise, so their rates are idle.
 *
 * @param classes bit c is set for class c; the free cells are always among them
 */
public record ReachableClasses(long classes) {

  public static ReachableClasses of(Point point) {
    IntStream starting =
        point.start().groups().stream().mapToInt(group -> group.state().cellClass());
    long found = 0;
    for (int mother : IntStream.concat(IntStream.of(0), starting).distinct().toArray()) {
      int reach = offspringTypes(mother, point);
      for (int held = 0; held <= reach; held++) {
        found |= (held & ~reach) == 0 ? 1L << held : 0;
      }
    }
    return new ReachableClasses(found);
  }

  /** Under the point's phases, in any order. */
  private static int offspringTypes(int held, Point point) {
    int reach = held;
    for (Phase phase : point.phases()) {
      reach = phase.rates().offspringTypes(reach);
    }
    return reach == held ? held : offspringTypes(reach, point);
  }

  /** Rising, from the free cells on. */
  int[] list() {
    return IntStream.range(0, Long.SIZE).filter(held -> (classes >>> held & 1) != 0).toArray();
  }

  /** The types that occur, rising. */
  int[] types() {
    return Arrays.stream(list())
        .filter(held -> Integer.bitCount(held) == 1)
        .map(Integer::numberOfTrailingZeros)
        .toArray();
  }

  public boolean allows(Subpopulation subpopulation) {
    return (classes & subpopulation.classes()) != 0;
  }
}
