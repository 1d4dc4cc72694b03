package ecdnasweep.design;

import ecdnasweep.model.MixRule;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The distinct points of some blocks. It holds eight bytes for each, and builds one when asked. */
public final class PointList extends AbstractList<Point> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;
  private static final int DRAWS_COMPARED = 1000;

  private final GridBlock[] blocks;

  /** Where each block begins among all combinations, repeats included; then their number. */
  private final int[] offsets;

  /** The first combination that gives each point. */
  private final int[] combinations;

  private final int[] pointOfCombination;

  private int size;

  /** Shows each point to {@code check}, in order. */
  public PointList(List<GridBlock> blocks, Consumer<Point> check) {
    this.blocks = blocks.toArray(new GridBlock[0]);
    offsets = new int[blocks.size() + 1];
    for (int i = 0; i < blocks.size(); i++) {
      offsets[i + 1] = offsets[i] + blocks.get(i).size();
    }
    combinations = new int[offsets[blocks.size()]];
    pointOfCombination = new int[combinations.length];
    numberPoints(check);
  }

  /**
   * A map would keep every point alive. So this hash table, with linear probing, holds only 1 + the
   * index of each point, and a point whose hash comes again is built again.
   */
  private void numberPoints(Consumer<Point> check) {
    int[] table = new int[2 * combinations.length + 1];
    int[] hashes = new int[table.length];
    for (int combination = 0; combination < combinations.length; combination++) {
      Point point = build(combination, 0);
      check.accept(point);
      int hash = point.hashCode();
      int slot = Math.floorMod(hash, table.length);
      while (table[slot] > 0 && (hashes[slot] != hash || !isPoint(combination, table[slot] - 1))) {
        slot = (slot + 1) % table.length;
      }
      if (table[slot] == 0) {
        combinations[size++] = combination;
        table[slot] = size;
        hashes[slot] = hash;
      }
      pointOfCombination[combination] = table[slot] - 1;
    }
  }

  /** Under a posterior, two points may be alike in some realisations only. */
  private boolean isPoint(int combination, int index) {
    return IntStream.range(0, posterior() == null ? 1 : DRAWS_COMPARED)
        .allMatch(realisation -> build(combination, realisation).equals(get(index, realisation)));
  }

  /** Empty unless a block has a design or a file of points. */
  public Stream<DesignGroup> designs() {
    List<DesignGroup> groups = new ArrayList<>();
    for (int block = 0; block < blocks.length; block++) {
      GridBlock own = blocks[block];
      List<Setting> keys = own.keysOfRows();
      int crossed = own.combinations();
      for (int i = 0; !keys.isEmpty() && i < crossed; i++) {
        int first = offsets[block] + i;
        IntUnaryOperator pointOfRow = row -> pointOfCombination[first + row * crossed];
        groups.add(new DesignGroup(own.method(), keys, own.rows(), pointOfRow));
      }
    }
    return groups.stream();
  }

  @Override
  public Point get(int index) {
    return get(index, 0);
  }

  /** Only a posterior makes realisations differ. */
  public Point get(int index, long realisation) {
    return build(combinations[Objects.checkIndex(index, size)], realisation);
  }

  /** Whether a key follows from others, by one and the same formula or rule at every point. */
  public boolean isDerived(Setting setting) {
    List<Term> terms =
        Stream.of(blocks).flatMap(block -> termsOf(block, setting)).distinct().limit(2).toList();
    return terms.size() == 1
        && !setting.parameter().kind().isText()
        && (terms.get(0) instanceof Expression || terms.get(0) instanceof Term.Rule);
  }

  private static Stream<Term> termsOf(GridBlock block, Setting setting) {
    Term unset =
        setting.parameter().kind().rules().isEmpty()
            ? new Term.Constant(Double.NaN)
            : new Term.Rule(MixRule.MAX);
    return block.axes().stream()
        .filter(axis -> axis.setting().equals(setting))
        .map(Axis::terms)
        .findFirst()
        .orElse(List.of(unset))
        .stream();
  }

  public @Nullable PosteriorDraws posterior() {
    return blocks[0].scope().posterior;
  }

  @Override
  public int size() {
    return size;
  }

  private Point build(int combination, long realisation) {
    int found = Arrays.binarySearch(offsets, combination);
    int block = found >= 0 ? found : -found - 2;
    return blocks[block].point(combination - offsets[block], realisation);
  }
}
