package ecdnasweep.stats.accumulate;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Counts by a key of a few numbers, such as a cell's copies of each type. It is a hash table with
 * linear probing, and makes no object for an entry, since there may be millions.
 */
public final class CountTable implements Tally {
  /** Takes a key, its count, and that as a share of all. */
  public interface Visitor {
    void visit(int[] key, long count, double share);
  }

  /** The numbers in a key. */
  private final int width;

  // The entries, in the order in which they came.
  private int[] keys = {};
  private long[] counts = {};
  private int size;

  /** Each is an entry's place, counted from 1, or 0. At least half are 0. */
  private int[] slots = {0};

  CountTable(int width) {
    this.width = width;
  }

  /** The key is copied. */
  void add(int[] key, long count) {
    add(key, 0, count);
  }

  private void add(int[] source, int from, long count) {
    if (size == counts.length) {
      grow();
    }
    int slot = slotOf(source, from);
    if (slots[slot] == 0) {
      System.arraycopy(source, from, keys, size * width, width);
      slots[slot] = ++size;
    }
    counts[slots[slot] - 1] = Math.addExact(counts[slots[slot] - 1], count);
  }

  /** The slot that has the key which begins at {@code from}, or else the free one for it. */
  private int slotOf(int[] source, int from) {
    int hash = 0;
    for (int i = 0; i < width; i++) {
      // Knuth's multiplicative hash, whose high bits are the best.
      hash = (hash + source[from + i]) * 0x9E3779B1;
    }
    int slot = (int) ((Integer.toUnsignedLong(hash) * slots.length) >>> Integer.SIZE);
    while (slots[slot] != 0 && compare(slots[slot] - 1, source, from) != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  /** {@link Arrays#compare} is slower on so few numbers. */
  private int compare(int entry, int[] source, int from) {
    int order = 0;
    for (int i = 0; i < width && order == 0; i++) {
      order = Integer.compare(keys[entry * width + i], source[from + i]);
    }
    return order;
  }

  private void grow() {
    counts = Arrays.copyOf(counts, Math.max(4, 2 * size));
    keys = Arrays.copyOf(keys, counts.length * width);
    slots = new int[2 * counts.length];
    for (int entry = 0; entry < size; entry++) {
      slots[slotOf(keys, entry * width)] = entry + 1;
    }
  }

  @Override
  public void merge(Tally later) {
    CountTable other = (CountTable) later;
    for (int entry = 0; entry < other.size; entry++) {
      add(other.keys, entry * width, other.counts[entry]);
    }
  }

  private long total() {
    return Arrays.stream(counts).reduce(0, Math::addExact);
  }

  /** NaN if nothing was counted. */
  double share(int... key) {
    int place = slots[slotOf(key, 0)];
    return (place == 0 ? 0.0 : (double) counts[place - 1]) / total();
  }

  /** Gives the keys that occur, rising. */
  public void forEach(Visitor visitor) {
    long total = total();
    Integer[] entries = IntStream.range(0, size).boxed().toArray(Integer[]::new);
    Arrays.sort(entries, (one, other) -> compare(one, keys, other * width));
    for (int entry : entries) {
      int[] key = Arrays.copyOfRange(keys, entry * width, (entry + 1) * width);
      visitor.visit(key, counts[entry], (double) counts[entry] / total);
    }
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(size);
    for (int entry = 0; entry < size; entry++) {
      for (int i = 0; i < width; i++) {
        out.writeInt(keys[entry * width + i]);
      }
      out.writeLong(counts[entry]);
    }
  }

  @Override
  public void read(ByteBuffer in) {
    int[] key = new int[width];
    for (int left = in.getInt(); left > 0; left--) {
      Arrays.setAll(key, i -> in.getInt());
      add(key, in.getLong());
    }
  }
}
