package ecdnasweep.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A set of classes of cells (see {@link Types}), with its name in tables.
 *
 * @param classes bit c is set if it holds class c
 */
public record Subpopulation(String label, long classes) implements Serializable {
  public static final Subpopulation FREE = where("free", held -> held == 0);

  /** Cells with two types or more. */
  public static final Subpopulation MIX = where("mix", held -> Integer.bitCount(held) > 1);

  public static final Subpopulation POSITIVE = where("positive", held -> held != 0);
  public static final Subpopulation ALL = where("all", held -> true);

  /** Of the paper's types. */
  public static final Subpopulation YELLOW = ofClass(Types.PAPER, 1);

  public static final Subpopulation RED = ofClass(Types.PAPER, 2);

  private static Subpopulation where(String label, IntPredicate holds) {
    return new Subpopulation(
        label, IntStream.range(0, Long.SIZE).filter(holds).mapToLong(held -> 1L << held).sum());
  }

  /** The cells with just these types, such as {@code myc} or {@code myc+hsr}. */
  public static Subpopulation ofClass(Types types, int cellClass) {
    String label =
        IntStream.range(0, types.count())
            .filter(type -> (cellClass >> type & 1) != 0)
            .mapToObj(types::name)
            .collect(Collectors.joining("+"));
    return cellClass == 0 ? FREE : new Subpopulation(label, 1L << cellClass);
  }

  /** Free cells, those of each type alone, and mix cells: every cell is in one of them. */
  public static List<Subpopulation> partition(Types types) {
    List<Subpopulation> parts = new ArrayList<>(List.of(FREE));
    IntStream.range(0, types.count()).forEach(type -> parts.add(ofClass(types, 1 << type)));
    parts.add(MIX);
    return parts;
  }

  /** The index in {@link #partition} of the part that holds a class. */
  public static int partOf(int cellClass, int types) {
    return Integer.bitCount(cellClass) > 1
        ? types + 1
        : Integer.SIZE - Integer.numberOfLeadingZeros(cellClass);
  }

  /** Those that have every statistic: the {@link #partition}, then positive cells and all. */
  public static List<Subpopulation> main(Types types) {
    return Stream.concat(partition(types).stream(), Stream.of(POSITIVE, ALL)).toList();
  }

  /** Each class of mix cells. With two types there is only one, so there are none. */
  public static List<Subpopulation> combinations(Types types) {
    return IntStream.range(0, types.count() > 2 ? types.classes() : 0)
        .filter(MIX::contains)
        .mapToObj(held -> ofClass(types, held))
        .toList();
  }

  /** All that the tables name. */
  public static List<Subpopulation> of(Types types) {
    return Stream.concat(main(types).stream(), combinations(types).stream()).toList();
  }

  public boolean contains(int cellClass) {
    return (classes >>> cellClass & 1) != 0;
  }

  public Subpopulation union(Subpopulation other) {
    return new Subpopulation(label + " or " + other.label, classes | other.classes);
  }

  /** Whether every cell of these types is in it. */
  public boolean isWhole(Types types) {
    return Long.numberOfTrailingZeros(~classes) >= types.classes();
  }
}
