package ecdnasweep.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells at time 0.
 *
 * @param name names a population from a counts file; null for one founder
 * @param groups distinct, and sorted by yellow and then red
 */
public record Start(@Nullable String name, List<Group> groups) implements Serializable {

  /** Cells with the same copy numbers. */
  public record Group(int yellow, int red, int cells) implements Serializable {}

  public static Start founder(int yellow, int red) {
    return new Start(null, List.of(new Group(yellow, red, 1)));
  }

  public boolean isFounder() {
    return name == null;
  }

  public int cells() {
    int cells = 0;
    for (Group group : groups) {
      cells += group.cells();
    }
    return cells;
  }
}
