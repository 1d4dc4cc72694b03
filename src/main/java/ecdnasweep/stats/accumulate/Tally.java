package ecdnasweep.stats.accumulate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Cells by key, in a hash table of primitives, since boxing would cost more than simulating. */
final class Tally {
  private long[] keys = new long[16];

  /** 0 marks a free place. */
  private long[] counts = new long[16];

  private int size;

  /** Adds at least one cell. */
  void add(long key, long cells) {
    int place = placeOf(key);
    long before = counts[place];
    keys[place] = key;
    counts[place] = before + cells;
    if (before == 0 && ++size * 4 > keys.length) {
      grow();
    }
  }

  long get(long key) {
    return counts[placeOf(key)];
  }

  private int placeOf(long key) {
    int mask = keys.length - 1;
    int place = (int) ((key * 0x9e3779b97f4a7c15L) >>> 32) & mask;
    while (keys[place] != key && counts[place] != 0) {
      place = (place + 1) & mask;
    }
    return place;
  }

  private void grow() {
    long[] oldKeys = keys;
    long[] oldCounts = counts;
    keys = new long[2 * oldKeys.length];
    counts = new long[keys.length];
    size = 0;
    addAll(oldKeys, oldCounts);
  }

  void merge(Tally other) {
    addAll(other.keys, other.counts);
  }

  private void addAll(long[] moreKeys, long[] moreCounts) {
    for (int place = 0; place < moreKeys.length; place++) {
      if (moreCounts[place] != 0) {
        add(moreKeys[place], moreCounts[place]);
      }
    }
  }

  long[] sortedKeys() {
    long[] sorted = new long[size];
    int next = 0;
    for (int place = 0; place < keys.length; place++) {
      if (counts[place] != 0) {
        sorted[next++] = keys[place];
      }
    }
    Arrays.sort(sorted);
    return sorted;
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(size);
    for (long key : sortedKeys()) {
      out.writeLong(key);
      out.writeLong(get(key));
    }
  }

  void read(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      add(in.readLong(), in.readLong());
    }
  }
}
