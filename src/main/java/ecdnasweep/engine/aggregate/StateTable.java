package ecdnasweep.engine.aggregate;

import ecdnasweep.population.Population;
import org.jspecify.annotations.Nullable;

/**
 * Numbers of cells by copy state, for adding up daughters: a tree with one level for each type that
 * can occur. A node is an array over a window of that type's copies, which widens as needed. So one
 * type is a single array, and two are rows of a matrix.
 */
final class StateTable {
  private static final long[] NO_CELLS = {};
  private static final StateTable[] NO_CHILDREN = {};

  /** The copies at index 0. */
  private int lowest;

  private long[] cells = NO_CELLS;
  private @Nullable StateTable[] children = NO_CHILDREN;
  private boolean used;

  /** Adds at the last level, and returns the sum. */
  long add(int copies, long count) {
    int index = copies - lowest;
    if (index < 0 || index >= cells.length) {
      index = widen(copies, true);
    }
    cells[index] += count;
    return cells[index];
  }

  /** Makes room at the last level for these copies and all between. */
  void cover(int least, int most) {
    if (least < lowest || most >= lowest + cells.length) {
      add(least, 0);
      add(most, 0);
    }
  }

  /**
   * The last level's numbers of cells, from {@link #lowest} copies. Adding may replace the array.
   */
  long[] cells() {
    return cells;
  }

  int lowest() {
    return lowest;
  }

  /** Adds at the root of a tree over these types, and returns the sum. */
  long add(int[] types, int[] copies, long count) {
    StateTable node = this;
    for (int level = 0; level < types.length - 1; level++) {
      node = node.child(copies[types[level]]);
    }
    return node.add(copies[types[types.length - 1]], count);
  }

  StateTable child(int copies) {
    int index = copies - lowest;
    if (index < 0 || index >= children.length) {
      index = widen(copies, false);
    }
    StateTable child = children[index];
    if (child == null) {
      child = new StateTable();
      children[index] = child;
    }
    child.used = true;
    return child;
  }

  private int widen(int copies, boolean last) {
    int length = last ? cells.length : children.length;
    int spare = 2 + length / 4;
    int low = length == 0 || copies < lowest ? Math.max(0, copies - spare) : lowest;
    int end = length == 0 || copies >= lowest ? copies + spare : lowest + length;
    int shift = length == 0 ? 0 : lowest - low;
    if (last) {
      long[] wider = new long[end - low];
      System.arraycopy(cells, 0, wider, shift, length);
      cells = wider;
    } else {
      StateTable[] wider = new StateTable[end - low];
      System.arraycopy(children, 0, wider, shift, length);
      children = wider;
    }
    lowest = low;
    return copies - low;
  }

  /**
   * Gives up all cells, in the order of their states. Nodes stay for the next use, unless they have
   * had none since the last.
   *
   * @param copies is overwritten at the given types
   */
  void drain(int[] types, int level, int[] copies, Population.StateVisitor visitor) {
    int type = types[level];
    for (int index = 0; index < cells.length; index++) {
      long count = cells[index];
      if (count != 0) {
        cells[index] = 0;
        copies[type] = lowest + index;
        visitor.visit(copies, count);
      }
    }
    for (int index = 0; index < children.length; index++) {
      StateTable child = children[index];
      if (child != null && child.used) {
        child.used = false;
        copies[type] = lowest + index;
        child.drain(types, level + 1, copies, visitor);
      } else if (child != null) {
        children[index] = null;
      }
    }
  }
}
