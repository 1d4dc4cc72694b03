package ecdnasweep.input.counts;

import ecdnasweep.job.Counts;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Adds up cells by their copy numbers, within the limits. */
final class CountsBuilder {
  private final Map<Long, Integer> cells = new TreeMap<>();
  private long total;

  void add(int yellow, int red, int count, Place place) {
    total += count;
    if (total > Limits.INDIVIDUAL_CELLS) {
      throw place.fault("by here there are more cells than the limit of 10^8. Use a sample.");
    }
    if (count > 0) {
      cells.merge((long) yellow << 32 | red, count, Integer::sum);
    }
    if (cells.size() > Counts.GROUPS) {
      throw place.fault(
          "by here there are more than %s of copy numbers. Use a sample."
              .formatted(Words.count(Counts.GROUPS, "distinct pair")));
    }
  }

  boolean isEmpty() {
    return total == 0;
  }

  List<Start.Group> groups(Types types) {
    return cells.entrySet().stream()
        .map(
            e ->
                new Start.Group(
                    CopyState.of(
                        Arrays.copyOf(
                            new int[] {(int) (e.getKey() >> 32), e.getKey().intValue()},
                            types.count())),
                    e.getValue()))
        .toList();
  }
}
