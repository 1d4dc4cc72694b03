package ecdnasweep.model;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cells at time 0.
 *
 * @param name names a population from a counts file; null for one founder
 * @param groups distinct, and sorted by state
 */
public record Start(@Nullable String name, List<Group> groups) implements Serializable {
  /** Cells with the same copy numbers. */
  public record Group(CopyState state, long cells) implements Serializable {}

  public static Start founder(int... copies) {
    return new Start(null, List.of(new Group(CopyState.of(copies), 1)));
  }

  public boolean isFounder() {
    return name == null;
  }

  public long cells() {
    long cells = 0;
    for (Group group : groups) {
      cells += group.cells();
    }
    return cells;
  }

  /** A population may have many groups, and is hashed once for each point that it starts. */
  @Override
  public int hashCode() {
    return Objects.hashCode(name) * 31 + groups.get(0).hashCode();
  }
}
