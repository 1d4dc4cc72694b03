package ecdnasweep.job;

import ecdnasweep.model.Start;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The cells of a counts file.
 *
 * @param countedTypes bit i is set if copies of type i were counted; the others stand as 0
 * @param isTotal whether the one count is that of all types together. It stands as the first type.
 * @param groups not empty, distinct, and sorted by state
 * @param bins the ranges that stand for counts, such as 6-20; they do not overlap
 */
public record Counts(
    String name, int countedTypes, boolean isTotal, List<Start.Group> groups, List<Bin> bins)
    implements Serializable {

  /**
   * Counts that were not told apart. Each stands as {@code low}; an open end is the largest int.
   */
  public record Bin(int type, int low, int high) implements Serializable {
    public boolean holds(int ofType, int copies) {
      return type == ofType && low <= copies && copies <= high;
    }

    /** As a file would give it. */
    public String written() {
      return high == Integer.MAX_VALUE ? low + "+" : low + "-" + high;
    }
  }

  /** Distinct combinations of copy numbers. They are written into the resolved job, one by one. */
  public static final int GROUPS = 100_000;

  public Counts withName(String other) {
    return new Counts(other, countedTypes, isTotal, groups, bins);
  }

  public Counts withGroups(List<Start.Group> others) {
    return new Counts(name, countedTypes, isTotal, others, bins);
  }

  /** What a count of this type stands as: the low end of its range, if it has one. */
  public int binned(int type, int copies) {
    for (Bin bin : bins) {
      if (bin.holds(type, copies)) {
        return bin.low();
      }
    }
    return copies;
  }

  public boolean isCounted(int type) {
    return (countedTypes >> type & 1) == 1;
  }

  public long cells() {
    return groups.stream().mapToLong(Start.Group::cells).sum();
  }

  /** Of a cell's copies in all. */
  public double meanCopies() {
    return groups.stream().mapToDouble(g -> (double) g.cells() * g.state().total()).sum() / cells();
  }

  public Map<String, Object> resolved() {
    Map<String, Object> block = new LinkedHashMap<>();
    block.put("name", name);
    int types = groups.get(0).state().types();
    if (!isTotal && Integer.bitCount(countedTypes) < types) {
      block.put("counted", IntStream.range(0, types).mapToObj(this::isCounted).toList());
    }
    int width = isTotal ? 1 : types;
    List<List<Object>> rows = new ArrayList<>();
    // Each range has a row of no cells, in which it is said once.
    for (Bin bin : bins) {
      rows.add(new ArrayList<>(Collections.nCopies(width + 1, 0)));
      rows.get(rows.size() - 1).set(bin.type(), bin.written());
    }
    for (Start.Group group : groups) {
      rows.add(
          IntStream.rangeClosed(0, width)
              .<Object>mapToObj(i -> i < width ? group.state().copies(i) : group.cells())
              .toList());
    }
    block.put("counts", rows);
    return block;
  }
}
