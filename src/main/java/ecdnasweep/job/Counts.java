package ecdnasweep.job;

import ecdnasweep.model.Start;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The cells of a counts file.
 *
 * @param countedTypes bit i is set if copies of type i were counted; the others stand as 0
 * @param isTotal whether there is one count that no key gave to a type. It stands as the first
 *     type, but a fit takes it for the copies of all types together.
 * @param groups not empty, distinct, and sorted by state
 */
public record Counts(String name, int countedTypes, boolean isTotal, List<Start.Group> groups)
    implements Serializable {

  /** Distinct combinations of copy numbers. They are written into the resolved job, one by one. */
  public static final int GROUPS = 100_000;

  /** With the paper's types, where a count of yellow alone is a total. */
  public Counts(String name, int countedTypes, List<Start.Group> groups) {
    this(name, countedTypes, countedTypes == 1, groups);
  }

  public boolean isCounted(int type) {
    return (countedTypes >> type & 1) == 1;
  }

  public boolean twoTypes() {
    return countedTypes > 1;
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
    block.put(
        "counts",
        groups.stream()
            .map(
                g ->
                    LongStream.concat(
                            Arrays.stream(g.state().toArray())
                                .limit(isTotal ? 1 : types)
                                .asLongStream(),
                            LongStream.of(g.cells()))
                        .boxed()
                        .toList())
            .toList());
    return block;
  }
}
