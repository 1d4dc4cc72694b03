package ecdnasweep.engine.individual.cells;

import ecdnasweep.model.Limits;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a cell is one word, its code. Each type has a lane of bits for its copies, so one addition
 * changes them all (Warren, Hacker's Delight, chapters 2 and 5).
 *
 * <pre>
 * 0 | ... | type 1 | type 0 | 1    a living cell: twice its lanes, plus 1
 * 0 |            0          | 0    an empty slot
 * 1 |          ~row               a wide cell, whose copies are in a row of {@link Cells}
 * </pre>
 *
 * @param width the number of lanes. Up to two fit an int.
 * @param bits of a lane. The top one stays clear, so that doubled copies fit.
 * @param ones 1 in each lane
 * @param gather see {@link #kind}
 */
public record Lanes(int width, int bits, long ones, long gather) {
  public static final long EMPTY = 0;
  public static final long FREE = 1;

  /** Times this, a word's high bits are a hash (Knuth's multiplicative method). */
  public static final long SCATTER = 0x9E3779B97F4A7C15L;

  /** Sums are taken in words of three fields, of so many bits. */
  static final int FIELD = 20;

  static final long EACH_FIELD = 1 + (1L << FIELD) + (1L << (2 * FIELD));
  private static final int KIND_SHIFT = Long.SIZE - 1 - Limits.TYPES;

  private static final List<Lanes> ALL =
      IntStream.rangeClosed(1, Limits.TYPES).mapToObj(Lanes::withWidth).toList();

  /** For cells that may hold these types, with one bit for each. */
  public static Lanes of(int types) {
    return ALL.get(Integer.SIZE - 1 - Integer.numberOfLeadingZeros(types | 1));
  }

  private static Lanes withWidth(int width) {
    int bits = width <= 2 ? 30 / width : width == 3 ? FIELD : FIELD / 2;
    long ones = 0;
    long gather = 1L << KIND_SHIFT;
    for (int type = 0; type < width; type++) {
      ones |= 1L << (type * bits);
      gather |= 1L << (KIND_SHIFT + (type + 1) * (1 - bits));
    }
    return new Lanes(width, bits, ones, gather);
  }

  public boolean fitAnInt() {
    return width <= 2;
  }

  /** The most copies of a type that a code holds. Their total fits a field. */
  public int most() {
    return (1 << (width == 3 ? bits - 2 : bits - 1)) - 1;
  }

  /** The same number in the lane of each of these types. */
  public long each(int number, int types) {
    long lanes = 0;
    for (int type = 0; type < width; type++) {
      lanes |= ((long) number * (types >> type & 1)) << (type * bits);
    }
    return lanes;
  }

  /** The bits that a code lacks if it has fewer than so many copies of each type: a power of 2. */
  public long beyond(int copies) {
    return ~(2 * ones * Math.min(copies - 1, most()) + 1);
  }

  public int copies(long code, int type) {
    int shift = 1 + type * bits;
    return (fitAnInt() ? (int) code >>> shift : (int) (code >>> shift)) & ((1 << bits) - 1);
  }

  /** The copies of types 0, 2 and 4, or with 1 of the others, in fields. For four lanes or more. */
  static long alternate(long code, int first) {
    return (code >>> (1 + first * FIELD / 2)) & (EACH_FIELD * ((1 << (FIELD / 2)) - 1));
  }

  /** The sum of a code's lanes. */
  public int total(long code) {
    if (fitAnInt()) {
      return width == 1 ? (int) code >>> 1 : copies(code, 0) + ((int) code >>> (1 + bits));
    }
    return sumOfFields(width == 3 ? code >>> 1 : alternate(code, 0) + alternate(code, 1));
  }

  /** A product with 1 in each field adds all three up in the last, here at the top of the word. */
  static int sumOfFields(long fields) {
    return (int) ((fields * (EACH_FIELD << (Long.SIZE - 3 * FIELD))) >>> (Long.SIZE - FIELD));
  }

  /**
   * 0 for an empty slot, and else twice the cell's class, plus 1.
   *
   * <pre>
   * add 011...1 to each lane     its top bit is now set if it has copies
   * keep those bits and bit 0
   * multiply by gather           one partial product takes each to its place in the top 7 bits;
   *                              the others fall short or overflow, and no two collide
   * </pre>
   */
  public int kind(long code) {
    if (width == 1) {
      return Math.min((int) code, 3);
    }
    long tops = ones << bits;
    if (width == 2) {
      int factor = (int) (gather >>> (KIND_SHIFT - 29));
      return ((((int) code + (int) (tops - 2 * ones)) & (int) (tops + 1)) * factor) >>> 29;
    }
    return (int) ((((code + tops - 2 * ones) & (tops + 1)) * gather) >>> KIND_SHIFT);
  }
}
