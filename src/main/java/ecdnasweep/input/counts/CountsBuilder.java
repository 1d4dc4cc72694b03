package ecdnasweep.input.counts;

import ecdnasweep.job.Counts;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Adds up cells by their copy numbers, within the limits. */
final class CountsBuilder {
  private final Types types;
  private final Map<CopyState, long[]> cells = new HashMap<>();
  private long total;

  CountsBuilder(Types types) {
    this.types = types;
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
              "by here there are more than %s of copy numbers. Use a sample."
                  .formatted(Words.count(Counts.GROUPS, "distinct combination")));
    }
  }

  boolean isEmpty() {
    return total == 0;
  }

  /** {@code counted} lists the types that the rows gave; it is empty for one unnamed count. */
  Counts build(String name, List<Integer> counted) {
    List<Start.Group> groups =
        cells.entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .map(entry -> new Start.Group(entry.getKey(), entry.getValue()[0]))
            .toList();
    int mask = counted.stream().mapToInt(type -> 1 << type).sum();
    // With the paper's types, yellow alone is a total, and red alone says that there is no yellow.
    boolean total = counted.isEmpty() || (mask == 1 && (types.isPaper() || types.count() == 1));
    return new Counts(name, total || types.isPaper() ? mask | 1 : mask, total, groups);
  }
}
