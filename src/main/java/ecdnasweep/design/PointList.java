package ecdnasweep.design;

import ecdnasweep.model.Point;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.Consumer;

/** The distinct points of some blocks. It holds four bytes for each, and builds one when asked. */
public final class PointList extends AbstractList<Point> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  private final GridBlock[] blocks;

  /** Where each block begins among all combinations, repeats included; then their number. */
  private final int[] offsets;

  private final int[] combinations;
  private int size;

  /** Shows each point to {@code check}, in order. */
  public PointList(List<GridBlock> blocks, Consumer<Point> check) {
    this.blocks = blocks.toArray(new GridBlock[0]);
    offsets = new int[blocks.size() + 1];
    for (int i = 0; i < blocks.size(); i++) {
      offsets[i + 1] = offsets[i] + blocks.get(i).size();
    }
    combinations = new int[offsets[blocks.size()]];

    BitSet repeats = repeats(check);
    for (int combination = 0; combination < combinations.length; combination++) {
      if (!repeats.get(combination)) {
        combinations[size++] = combination;
      }
    }
  }

  @Override
  public Point get(int index) {
    return build(combinations[Objects.checkIndex(index, size)]);
  }

  @Override
  public int size() {
    return size;
  }

  private Point build(int combination) {
    int found = Arrays.binarySearch(offsets, combination);
    int block = found >= 0 ? found : -found - 2;
    return blocks[block].point(combination - offsets[block]);
  }

  /** Finds them by sorting hashes, since a set would keep every point alive. */
  private BitSet repeats(Consumer<Point> check) {
    long[] hashes = new long[combinations.length];
    for (int combination = 0; combination < hashes.length; combination++) {
      Point point = build(combination);
      check.accept(point);
      hashes[combination] = (long) point.hashCode() << Integer.SIZE | combination;
    }
    Arrays.sort(hashes);
    BitSet repeats = new BitSet();
    Set<Point> sameHash = new HashSet<>();
    for (int i = 1; i < hashes.length; i++) {
      if (hashes[i] >> Integer.SIZE != hashes[i - 1] >> Integer.SIZE) {
        sameHash.clear();
      } else {
        if (sameHash.isEmpty()) {
          sameHash.add(build((int) hashes[i - 1]));
        }
        repeats.set((int) hashes[i], !sameHash.add(build((int) hashes[i])));
      }
    }
    return repeats;
  }
}
