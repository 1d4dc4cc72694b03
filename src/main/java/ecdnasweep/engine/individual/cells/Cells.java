package ecdnasweep.engine.individual.cells;

import static ecdnasweep.engine.individual.cells.Lanes.EMPTY;
import static ecdnasweep.engine.individual.cells.Lanes.FREE;

import ecdnasweep.engine.individual.lineage.Lineages;
import java.util.Arrays;

/**
 * A population as the codes of {@link Lanes}, in arrays that are used again. Slots below {@link
 * #listed} hold cells, in no particular order, and all others are empty. Free cells may instead be
 * in the pool, which is only a count.
 */
public final class Cells {
  /** Cells that are being moved may wait in so many slots after the listed ones. */
  public static final int SPARE_SLOTS = 3;

  private static final int NO_ROW = -1;

  private final boolean keepsOrigins;
  private Lanes lanes = Lanes.of(1);
  private int types = 1;
  private int listed;
  private int pooled;

  // One of these holds the codes. Ints halve the memory, and keep twice the cells in cache.
  private int[] ints = new int[0];
  private long[] longs = new long[0];
  private boolean inInts = true;

  /** For each slot, the node of {@link Lineages} at which its cell was born. */
  private int[] origins = new int[0];

  /** The copies of wide cells. Each unused row begins with the number of the next. */
  private int[] rows = new int[0];

  private int rowCount;
  private int unusedRow = NO_ROW;

  public Cells(boolean keepsOrigins) {
    this.keepsOrigins = keepsOrigins;
  }

  /** Removes all cells. Those to come have so many types, of which the lanes may omit the last. */
  public void clear(Lanes newLanes, int newTypes) {
    // A realisation that has failed may have left cells in the spare slots.
    listed = Math.min(listed + SPARE_SLOTS, inInts ? ints.length : longs.length);
    truncate(0);
    pooled = 0;
    lanes = newLanes;
    types = newTypes;
    inInts = lanes.fitAnInt();
    rowCount = 0;
    unusedRow = NO_ROW;
  }

  public Lanes lanes() {
    return lanes;
  }

  public int types() {
    return types;
  }

  /** All cells, listed or pooled. */
  public int size() {
    return listed + pooled;
  }

  public int listed() {
    return listed;
  }

  public int pooled() {
    return pooled;
  }

  /** For code that has written cells to their slots. */
  public void setListed(int listed) {
    this.listed = listed;
  }

  /** A negative count removes cells. */
  public void addPooled(int count) {
    pooled += count;
  }

  /** The array itself, for loops that cannot afford a call. {@link #reserve} replaces it. */
  public int[] ints() {
    return ints;
  }

  /** As {@link #ints}, where the lanes do not fit those. */
  public long[] longs() {
    return longs;
  }

  /** As {@link #ints}. It is empty unless origins are kept. */
  public int[] origins() {
    return origins;
  }

  public long code(int slot) {
    return inInts ? ints[slot] : longs[slot];
  }

  public void set(int slot, long code) {
    if (inInts) {
      ints[slot] = (int) code;
    } else {
      longs[slot] = code;
    }
  }

  /** All bits that are set in any of these slots, which bound their copies. */
  long bitsSeen(int from, int to) {
    if (!inInts) {
      long seen = 0;
      for (int slot = from; slot < to; slot++) {
        seen |= longs[slot];
      }
      return seen;
    }
    int seen = 0;
    for (int slot = from; slot < to; slot++) {
      seen |= ints[slot];
    }
    return seen;
  }

  /** Makes room for so many slots. */
  public void reserve(int slots) {
    int room = inInts ? ints.length : longs.length;
    if (slots > room) {
      room = Math.max(slots, room + room / 2 + 256);
      ints = inInts ? Arrays.copyOf(ints, room) : ints;
      longs = inInts ? longs : Arrays.copyOf(longs, room);
      origins = keepsOrigins && room > origins.length ? Arrays.copyOf(origins, room) : origins;
    }
  }

  /** Adds founders. */
  public void add(int[] copies, int count) {
    reserve(listed + count);
    long code = pack(copies);
    fill(listed, listed + count, code);
    for (int slot = listed + 1; code < 0 && slot < listed + count; slot++) {
      set(slot, pack(copies));
    }
    if (keepsOrigins) {
      Arrays.fill(origins, listed, listed + count, Lineages.ROOT);
    }
    listed += count;
  }

