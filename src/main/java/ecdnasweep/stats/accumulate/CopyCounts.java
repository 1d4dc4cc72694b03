package ecdnasweep.stats.accumulate;

import ecdnasweep.engine.individual.CodeBins;
import ecdnasweep.engine.individual.PackedCells;
import ecdnasweep.model.Subpopulation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The cells of one snapshot by their copy numbers, summed over realisations. */
public final class CopyCounts {
  /** Takes the rows of a distribution, by rising copies. */
  public interface Rows {
    void add(int copies, long cells, double frequency);
  }

  /** Takes the rows of a joint distribution, by rising yellow and then red copies. */
  public interface JointRows {
    void add(int yellow, int red, long cells, double frequency);
  }

  private static final int KIND_BITS = 2;
  private static final int[] NO_BINS = {};

  /** Fewer cells than this do not pay for their bins. */
  private static final int FEW_CELLS = 64;

  private final boolean keepsDistributions;
  private final boolean keepsJoint;
  private final Tally byCopiesAndKind = new Tally();
  private final Tally byYellowAndRed = new Tally();

  // Counting in bins is far cheaper than hashing, so cells wait here until someone needs them.
  private CodeBins bins = CodeBins.ONE_TYPE;
  private int[] binned = NO_BINS;
  private int waiting;

  CopyCounts(boolean keepsDistributions, boolean keepsJoint) {
    this.keepsDistributions = keepsDistributions;
    this.keepsJoint = keepsJoint;
  }

  void add(PackedCells cells, CodeBins newBins) {
    if (!keepsDistributions && !keepsJoint) {
      return;
    }
    if (cells.pooled() > 0) {
      add(0, 0, cells.pooled());
    }
    if (newBins != bins || waiting > Integer.MAX_VALUE - cells.listed()) {
      emptyBins();
      bins = newBins;
    }
    boolean few = cells.listed() < FEW_CELLS;
    if (!few && binned.length == 0) {
      binned = new int[bins.count * bins.lanes];
    }
    waiting += cells.listed();
    for (int slot = 0; slot < cells.listed(); slot++) {
      slot = few ? slot : addToBins(cells.codes(), slot, cells.listed());
      if (slot < cells.listed()) {
        add(cells.yellow(slot), cells.red(slot), 1);
      }
    }
  }

  /** Returns the first slot whose cell has no bin, or the end. */
  private int addToBins(int[] codes, int from, int end) {
    int[] counts = binned;
    int outside = bins.outside;
    int multiplier = bins.multiplier * bins.lanes;
    int lastLane = bins.lanes - 1;
    int slot = from;
    for (; slot < end - 3; slot += 4) {
      int first = codes[slot];
      int second = codes[slot + 1];
      int third = codes[slot + 2];
      int fourth = codes[slot + 3];
      if (((first | second | third | fourth) & outside) != 0) {
        break;
      }
      counts[CodeBins.of(first, multiplier)]++;
      counts[CodeBins.of(second, multiplier) + (1 & lastLane)]++;
      counts[CodeBins.of(third, multiplier) + (2 & lastLane)]++;
      counts[CodeBins.of(fourth, multiplier) + lastLane]++;
    }
    for (; slot < end && (codes[slot] & outside) == 0; slot++) {
      counts[CodeBins.of(codes[slot], multiplier)]++;
    }
    return slot;
  }

  void emptyBins() {
    for (int counter = 0; counter < binned.length; counter++) {
      if (binned[counter] != 0) {
        int bin = counter / bins.lanes;
        add(bins.yellow(bin), bins.red(bin), binned[counter]);
      }
    }
    binned = NO_BINS;
    waiting = 0;
  }

  private void add(int yellow, int red, int cells) {
    if (keepsDistributions) {
      byCopiesAndKind.add(((yellow + red) << KIND_BITS) | Subpopulation.kind(yellow, red), cells);
    }
    if (keepsJoint) {
      byYellowAndRed.add(((long) yellow << 32) | red, cells);
    }
  }

  void merge(CopyCounts other) {
    other.emptyBins();
    byCopiesAndKind.merge(other.byCopiesAndKind);
    byYellowAndRed.merge(other.byYellowAndRed);
  }

  /** Gives the copy numbers that occur; none if the distribution is not recorded. */
  public void distribution(Subpopulation subpopulation, Rows rows) {
    emptyBins();
    long[] keys = byCopiesAndKind.sortedKeys();
    long[] cells = new long[keys.length];
    long total = 0;
    for (int i = 0; i < keys.length; i++) {
      int kind = (int) keys[i] & ((1 << KIND_BITS) - 1);
      cells[i] = subpopulation.contains(kind & 1, kind >> 1) ? byCopiesAndKind.get(keys[i]) : 0;
      total += cells[i];
    }
    for (int i = 0; i < keys.length; ) {
      long copies = keys[i] >> KIND_BITS;
      long sum = 0;
      for (; i < keys.length && keys[i] >> KIND_BITS == copies; i++) {
        sum += cells[i];
      }
      if (sum > 0) {
        rows.add((int) copies, sum, (double) sum / total);
      }
    }
  }

  /** Gives the pairs that occur; none if the joint distribution is not recorded. */
  public void joint(JointRows rows) {
    emptyBins();
    long[] keys = byYellowAndRed.sortedKeys();
    long total = 0;
    for (long key : keys) {
      total += byYellowAndRed.get(key);
    }
    for (long key : keys) {
      long cells = byYellowAndRed.get(key);
      rows.add((int) (key >> 32), (int) key, cells, (double) cells / total);
    }
  }

  void write(DataOutput out) throws IOException {
    emptyBins();
    byCopiesAndKind.write(out);
    byYellowAndRed.write(out);
  }

  void read(DataInput in) throws IOException {
    byCopiesAndKind.read(in);
    byYellowAndRed.read(in);
  }
}
