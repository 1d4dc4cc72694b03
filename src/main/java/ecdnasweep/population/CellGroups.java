package ecdnasweep.population;

import ecdnasweep.model.Start;
import java.util.Arrays;
import java.util.List;

/** A population that is a plain list of groups, visited in the order in which they were added. */
public final class CellGroups implements Population {
  private final int types;
  private int[] copies;
  private long[] cells = new long[4];
  private int groups;
  private long size;

  public CellGroups(int types) {
    this.types = types;
    copies = new int[cells.length * types];
  }

  public static CellGroups of(List<Start.Group> groups) {
    CellGroups population = new CellGroups(groups.get(0).state().types());
    groups.forEach(group -> population.add(group.state().toArray(), group.cells()));
    return population;
  }

  public void add(int[] state, long count) {
    if (groups == cells.length) {
      cells = Arrays.copyOf(cells, 2 * groups);
      copies = Arrays.copyOf(copies, 2 * groups * types);
    }
    System.arraycopy(state, 0, copies, groups * types, types);
    cells[groups++] = count;
    size += count;
  }

  @Override
  public int types() {
    return types;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void forEachState(StateVisitor visitor) {
    int[] state = new int[types];
    for (int group = 0; group < groups; group++) {
      System.arraycopy(copies, group * types, state, 0, types);
      visitor.visit(state, cells[group]);
    }
  }
}
