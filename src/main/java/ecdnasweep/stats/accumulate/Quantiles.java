package ecdnasweep.stats.accumulate;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The quantiles of one series, in bounded memory: the buffers of Manku, Rajagopalan and Lindsay
 * (1998). A value on level h stands for 2^h. A level that overflows is sorted, and every second
 * value goes up. Up to the capacity all is exact; then each level may shift a rank by one part in
 * the capacity at worst, and the shifts mostly cancel.
 */
final class Quantiles implements Tally {
  private final int capacity;
  private final List<double[]> levels = new ArrayList<>();

  /**
   * The capacity must exceed a leaf of {@link SummaryTree}, whose values may come in any grouping.
   */
  Quantiles(int capacity) {
    this.capacity = capacity;
  }

  /** NaN is left out. */
  void add(double value) {
    if (!Double.isNaN(value)) {
      put(0, new double[] {value});
    }
  }

  @Override
  public void merge(Tally later) {
    List<double[]> theirs = ((Quantiles) later).levels;
    for (int level = 0; level < theirs.size(); level++) {
      put(level, theirs.get(level));
    }
  }

  private void put(int level, double[] more) {
    if (level == levels.size()) {
      levels.add(new double[0]);
    }
    double[] all = ArrayUtils.addAll(levels.get(level), more);
    levels.set(level, all);
    if (all.length > capacity) {
      Arrays.sort(all);
      // A coin that depends on the values alone: always the lower of a pair would be a bias.
      int offset = Long.bitCount(Double.doubleToLongBits(all[all.length / 2]) + level) & 1;
      double[] half = new double[all.length / 2];
      Arrays.setAll(half, i -> all[2 * i + offset]);
      levels.set(level, Arrays.copyOfRange(all, 2 * half.length, all.length));
      put(level + 1, half);
    }
  }

  /** Between the two nearest ranks, as R and NumPy do by default; NaN with no value. */
  double quantile(double share) {
    long count = 0;
    for (int level = 0; level < levels.size(); level++) {
      Arrays.sort(levels.get(level));
      count += (long) levels.get(level).length << level;
    }
    if (count == 0) {
      return Double.NaN;
    }
    double rank = share * (count - 1);
    double below = valueAt((long) rank);
    return below + (rank - Math.floor(rank)) * (valueAt((long) Math.ceil(rank)) - below);
  }

  /** Walks the sorted levels as one list. */
  private double valueAt(long rank) {
    int[] next = new int[levels.size()];
    double value = Double.NaN;
    for (long passed = 0; passed <= rank; ) {
      int least = -1;
      for (int level = 0; level < next.length; level++) {
        if (next[level] < levels.get(level).length
            && (least < 0 || levels.get(level)[next[level]] < value)) {
          least = level;
          value = levels.get(level)[next[level]];
        }
      }
      next[least]++;
      passed += 1L << least;
    }
    return value;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeByte(levels.size());
    for (double[] level : levels) {
      out.writeInt(level.length);
      for (double value : level) {
        out.writeDouble(value);
      }
    }
  }

  @Override
  public void read(ByteBuffer in) {
    for (int left = in.get(); left > 0; left--) {
      // It grows with the values that are there, whatever number is claimed.
      DoubleStream.Builder level = DoubleStream.builder();
      IntStream.range(0, in.getInt()).forEach(i -> level.add(in.getDouble()));
      levels.add(level.build().toArray());
    }
  }
}
