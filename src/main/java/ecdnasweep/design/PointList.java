package ecdnasweep.design;

import ecdnasweep.model.Parameter;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Start;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Consumer;

/** The distinct points of some blocks. It holds four bytes for each, and builds one when asked. */
public final class PointList extends AbstractList<Point> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;
  private static final List<Parameter> RATES =
      Arrays.stream(Parameter.values()).filter(Parameter::isRate).toList();

  private final GridBlock[] blocks;

  /** Where each block begins among all combinations, repeats included; then their number. */
  private final int[] offsets;

  private final int[] combinations;
  private int size;

  /** Shows each distinct point to {@code check}, once. */
  public PointList(List<GridBlock> blocks, Consumer<Point> check) {
    this.blocks = blocks.toArray(new GridBlock[0]);
    offsets = new int[blocks.size() + 1];
    for (int i = 0; i < blocks.size(); i++) {
      offsets[i + 1] = offsets[i] + blocks.get(i).size();
    }
    combinations = new int[offsets[blocks.size()]];

    // An open hash table of 1 + index: a HashSet would keep every point alive.
    int[] table = new int[4 * Integer.highestOneBit(combinations.length)];
    long[] hashes = new long[combinations.length];
    for (int combination = 0; combination < combinations.length; combination++) {
      Point point = build(combination);
      long hash = hash(point);
      int slot = (int) hash & (table.length - 1);
      while (table[slot] != 0
          && !(hashes[table[slot] - 1] == hash && get(table[slot] - 1).equals(point))) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        check.accept(point);
        hashes[size] = hash;
        combinations[size++] = combination;
        table[slot] = size;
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

  /** The records' own hash codes collide often on round numbers, and walk a whole population. */
  private static long hash(Point point) {
    Start start = point.start();
    Start.Group first = start.groups().get(0);
    long hash = mix(mix(Objects.hashCode(start.name()), first.yellow()), first.red());
    hash = mix(hash, point.rates());
    for (Phase phase : point.phases()) {
      hash = mix(mix(mix(hash, phase.clock().ordinal()), phase.at()), phase.rates());
    }
    Passage passage = point.passage();
    return passage == null ? hash : mix(mix(hash, passage.atCells()), passage.keep());
  }

  private static long mix(long hash, Rates rates) {
    long mixed = hash;
    for (Parameter parameter : RATES) {
      mixed = mix(mixed, rates.get(parameter));
    }
    return mixed;
  }

  private static long mix(long hash, double value) {
    long mixed = (hash + Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    return mixed ^ (mixed >>> 32);
  }
}
