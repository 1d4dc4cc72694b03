package ecdnasweep.job;

import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.model.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Division and death during one phase, for a few cells that show what a point's rates do. */
public final class RateTable {
  private static final List<Integer> COPIES = List.of(1, 10, 30, 100, 300, 1000);

  /**
   * In the model's unit of time. A formula may give a value that is no rate.
   *
   * @param copies of each type
   */
  public record Line(List<Integer> copies, double division, double death) {}

  private RateTable() {}

  /** A free cell, each possible type alone, and all of them together in like numbers. */
  public static List<Line> of(Point point, int phase) {
    Rates rates = point.phases().get(phase).rates();
    int possible = point.possibleTypes(phase);
    TreeSet<Integer> classes = new TreeSet<>(List.of(0, possible));
    IntStream.range(0, rates.types()).forEach(type -> classes.add(possible & 1 << type));
    List<Line> lines = new ArrayList<>();
    for (int held : classes) {
      boolean constant =
          rates.division(held) instanceof Formula.Constant
              && rates.death(held) instanceof Formula.Constant;
      for (int count : constant ? List.of(1) : counts(point.start(), held)) {
        int[] copies = new int[rates.types()];
        Arrays.setAll(copies, type -> (held >> type & 1) * count);
        lines.add(
            new Line(
                Arrays.stream(copies).boxed().toList(),
                rates.division(Types.classOf(copies)).value(copies),
                rates.death(Types.classOf(copies)).value(copies)));
      }
    }
    return lines;
  }

  private static List<Integer> counts(Start start, int held) {
    TreeSet<Integer> counts = new TreeSet<>(COPIES);
    if (start.isFounder() && Integer.bitCount(held) == 1) {
      counts.add(
          Math.max(1, start.groups().get(0).state().copies(Integer.numberOfTrailingZeros(held))));
    }
    return List.copyOf(counts);
  }
}
