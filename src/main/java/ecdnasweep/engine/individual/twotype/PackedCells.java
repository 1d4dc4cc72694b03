package ecdnasweep.engine.individual.twotype;

import ecdnasweep.engine.individual.kernel.CellSlots;
import java.util.Arrays;

/**
 * Cells of at most two types.
 *
 * <p>A cell is one int, its code: {@link #LIVE}, red copies from bit 16, yellow copies from bit 0.
 * Four bytes keep a population in cache, and one addition changes both copy numbers. The rare cell
 * with more than {@link #PACKED_COPIES} of a type is marked {@link #WIDE} and kept in a second
 * array.
 */
public final class PackedCells extends CellSlots {
  static final int EMPTY = 0;
  public static final int LIVE = 1 << 31;
  static final int WIDE = 1 << 15;
  public static final int RED_SHIFT = 16;
  public static final int PACKED_COPIES = (1 << 14) - 1;

  private int[] codes = new int[256];
  private long[] wide = new long[0];

  /** Of any cell below {@link #size}: the pooled ones come after those that are listed. */
  public int yellow(int slot) {
    int code = code(slot);
    return (code & WIDE) == 0 ? code & PACKED_COPIES : (int) wide[slot];
  }

  public int red(int slot) {
    int code = code(slot);
    return (code & WIDE) == 0 ? (code >> RED_SHIFT) & PACKED_COPIES : (int) (wide[slot] >> 32);
  }

  private int code(int slot) {
    return slot < codes.length ? codes[slot] : EMPTY;
  }

  /** The array itself, for loops that cannot afford a call. {@link #reserve} replaces it. */
  public int[] codes() {
    return codes;
  }

  @Override
  public void reserve(int slots) {
    if (slots > codes.length) {
      codes = Arrays.copyOf(codes, Math.max(slots, codes.length + codes.length / 2));
    }
  }

  public void set(int slot, int yellow, int red) {
    if ((yellow | red) <= PACKED_COPIES) {
      codes[slot] = LIVE | (red << RED_SHIFT) | yellow;
    } else {
      setWide(slot, yellow, red);
    }
  }

  private void setWide(int slot, int yellow, int red) {
    if (wide.length < codes.length) {
      wide = Arrays.copyOf(wide, codes.length);
    }
    codes[slot] = LIVE | WIDE;
    wide[slot] = ((long) red << 32) | yellow;
  }

  void add(int yellow, int red) {
    reserve(listed() + 1);
    set(listed(), yellow, red);
    setListed(listed() + 1);
  }

  void add(int yellow, int red, int count) {
    int from = listed();
    reserve(from + count);
    for (int slot = from; slot < from + count; slot++) {
      set(slot, yellow, red);
    }
    setListed(from + count);
  }

  @Override
  public boolean isEmpty(int slot) {
    return codes[slot] == EMPTY;
  }

  @Override
  public boolean isFree(int slot) {
    return codes[slot] == LIVE;
  }

  @Override
  public int total(int slot) {
    return yellow(slot) + red(slot);
  }

  @Override
  public void swap(int first, int second) {
    int yellow = yellow(first);
    int red = red(first);
    set(first, yellow(second), red(second));
    set(second, yellow, red);
  }

  @Override
  public void copy(int from, int to) {
    codes[to] = codes[from];
    if ((codes[to] & WIDE) != 0) {
      setWide(to, yellow(from), red(from));
    }
  }

  @Override
  public void erase(int slot) {
    codes[slot] = EMPTY;
  }

  public void clear() {
    Arrays.fill(codes, 0, listed(), EMPTY);
    setListed(0);
    addPooled(-pooled());
  }

  @Override
  public int dropFree() {
    int kept = 0;
    int slot = 0;
    // Four at a time, so that reading does not wait for the place of the last write.
    for (; wide.length == 0 && slot < listed() - 3; slot += 4) {
      int first = codes[slot];
      int second = codes[slot + 1];
      int third = codes[slot + 2];
      int fourth = codes[slot + 3];
      kept = keep(fourth, keep(third, keep(second, keep(first, kept))));
    }
    for (; slot < listed(); slot++) {
      if ((codes[slot] & WIDE) != 0) {
        wide[kept] = wide[slot];
      }
      kept = keep(codes[slot], kept);
    }
    Arrays.fill(codes, kept, listed(), EMPTY);
    return kept;
  }

  /** Returns the next slot, or this one for a free cell. A branch could not be predicted. */
  private int keep(int code, int slot) {
    codes[slot] = code;
    return slot + ((LIVE - code) >>> 31);
  }

  @Override
  public void fillFree(int from, int to) {
    Arrays.fill(codes, from, to, LIVE);
  }

  /** The class of a cell, found without a branch: 1 for yellow copies, plus 2 for red. */
  static int classOf(int yellow, int red) {
    return (-yellow >>> 31) | (-red >>> 31 << 1);
  }
}
