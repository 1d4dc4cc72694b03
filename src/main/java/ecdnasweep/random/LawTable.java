package ecdnasweep.random;

import ecdnasweep.model.SplitLaw.Table;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Variates of a family of laws, nearly always from ten random bits and one look-up: the table
 * method of Marsaglia, Tsang and Wang (2004), with exact remainders.
 *
 * <p>Each law has a row of {@link #BUCKETS} equally likely buckets. A value with probability P gets
 * floor(P * BUCKETS) of them. The few that are left, about 1% at 40 trials, stand for the
 * remainders, among which a further random number decides. So no probability is rounded.
 *
 * <pre>
 * | 3 | 4 | 4 | 4 | 5 | 5 | ? | ? |    whole buckets, and then the remainders
 * | ? | 3 | ? | 4 | 4 | ? | 5 | ? |    or by quantile, which leaves twice as many undecided
 * </pre>
 *
 * <p>Rows are made when first asked for. What a call returns, and what it draws, never depends on
 * which rows exist. Threads may share a table that is not by quantile and has all its room from the
 * start: each writes the same bytes over {@link #UNDECIDED}, and remainders have only final fields.
 */
public abstract class LawTable {
  public static final int BITS = 10;
  public static final int BUCKETS = 1 << BITS;
  public static final int ROWS = 4096;

  /** The entry of a bucket that needs more than a look-up: a remainder, or a row not yet made. */
  public static final int UNDECIDED = 0;

  /** The entry of the middle value, where values lie on both sides of it. */
  public static final int MIDDLE = 128;

  /** The entry of the least value, where they lie on one side. */
  public static final int LEAST = 1;

  static final int LARGEST_ENTRY = 255;

  /** Keeps rounding from costing a bucket where a probability is a whole number of them. */
  private static final double ROUNDING = 1 + 0x1p-48;

  private final boolean byQuantile;
  private final @Nullable Remainders[] remainders = new Remainders[ROWS];
  private byte[] entries;
  private int rowsUsed;

  /** With room for so many rows from the start: a power of two. */
  LawTable(int rows, boolean byQuantile) {
    this.byQuantile = byQuantile;
    entries = new byte[rows << BITS];
  }

  /** Its chances need not sum to 1. The table takes over the array. */
  abstract Table law(int row);

  /** What a value of this row is short of its entry. */
  abstract int bias(int row);

  /** Forgets the rows, and keeps their memory. */
  final void clear() {
    Arrays.fill(entries, 0, rowsUsed << BITS, (byte) UNDECIDED);
    Arrays.fill(remainders, 0, rowsUsed, null);
    rowsUsed = 0;
  }

  /** Makes room for so many rows, a power of two, and makes the first. */
  public final void reserve(int rows) {
    if (rows << BITS > entries.length) {
      entries = Arrays.copyOf(entries, rows << BITS);
    }
    lookUp(0, 0);
  }

  /** Unsigned entries, at {@code row << BITS | bucket}. A new row may replace the array. */
  public final byte[] entries() {
    return entries;
  }

  /** The variate for a uniformly random bucket. */
  public final int sample(int row, int bucket, UniformRandomProvider random) {
    byte[] known = entries;
    int entry = row < known.length >> BITS ? known[(row << BITS) | bucket] & 0xff : UNDECIDED;
    return entry != UNDECIDED ? entry - bias(row) : sampleUndecided(row, bucket, random);
  }

  /** The same where no entry decides, by {@link #draw} if the row suits a table. */
  abstract int sampleUndecided(int row, int bucket, UniformRandomProvider random);

  /** Of a row below {@link #ROWS}. */
  final int draw(int row, int bucket, UniformRandomProvider random) {
    int value = lookUp(row, bucket);
    return value >= 0 ? value : decide(row, bucket, random.nextDouble());
  }

  /** -1 for a bucket that only {@link #decide} can. */
  final int lookUp(int row, int bucket) {
    int index = (row << BITS) | bucket;
    if (index >= entries.length || entries[index] == UNDECIDED) {
      Remainders known = remainders[row];
      // Another thread's entries may come into view later than its remainders.
      if (known == null || bucket < known.firstBucket) {
        makeRow(row);
      }
    }
    int entry = entries[index] & 0xff;
    return entry == UNDECIDED ? -1 : entry - bias(row);
  }

  /** The value at a place, from 0 to 1, within an undecided bucket. */
  final int decide(int row, int bucket, double within) {
    Remainders known = remainders[row];
    return (known == null ? makeRow(row) : known).valueAt(bucket, within);
  }

  private Remainders makeRow(int row) {
    if (row << BITS >= entries.length) {
      entries = Arrays.copyOf(entries, Integer.highestOneBit(row) << (BITS + 1));
    }
    Table law = law(row);
    double[] lengths = law.chances();
    double total = 0;
    for (double weight : lengths) {
      total += weight;
    }
    int start = row << BITS;
    int entry = law.first() + bias(row);
    int filled = 0;
    double end = 0;
    for (int i = 0; i < lengths.length; i++, entry++) {
      double buckets = lengths[i] * (BUCKETS / total);
      int from = byQuantile ? (int) Math.ceil(end / ROUNDING) : filled;
      end += buckets;
      int to = byQuantile ? (int) (end * ROUNDING) : filled + (int) (buckets * ROUNDING);
      if (from < to && entry > UNDECIDED && entry <= LARGEST_ENTRY) {
        Arrays.fill(entries, start + from, start + to, (byte) entry);
        filled += byQuantile ? 0 : to - from;
        buckets -= byQuantile ? 0 : to - from;
      }
      lengths[i] = Math.max(0, buckets);
    }
    Remainders made = new Remainders(filled, law.first(), lengths);
    remainders[row] = made;
    rowsUsed = Math.max(rowsUsed, row + 1);
    return made;
  }

  /** Lengths laid end to end across a row's last buckets, with a guide (Chen and Asau, 1974). */
  private static final class Remainders {
    private final int firstBucket;
    private final int lowestValue;
    private final double[] ends;
    private final short[] firstInBucket;

    Remainders(int firstBucket, int lowestValue, double[] lengths) {
      this.firstBucket = firstBucket;
      this.lowestValue = lowestValue;
      ends = lengths;
      firstInBucket = new short[BUCKETS - firstBucket];
      double end = 0;
      int bucket = 0;
      for (int i = 0; i < lengths.length; i++) {
        end += lengths[i];
        ends[i] = end;
        for (; bucket < end && bucket < firstInBucket.length; bucket++) {
          firstInBucket[bucket] = (short) i;
        }
      }
    }

    int valueAt(int bucket, double within) {
      double place = bucket - firstBucket + within;
      int i = firstInBucket[bucket - firstBucket];
      while (ends[i] <= place && i < ends.length - 1) {
        i++;
      }
      return lowestValue + i;
    }
  }
}