  /** Adds a cell like one of these, which have the same lanes. There must be room for it. */
  public void addLike(Cells from, int slot) {
    long code = from.code(slot);
    if (code < 0) {
      int first = (int) ~code * types;
      code = pack(Arrays.copyOfRange(from.rows, first, first + types));
    }
    set(listed++, code);
  }

  /** The code of a new cell. {@link #release} it when the cell is gone. */
  public long pack(int[] copies) {
    long packed = 0;
    int all = 0;
    for (int type = 0; type < lanes.width(); type++) {
      packed |= (long) copies[type] << (type * lanes.bits());
      all |= copies[type];
    }
    if (all <= lanes.most()) {
      return 2 * packed + 1;
    }
    int row = newRow();
    System.arraycopy(copies, 0, rows, row * types, types);
    return ~row;
  }

  private int newRow() {
    if (unusedRow != NO_ROW) {
      int row = unusedRow;
      unusedRow = rows[row * types];
      return row;
    }
    if ((rowCount + 1) * types > rows.length) {
      rows = Arrays.copyOf(rows, (rowCount + rowCount / 2 + 16) * types);
    }
    return rowCount++;
  }

  public void release(long code) {
    if (code < 0) {
      rows[(int) ~code * types] = unusedRow;
      unusedRow = (int) ~code;
    }
  }

  /** Sets the copies of the types that have lanes, and returns the array. */
  public int[] unpack(long code, int[] copies) {
    for (int type = 0; type < lanes.width(); type++) {
      copies[type] = copies(code, type);
    }
    return copies;
  }

  int copies(long code, int type) {
    return code < 0 ? rows[(int) ~code * types + type] : lanes.copies(code, type);
  }

  public int classOf(long code) {
    if (code >= 0) {
      return lanes.kind(code) >> 1;
    }
    int held = 0;
    for (int type = 0; type < lanes.width(); type++) {
      held |= Integer.signum(copies(code, type)) << type;
    }
    return held;
  }

  int total(long code) {
    int first = (int) ~code * types;
    return code < 0 ? Arrays.stream(rows, first, first + types).sum() : lanes.total(code);
  }

  /** Half of a move: the caller then empties or overwrites the first slot. */
  public void copy(int from, int to) {
    set(to, code(from));
    if (keepsOrigins) {
      origins[to] = origins[from];
    }
  }

  void swap(int first, int second) {
    long code = code(first);
    int origin = keepsOrigins ? origins[first] : 0;
    copy(second, first);
    set(second, code);
    if (keepsOrigins) {
      origins[second] = origin;
    }
  }

  public void removeLast() {
    set(--listed, EMPTY);
  }

  /** Empties the slots from this one on. */
  void truncate(int kept) {
    fill(kept, listed, EMPTY);
    listed = kept;
  }

  private void fill(int from, int to, long code) {
    if (inInts) {
      Arrays.fill(ints, from, to, (int) code);
    } else {
      Arrays.fill(longs, from, to, code);
    }
  }

  /** Moves the free cells from this slot on to the pool. Cells with origins are never pooled. */
  public void poolFree(int from) {
    int kept = inInts ? dropFree(ints, from, listed) : dropFree(longs, from, listed);
    pooled += listed - kept;
    truncate(kept);
  }

  // These two have no branch, which could not be predicted: the next cell overwrites a free one.
  private static int dropFree(int[] codes, int from, int to) {
    int kept = from;
    for (int slot = from; slot < to; slot++) {
      codes[kept] = codes[slot];
      kept += -(codes[kept] >>> 1) >>> 31;
    }
    return kept;
  }

  private static int dropFree(long[] codes, int from, int to) {
    int kept = from;
    for (int slot = from; slot < to; slot++) {
      codes[kept] = codes[slot];
      kept += (int) (-(codes[kept] >>> 1) >>> 63);
    }
    return kept;
  }

  /** Gives every pooled cell a slot. */
  public void listPooled() {
    reserve(size());
    fill(listed, size(), FREE);
    listed += pooled;
    pooled = 0;
  }

  /** Moves the last cells into slots that were emptied, which must be all the gaps there are. */
  public void closeGaps(int[] gaps, int count) {
    int remaining = listed - count;
    int last = listed;
    for (int i = 0; i < count; i++) {
      int gap = gaps[i];
      if (gap < remaining) {
        do {
          last--;
        } while (code(last) == EMPTY);
        copy(last, gap);
      }
    }
    truncate(remaining);
  }
}
