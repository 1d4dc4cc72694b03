package ecdnasweep.random;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Binomial variates of one chance, nearly always from ten random bits and one look-up.
 *
 * <p>Each number of trials has a row of {@link #BUCKETS} equally likely buckets. A value with
 * probability P gets floor(P * BUCKETS) of them. The few buckets that are left, about 1% at 40
 * trials, stand for the remainders, among which a further random number decides. So no probability
 * is rounded to the size of a bucket.
 *
 * <p>Rows are made when first asked for. What a call returns, and what it draws, never depends on
 * which rows exist.
 */
public final class BinomialTable {
  public static final int BITS = 10;
  public static final int BUCKETS = 1 << BITS;

  /** The entry of a bucket that needs {@link #sample}: a remainder, or a row not yet made. */
  public static final int UNDECIDED = 0;

  /** An entry of {@link #FAIR} is the value less half the trials (rounded down), plus this. */
  public static final int FAIR_BIAS = 128;

  /** An entry of any other table is the value plus this. */
  public static final int BIAS = 1;

  public static final int ROWS = 4096;

  /**
   * Chance 1/2, shared by all threads. They need no lock: each writes the same bytes over {@link
   * #UNDECIDED}, and a {@link Remainders} has only final fields.
   */
  public static final BinomialTable FAIR = new BinomialTable(0.5, true, ROWS);

  private static final int LARGEST_ENTRY = 255;

  /** Terms this far below the largest one add up to less than a double can hold beside it. */
  private static final double NEGLIGIBLE = 0x1p-64;

  /** Keeps rounding from costing a bucket where a probability is a whole number of them. */
  private static final double ROUNDING = 1 + 0x1p-48;

  private final boolean centred;
  private final @Nullable Remainders[] remainders = new Remainders[ROWS];
  private double chance;
  private byte[] entries;
  private int rowsUsed;

  public BinomialTable() {
    this(64);
  }

  /** With room for so many rows from the start: a power of two. */
  public BinomialTable(int rows) {
    this(0, false, rows);
  }

  private BinomialTable(double chance, boolean centred, int rows) {
    this.chance = chance;
    this.centred = centred;
    entries = new byte[rows << BITS];
  }

  /** Makes this the table of another chance, and keeps its memory. */
  public void setChance(double newChance) {
    if (newChance != chance) {
      chance = newChance;
      for (int row = 0; row < rowsUsed; row++) {
        if (remainders[row] != null) {
          Arrays.fill(entries, row << BITS, (row + 1) << BITS, (byte) UNDECIDED);
          remainders[row] = null;
        }
      }
      rowsUsed = 0;
    }
  }

  /**
   * Unsigned entries, at {@code trials << BITS | bucket}. The length is a power of two, and {@link
   * #sample} may replace the array with a longer one.
   */
  public byte[] entries() {
    return entries;
  }

  /** The variate for a uniformly random bucket. */
  public int sample(int trials, int bucket, UniformRandomProvider random) {
    if (trials >= ROWS || (!centred && trials * chance > LARGEST_ENTRY)) {
      return (int) BulkBinomial.sample(random, trials, chance);
    }
    int index = (trials << BITS) | bucket;
    int entry = index < entries.length ? entries[index] & 0xff : UNDECIDED;
    return entry != UNDECIDED ? entry - bias(trials) : undecided(trials, bucket, random);
  }

  private int bias(int trials) {
    return centred ? FAIR_BIAS - (trials >> 1) : BIAS;
  }

  private int undecided(int trials, int bucket, UniformRandomProvider random) {
    Remainders row = remainders[trials];
    if (row == null || bucket < row.firstBucket) {
      row = makeRow(trials);
      if (bucket < row.firstBucket) {
        return (entries[(trials << BITS) | bucket] & 0xff) - bias(trials);
      }
    }
    return row.valueAt(bucket, random.nextDouble());
  }

  private Remainders makeRow(int trials) {
    if (trials << BITS >= entries.length) {
      entries = Arrays.copyOf(entries, Integer.highestOneBit(trials) << (BITS + 1));
    }
    int mode = Math.min(trials, (int) ((trials + 1) * chance));
    int low = mode;
    double lowest = 1;
    while (low > 0 && chance < 1 && lowest > NEGLIGIBLE) {
      lowest /= nextOverThis(trials, --low);
    }
    int high = mode;
    for (double term = 1; high < trials && term > NEGLIGIBLE; high++) {
      term *= nextOverThis(trials, high);
    }
    double[] shares = new double[high - low + 1];
    shares[0] = lowest;
    double total = lowest;
    for (int i = 1; i < shares.length; i++) {
      shares[i] = shares[i - 1] * nextOverThis(trials, low + i - 1);
      total += shares[i];
    }

    int start = trials << BITS;
    int filled = 0;
    for (int i = 0; i < shares.length; i++) {
      double buckets = shares[i] * (BUCKETS / total);
      int entry = low + i + bias(trials);
      int whole = entry > UNDECIDED && entry <= LARGEST_ENTRY ? (int) (buckets * ROUNDING) : 0;
      Arrays.fill(entries, start + filled, start + filled + whole, (byte) entry);
      filled += whole;
      shares[i] = Math.max(0, buckets - whole);
    }
    Remainders row = new Remainders(filled, low, shares);
    remainders[trials] = row;
    rowsUsed = Math.max(rowsUsed, trials + 1);
    return row;
  }

  /** P(value + 1) / P(value). */
  private double nextOverThis(int trials, int value) {
    return (trials - value) * chance / ((value + 1) * (1 - chance));
  }

  /** What the whole buckets of a row leave over, laid end to end across its last buckets. */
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
