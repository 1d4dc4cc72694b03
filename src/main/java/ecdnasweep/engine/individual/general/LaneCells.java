package ecdnasweep.engine.individual.general;

import ecdnasweep.engine.individual.kernel.CellSlots;
import ecdnasweep.engine.individual.lineage.Lineages;
import ecdnasweep.engine.individual.twotype.PackedCells;
import java.util.Arrays;

/**
 * Cells of any types, as the codes of {@link Lanes}. The low bits of a wide cell's code are the
 * number of a row in a second array, which holds its copies. So a code can be moved as it is.
 */
final class LaneCells extends CellSlots {
  private static final int NO_ROW = -1;

  /** Up to so many copies, the second lane lies in the low half of a code. */
  private static final int MOST_IN_AN_INT = (1 << (Integer.SIZE - Lanes.FIELD)) - 1;

  private final boolean keepsOrigins;
  private Lanes lanes = new Lanes(1);
  private long[] codes = new long[256];

  /** For each slot, the node of {@link Lineages} at which its cell was born. */
  private int[] origins;

  private int[] rows = new int[0];
  private int rowCount;

  /** Each unused row begins with the number of the next. */
  private int unusedRow = NO_ROW;

  LaneCells(boolean keepsOrigins) {
    this.keepsOrigins = keepsOrigins;
    origins = new int[keepsOrigins ? codes.length : 0];
  }

  /** Removes all cells, and sets the lanes of those to come. */
  void clear(Lanes newLanes) {
    Arrays.fill(codes, 0, listed(), 0);
    setListed(0);
    addPooled(-pooled());
    lanes = newLanes;
    rowCount = 0;
    unusedRow = NO_ROW;
  }

  Lanes lanes() {
    return lanes;
  }

  /** The array itself, for loops that cannot afford a call. {@link #reserve} replaces it. */
  long[] codes() {
    return codes;
  }

  /** As {@link #codes}. It is empty unless origins are kept. */
  int[] origins() {
    return origins;
  }

  /** Adds founders. */
  void add(int[] copies, int count) {
    int from = listed();
    reserve(from + count);
    long code = pack(copies);
    Arrays.fill(codes, from, from + count, code);
    for (int slot = from + 1; (code & Lanes.WIDE) != 0 && slot < from + count; slot++) {
      codes[slot] = pack(copies);
    }
    if (keepsOrigins) {
      Arrays.fill(origins, from, from + count, Lineages.ROOT);
    }
    setListed(from + count);
  }

  /** The code of a new cell. {@link #release} it when the cell is gone. */
  long pack(int[] copies) {
    long code = Lanes.LIVE;
    int all = 0;
    for (int type = 0; type < copies.length; type++) {
      code |= (long) copies[type] << Lanes.shift(type);
      all |= copies[type];
    }
    if (all <= lanes.most()) {
      return code;
    }
    int row = newRow();
    System.arraycopy(copies, 0, rows, row * copies.length, copies.length);
    return Lanes.LIVE | Lanes.WIDE | row;
  }

  /** The same, from lanes that may have their top bits set. */
  long repack(long overfull) {
    int[] copies = new int[lanes.types()];
    unpack(overfull, copies);
    return pack(copies);
  }

  private int newRow() {
    if (unusedRow != NO_ROW) {
      int row = unusedRow;
      unusedRow = rows[row * lanes.types()];
      return row;
    }
    if ((rowCount + 1) * lanes.types() > rows.length) {
      rows = Arrays.copyOf(rows, (rowCount + rowCount / 2 + 16) * lanes.types());
    }
    return rowCount++;
  }

  void release(long code) {
    if ((code & Lanes.WIDE) != 0) {
      rows[(int) code * lanes.types()] = unusedRow;
      unusedRow = (int) code;
    }
  }

  void unpack(long code, int[] copies) {
    for (int type = 0; type < copies.length; type++) {
      copies[type] = copies(code, type);
    }
  }

  private int copies(long code, int type) {
    return (code & Lanes.WIDE) == 0
        ? lanes.copies(code, type)
        : rows[(int) code * lanes.types() + type];
  }

  /** Fills empty {@link PackedCells} from these slots, and says whether any has the second type. */
  boolean copyTo(PackedCells packed, int from, int to) {
    packed.reserve(to - from);
    packed.setListed(to - from);
    int[] target = packed.codes();
    long seen = 0;
    for (int slot = from; slot < to; slot++) {
      seen |= codes[slot];
      target[slot - from] = (int) codes[slot];
    }
    // A loop of its own, which the compiler vectorises.
    for (int i = 0; i < to - from; i++) {
      int second = (target[i] >>> (Lanes.FIELD - PackedCells.RED_SHIFT)) & ~0xffff;
      target[i] = PackedCells.LIVE | second | (target[i] & 0xffff);
    }
    if ((seen & ~(Lanes.LIVE | lanes.each(MOST_IN_AN_INT))) != 0) {
      for (int slot = from; slot < to; slot++) {
        packed.set(
            slot - from, copies(codes[slot], 0), lanes.types() > 1 ? copies(codes[slot], 1) : 0);
      }
      return lanes.types() > 1;
    }
    return lanes.copies(seen, 1) > 0;
  }

  int classOf(long code) {
    if ((code & Lanes.WIDE) == 0) {
      return lanes.classOf(code);
    }
    int held = 0;
    for (int type = 0; type < lanes.types(); type++) {
      held |= Integer.signum(copies(code, type)) << type;
    }
    return held;
  }

  @Override
  public int total(int slot) {
    long code = codes[slot];
    if ((code & Lanes.WIDE) == 0) {
      return lanes.total(code);
    }
    int total = 0;
    for (int type = 0; type < lanes.types(); type++) {
      total += copies(code, type);
    }
    return total;
  }

  @Override
  public void reserve(int slots) {
    if (slots > codes.length) {
      codes = Arrays.copyOf(codes, Math.max(slots, codes.length + codes.length / 2));
      origins = keepsOrigins ? Arrays.copyOf(origins, codes.length) : origins;
    }
  }

  @Override
  public boolean isEmpty(int slot) {
    return codes[slot] == 0;
  }

  @Override
  public boolean isFree(int slot) {
    return codes[slot] == Lanes.LIVE;
  }

  @Override
  public void copy(int from, int to) {
    codes[to] = codes[from];
    if (keepsOrigins) {
      origins[to] = origins[from];
    }
  }

  @Override
  public void swap(int first, int second) {
    long code = codes[first];
    int origin = keepsOrigins ? origins[first] : 0;
    copy(second, first);
    codes[second] = code;
    if (keepsOrigins) {
      origins[second] = origin;
    }
  }

  @Override
  public void erase(int slot) {
    codes[slot] = 0;
  }

  /** Cells with origins are never pooled. */
  @Override
  public int dropFree() {
    int kept = 0;
    for (int slot = 0; slot < listed(); slot++) {
      long code = codes[slot];
      // Without a branch, which could not be predicted.
      codes[kept] = code;
      kept += (int) ((Lanes.LIVE - code) >>> 63);
    }
    Arrays.fill(codes, kept, listed(), 0);
    return kept;
  }

  @Override
  public void fillFree(int from, int to) {
    Arrays.fill(codes, from, to, Lanes.LIVE);
  }
}
