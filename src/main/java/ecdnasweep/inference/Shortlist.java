package ecdnasweep.inference;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The best of some draws, and how many gave no sample. Ties go to the earlier draw, so lists merge
 * to the same result in any order.
 */
public final class Shortlist {

  record Entry(int draw, double distance) {}

  private static final Comparator<Entry> BEST_FIRST =
      Comparator.comparingDouble(Entry::distance).thenComparingInt(Entry::draw);

  private final int keep;
  private final PriorityQueue<Entry> entries = new PriorityQueue<>(BEST_FIRST.reversed());
  private int extinct;
  private int tooSmall;

  public Shortlist(int keep) {
    this.keep = keep;
  }

  void offer(int draw, double distance) {
    if (entries.size() < keep || distance <= entries.element().distance()) {
      entries.add(new Entry(draw, distance));
      if (entries.size() > keep) {
        entries.remove();
      }
    }
  }

  void countExtinct() {
    extinct++;
  }

  void countTooSmall() {
    tooSmall++;
  }

  int extinct() {
    return extinct;
  }

  int tooSmall() {
    return tooSmall;
  }

  List<Entry> bestFirst() {
    return entries.stream().sorted(BEST_FIRST).toList();
  }

  public byte[] toBytes() {
    ByteBuffer bytes =
        ByteBuffer.allocate(2 * Integer.BYTES + entries.size() * (Integer.BYTES + Double.BYTES));
    bytes.putInt(extinct).putInt(tooSmall);
    entries.forEach(entry -> bytes.putInt(entry.draw()).putDouble(entry.distance()));
    return bytes.array();
  }

  /** Adds the {@link #toBytes} of a list of other draws. */
  public void merge(byte[] other) {
    ByteBuffer bytes = ByteBuffer.wrap(other);
    extinct += bytes.getInt();
    tooSmall += bytes.getInt();
    while (bytes.hasRemaining()) {
      offer(bytes.getInt(), bytes.getDouble());
    }
  }
}
