package ecdnasweep.job;

import ecdnasweep.model.Start;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * The cells of a counts file.
 *
 * @param countedTypes bit i is set if copies of type i were counted; the others stand as 0
 * @param groups not empty, distinct, and sorted by state
 */
public record Counts(String name, int countedTypes, List<Start.Group> groups)
    implements Serializable {

  /** Distinct pairs of copy numbers. They are written into the resolved job, one by one. */
  public static final int GROUPS = 100_000;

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
    block.put(
        "counts",
        groups.stream()
            .map(
                g ->
                    LongStream.concat(
                            Arrays.stream(g.state().toArray())
                                .limit(twoTypes() ? g.state().types() : 1)
                                .asLongStream(),
                            LongStream.of(g.cells()))
                        .boxed()
                        .toList())
            .toList());
    return block;
  }
}
