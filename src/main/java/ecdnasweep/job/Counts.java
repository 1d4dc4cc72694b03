package ecdnasweep.job;

import ecdnasweep.model.Start;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The cells of a counts file.
 *
 * @param twoTypes whether red copies were counted; if not, all copies stand as yellow
 * @param groups not empty, distinct, and sorted by yellow and then red
 */
public record Counts(String name, boolean twoTypes, List<Start.Group> groups)
    implements Serializable {

  /** Distinct pairs of copy numbers. They are written into the resolved job, one by one. */
  public static final int GROUPS = 100_000;

  public int cells() {
    return groups.stream().mapToInt(Start.Group::cells).sum();
  }

  /** The mean of y + r. */
  public double meanCopies() {
    return groups.stream().mapToDouble(g -> (double) g.cells() * (g.yellow() + g.red())).sum()
        / cells();
  }

  public Map<String, Object> resolved() {
    Map<String, Object> block = new LinkedHashMap<>();
    block.put("name", name);
    block.put(
        "counts",
        groups.stream()
            .map(
                g ->
                    twoTypes
                        ? List.of(g.yellow(), g.red(), g.cells())
                        : List.of(g.yellow(), g.cells()))
            .toList());
    return block;
  }
}
