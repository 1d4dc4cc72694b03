package ecdnasweep.input.counts;

import ecdnasweep.input.table.WholeRange;
import ecdnasweep.job.Counts;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Adds up cells by their copy numbers, within the limits. {@code fault} places a refusal. */
final class CountsBuilder {
  private static final int MOST_BINS = 1000;

  private final Types types;
  private final Map<CopyState, Long> cells = new HashMap<>();
  private final List<Counts.Bin> bins = new ArrayList<>();
  private long total;

  CountsBuilder(Types types) {
    this.types = types;
  }

  /**
   * Takes a range for a bin, unless a wider one holds it, and gives the count that stands for it.
   */
  int bin(int type, WholeRange range, Function<String, BadInputException> fault) {
    Counts.Bin own = new Counts.Bin(type, range.low(), range.high());
    if (own.low() > Limits.FOUNDER_COPIES || bins.size() > MOST_BINS) {
      throw fault.apply(
          "the range " + own.written() + " is too high, or one too many. Join ranges.");
    }
    bins.removeIf(bin -> own.holds(bin.type(), bin.low()) && own.holds(bin.type(), bin.high()));
    for (Counts.Bin bin : bins) {
      if (bin.holds(type, own.low()) != bin.holds(type, own.high())) {
        throw fault.apply(
            "the ranges %s and %s overlap. Write each with the counts that it holds, as 0-5 and 6-10."
                .formatted(bin.written(), own.written()));
      }
    }
    if (bins.stream().noneMatch(bin -> bin.holds(type, own.low()))) {
      bins.add(own);
    }
    return own.low();
  }

  void add(int[] copies, long count, Function<String, BadInputException> fault) {
    total += count;
    if (count > 0) {
      cells.merge(CopyState.of(copies), count, Long::sum);
    }
    if (total > Limits.CELLS || cells.size() > Counts.GROUPS) {
      String most = Words.count(Counts.GROUPS, "distinct combination");
      throw fault.apply(
          "by here the cells pass the limit of 10^12, or of "
              + most
              + " of copy numbers. Use a sample.");
    }
  }

  boolean isEmpty() {
    return total == 0;
  }

  /** {@code counted} lists the types that the rows gave; it is empty for the types together. */
  Counts build(String name, List<Integer> counted) {
    bins.sort(Comparator.comparingInt(Counts.Bin::type).thenComparingInt(Counts.Bin::low));
    int mask = Math.max(1, counted.stream().mapToInt(type -> 1 << type).sum());
    Counts counts =
        new Counts(
            name, mask, counted.isEmpty() || types.count() == 1, List.of(), List.copyOf(bins));
    // An exact count within a range joins it, as a simulated one will.
    Map<CopyState, Long> binned = new TreeMap<>();
    cells.forEach(
        (state, count) -> {
          int[] copies = state.toArray();
          Arrays.setAll(copies, type -> counts.binned(type, copies[type]));
          binned.merge(CopyState.of(copies), count, Long::sum);
        });
    List<Start.Group> groups = new ArrayList<>();
    binned.forEach((state, count) -> groups.add(new Start.Group(state, count)));
    return counts.withGroups(List.copyOf(groups));
  }
}
