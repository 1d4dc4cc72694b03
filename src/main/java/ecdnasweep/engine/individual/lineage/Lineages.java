package ecdnasweep.engine.individual.lineage;

import java.util.Arrays;

/**
 * The family tree of the living cells. A node is a division, with its time and the node at which
 * the mother was born, which always has a lower number. Founders are born at the {@link #ROOT}.
 *
 * <p>Only a node with living descendants on two sides is a fork of the tree. The others are dropped
 * whenever the arrays are full, so memory follows the living cells and not all that ever lived.
 */
public final class Lineages {
  /** At time 0. */
  public static final int ROOT = 0;

  /** The parent of the topmost fork, whose branch reaches back to time 0. */
  public static final int NONE = -1;

  private static final int FEWEST_NODES = 4096;

  private int[] parents;
  private double[] times;
  private int nodes;

  public Lineages() {
    this(FEWEST_NODES);
    clear();
  }

  private Lineages(int room) {
    parents = new int[room];
    times = new double[room];
  }

  public void clear() {
    nodes = 0;
    add(NONE, 0);
  }

  public int nodes() {
    return nodes;
  }

  /** The nodes that the arrays have room for. */
  public int room() {
    return parents.length;
  }

  public int parent(int node) {
    return parents[node];
  }

  public double time(int node) {
    return times[node];
  }

  /** Returns the new node. There must be room for it. */
  public int add(int parent, double time) {
    parents[nodes] = parent;
    times[nodes] = time;
    return nodes++;
  }

  /** Makes room for more nodes. The origins of the living cells may be numbered anew. */
  public void reserve(int more, int[] origins, int cells) {
    if (nodes + more <= parents.length) {
      return;
    }
    // N cells have fewer than N forks, so this drops a third of the nodes or more.
    if (nodes > cells + cells / 2) {
      keepForks(origins, cells, this);
    }
    int room = nodes + nodes / 2 + more;
    if (room > parents.length) {
      parents = Arrays.copyOf(parents, room);
      times = Arrays.copyOf(times, room);
    }
  }

  /** The tree of some cells alone. Their origins are replaced with its nodes. */
  public Lineages of(int[] origins, int cells) {
    Lineages tree = new Lineages(cells);
    keepForks(origins, cells, tree);
    return tree;
  }

  /** The target may be this tree: a node never moves to a higher number. */
  private void keepForks(int[] origins, int cells, Lineages target) {
    // First each node's branches that lead to one of the cells, then its new number, or that of
    // the nearest fork above it. Both are shifted by one, to make a place for NONE.
    int[] marks = new int[nodes + 1];
    for (int cell = 0; cell < cells; cell++) {
      marks[origins[cell] + 1]++;
    }
    for (int node = nodes - 1; node >= 0; node--) {
      if (marks[node + 1] > 0) {
        marks[parents[node] + 1]++;
      }
    }
    marks[0] = NONE;
    int oldNodes = nodes;
    target.nodes = 0;
    for (int node = 0; node < oldNodes; node++) {
      int branches = marks[node + 1];
      if (branches > 0) {
        int above = marks[parents[node] + 1];
        marks[node + 1] = branches > 1 ? target.add(above, times[node]) : above;
      }
    }
    for (int cell = 0; cell < cells; cell++) {
      origins[cell] = marks[origins[cell] + 1];
    }
  }
}
