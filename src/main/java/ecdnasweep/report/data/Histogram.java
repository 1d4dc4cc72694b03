package ecdnasweep.report.data;

import java.util.Map;
import java.util.TreeMap;

/**
 * Frequencies over one or two copy numbers, in bounded memory: bins widen as the values spread. No
 * copies is always a bin of its own, since it marks another class of cell. So bin b > 0 of width w
 * holds the copy numbers from (b - 1) w + 1 to b w.
 */
public final class Histogram {
  private static final int MOST_BINS = 500;
  private static final int MOST_JOINT_BINS = 100;

  private final Bins across;
  private final Bins up;
  private TreeMap<Long, Double> frequencies = new TreeMap<>();

  private Histogram(int mostBins) {
    across = new Bins(mostBins);
    up = new Bins(mostBins);
  }

  static Histogram ofCopies() {
    return new Histogram(MOST_BINS);
  }

  static Histogram joint() {
    return new Histogram(MOST_JOINT_BINS);
  }

  void add(int copies, double frequency) {
    add(copies, 0, frequency);
  }

  void add(int x, int y, double frequency) {
    int widerAcross = across.cover(x);
    int widerUp = up.cover(y);
    if (widerAcross > 1 || widerUp > 1) {
      TreeMap<Long, Double> merged = new TreeMap<>();
      frequencies.forEach(
          (key, value) ->
              merged.merge(
                  key(bin(binAcross(key), widerAcross), bin(binUp(key), widerUp)),
                  value,
                  Double::sum));
      frequencies = merged;
    }
    frequencies.merge(key(bin(x, across.width), bin(y, up.width)), frequency, Double::sum);
  }

  int size() {
    return frequencies.size();
  }

  /** The middle copy number of each bin that holds cells, rising. */
  public double[] copies() {
    return frequencies.keySet().stream()
        .mapToDouble(key -> (double) binAcross(key) * across.width - (span(key) - 1) / 2.0)
        .toArray();
  }

  /** For each of {@link #copies}, the mean frequency of one copy number in its bin. */
  double[] frequencies() {
    return frequencies.entrySet().stream()
        .mapToDouble(bin -> bin.getValue() / span(bin.getKey()))
        .toArray();
  }

  /** The mean frequency of one copy number, in the bin of this one. */
  public double frequencyOf(int copies) {
    long key = key(bin(copies, across.width), 0);
    return frequencies.getOrDefault(key, 0.0) / span(key);
  }

  Map<String, Object> toPage() {
    return Map.of("width", across.width, "x", copies(), "y", frequencies());
  }

  /** Bin numbers, and the whole frequency of each bin. */
  Map<String, Object> jointToPage() {
    return Map.of(
        "widths", new int[] {across.width, up.width},
        "x", frequencies.keySet().stream().mapToInt(Histogram::binAcross).toArray(),
        "y", frequencies.keySet().stream().mapToInt(Histogram::binUp).toArray(),
        "values", frequencies.values().stream().mapToDouble(value -> value).toArray());
  }

  private int span(long key) {
    return binAcross(key) == 0 ? 1 : across.width;
  }

  private static int bin(int value, int width) {
    return -Math.floorDiv(-value, width);
  }

  private static long key(int x, int y) {
    return (long) x << 32 | y;
  }

  private static int binAcross(long key) {
    return (int) (key >> 32);
  }

  private static int binUp(long key) {
    return (int) key;
  }

  private static final class Bins {
    private final int most;
    private int width = 1;
    private int least = Integer.MAX_VALUE;
    private int greatest;

    Bins(int most) {
      this.most = most;
    }

    /** Makes room for a value, and tells by what factor the bins grew. */
    int cover(int value) {
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
      int before = width;
      while (bin(greatest, width) - bin(least, width) >= most) {
        width *= 2;
      }
      return width / before;
    }
  }
}
