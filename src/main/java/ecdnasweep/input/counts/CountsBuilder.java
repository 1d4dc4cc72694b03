package ecdnasweep.input.counts;

import ecdnasweep.input.table.WholeRange;
import ecdnasweep.job.Counts;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Adds up cells by their copy numbers, within the limits. */
final class CountsBuilder {
  private static final int MOST_BINS = 1000;

  private final Types types;
  private final Map<CopyState, long[]> cells = new HashMap<>();
  private final List<Counts.Bin> bins = new ArrayList<>();
  private long total;

  CountsBuilder(Types types) {
    this.types = types;
  }

  /**
   * Takes a range for a bin, unless a wider one holds it, and gives the count that stands for it.
   */
  int bin(int type, WholeRange range, Supplier<Place> place) {
    Counts.Bin own = new Counts.Bin(type, range.low(), range.high());
    if (range.low() > Limits.FOUNDER_COPIES || bins.size() > MOST_BINS) {
      throw place
          .get()
          .fault("the range " + own.written() + " is too high, or one too many. Join ranges.");
    }
    for (Counts.Bin bin : List.copyOf(bins)) {
      boolean low = bin.holds(type, range.low());
      boolean high = bin.holds(type, range.high());
      if (low && high) {
        return range.low();
      }
      if (bin.type() == type && range.low() <= bin.low() && bin.high() <= range.high()) {
        bins.remove(bin);
      } else if (low || high) {
        throw place
            .get()
            .fault(
                "the ranges %s and %s overlap. Write each with the counts that it holds, as 0-5 and 6-10.",
                bin.written(), own.written());
      }
    }
    bins.add(own);
    return range.low();
  }

  void add(int[] copies, long count, Supplier<Place> place) {
    total += count;
    if (total > Limits.CELLS) {
      throw place
          .get()
          .fault("by here there are more cells than the limit of 10^12. Use a sample.");
    }
    if (count > 0) {
      cells.computeIfAbsent(CopyState.of(copies), state -> new long[1])[0] += count;
    }
    if (cells.size() > Counts.GROUPS) {
      throw place
          .get()
          .fault(
              "by here there are more than %s of copy numbers. Use a sample.",
              Words.count(Counts.GROUPS, "distinct combination"));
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
          binned.merge(CopyState.of(copies), count[0], Long::sum);
        });
    return counts.withGroups(
        binned.entrySet().stream()
            .map(own -> new Start.Group(own.getKey(), own.getValue()))
            .toList());
  }
}
