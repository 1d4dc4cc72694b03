package ecdnasweep.report.data;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/**
 * Frequencies over one or two copy numbers, in bounded memory: bins widen as the values spread. No
 * copies is always a bin of its own, since it marks another class of cell. So bin b > 0 of width w
 * holds the copy numbers from (b - 1) w + 1 to b w.
 */
public final class Histogram {
  private record Bin(int x, int y) {}

  private final Axis across;
  private final Axis up;
  private final TreeMap<Bin, Double> frequencies =
      new TreeMap<>(Comparator.comparingInt(Bin::x).thenComparingInt(Bin::y));

  private Histogram(int mostAcross, int mostUp) {
    across = new Axis(mostAcross);
    up = new Axis(mostUp);
  }

  /** Its y is always 0. */
  static Histogram ofCopies() {
    return new Histogram(500, 1);
  }

  static Histogram joint() {
    return new Histogram(100, 100);
  }

  void add(int x, int y, double frequency) {
    int widerAcross = across.cover(x);
    int widerUp = up.cover(y);
    if (widerAcross > 1 || widerUp > 1) {
      Map<Bin, Double> narrow = new TreeMap<>(frequencies);
      frequencies.clear();
      narrow.forEach((old, value) -> merge(bin(old.x, widerAcross), bin(old.y, widerUp), value));
    }
    merge(bin(x, across.width), bin(y, up.width), frequency);
  }

  private void merge(int x, int y, double frequency) {
    frequencies.merge(new Bin(x, y), frequency, Double::sum);
  }

  int size() {
    return frequencies.size();
  }

  /** The highest copy number of the last bin. */
  public int end() {
    return frequencies.lastKey().x * across.width;
  }

  /** The mean frequency of one copy number, in the bin of this one. */
  public double frequencyOf(int copies) {
    Bin bin = new Bin(bin(copies, across.width), 0);
    return frequencies.getOrDefault(bin, 0.0) / (copies == 0 ? 1 : across.width);
  }

  /** The numbers of the bins that hold cells, rising, and the whole frequency of each. */
  @JsonValue
  Map<String, Object> toPage() {
    Map<String, Object> page = new TreeMap<>();
    page.put("widths", new int[] {across.width, up.width});
    page.put("x", frequencies.keySet().stream().mapToInt(Bin::x).toArray());
    if (up.most > 1) {
      page.put("y", frequencies.keySet().stream().mapToInt(Bin::y).toArray());
    }
    page.put("values", frequencies.values().stream().mapToDouble(value -> value).toArray());
    return page;
  }

  private static int bin(int value, int width) {
    return -Math.floorDiv(-value, width);
  }

  private static final class Axis {
    private final int most;
    private int width = 1;
    private int least = Integer.MAX_VALUE;
    private int greatest;

    Axis(int most) {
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
