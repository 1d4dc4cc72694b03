package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.engine.individual.kernel.RateNode.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Both rates of a cell in one look-up, where they go by its class and one count, and no capacity
 * changes them. An entry holds the whole levels of an attempt below which the cell divides, and
 * with death, from bit 16, those below which it divides or dies.
 */
final class Thresholds {
  /** Not known yet, or above the bound. */
  static final int UNKNOWN = -1;

  /** After so many batches, a point is likely to run long enough to pay for all its entries. */
  private static final int MANY_BATCHES = 200;

  private final PhaseRates rates;
  private final Lanes lanes;
  private final @Nullable Term key;
  private final boolean hasDeath;
  private double bound;

  /** By the key's index. The length is a power of two. */
  int[] entries = {0};

  /** No later entry is known. */
  private int lastKnown;

  // The batches since the entries last grew, and the highest rate of any entry, once it is known.
  private int batches;
  private double fastest;

  Thresholds(PhaseRates rates, Lanes lanes, boolean capacity) {
    this.rates = rates;
    this.lanes = lanes;
    hasDeath = rates.hasDeath();
    Term found = null;
    if (!capacity
        && rates.divisionTable().root() instanceof Term division
        && rates.deathTable().root() instanceof Term death) {
      int counted = division.counted() | death.counted();
      boolean alike =
          division.counted() * death.counted() == 0 || division.counted() == death.counted();
      // One type's code is the quickest index, even where only its class matters.
      counted |= lanes.width() == 1 ? 1 : 0;
      found = alike && (counted == 0 || lanes.fitAnInt()) ? Term.of(lanes, 0, counted, true) : null;
    }
    key = found;
    // Rates by class are all known from the start.
    lastKnown = key != null && key.counted() == 0 ? lastKind() : 0;
  }

  /** What an entry depends on; null where there are no entries. */
  @Nullable Term key() {
    return key;
  }

  /** Makes room for the daughters of cells with fewer than so many copies of each type. */
  void reserve(int copies) {
    batches = 0;
    fastest = Double.POSITIVE_INFINITY;
    if (key != null) {
      int last = key.index(key.counted() == 0 ? 0 : 2 * lanes.width() * copies - 1, lastKind());
      int known = entries.length;
      entries = Arrays.copyOf(entries, 2 * Integer.highestOneBit(last));
      Arrays.fill(entries, known, entries.length, UNKNOWN);
    }
  }

  private int lastKind() {
    return (2 << lanes.width()) - 1;
  }

  /** Sets the rate that takes all levels. */
  void setBound(double newBound) {
    if (key != null && newBound != bound) {
      bound = newBound;
      for (int index = 1; index <= lastKnown; index += 2) {
        entries[index] = entry(index);
      }
    }
  }

  /**
   * Whether the next batch's loop can make no daughter above the bound. For one type, this finds
   * the level of a curve such as k / (20 + k), for which interval arithmetic proves no ceiling.
   */
  boolean coverAllDaughters() {
    if (key != null && lanes.width() == 1 && ++batches == MANY_BATCHES) {
      fastest = rates.fastestBelow(entries.length / 2);
    }
    return fastest <= bound;
  }

  /** Takes over what the rates' tables know of a cell, and of those with nearly as many copies. */
  void learn(long code) {
    if (key != null && key.counted() != 0 && entries[key.index(code)] == UNKNOWN) {
      int step = lanes.width() == 1 ? 2 : lastKind() + 1;
      int index = key.index(code) & ~(step * (TermTables.BLOCK - 1));
      for (int i = 0; i < TermTables.BLOCK; i++, index += step) {
        entries[index] = entry(index);
        lastKnown = Math.max(lastKnown, index);
      }
    }
  }

  private int entry(int index) {
    int count = index >> (lanes.width() == 1 ? 1 : lanes.width() + 1);
    int kind = lanes.width() == 1 ? Math.min(index, 3) : index & lastKind();
    double division = rates.divisionTable().known(count, kind);
    double death = rates.deathTable().known(count, kind);
    // The rates' own bound may have risen since, which the next realisation must not inherit.
    boolean covered = division >= 0 && death >= 0 && division + death <= bound;
    return covered ? of(division, death, Attempts.LEVELS / bound, hasDeath) : UNKNOWN;
  }

  static int of(double division, double death, double scale, boolean hasDeath) {
    int dividing = wholeLevels(division * scale);
    return hasDeath ? dividing | (wholeLevels((division + death) * scale) << 16) : dividing;
  }

  /**
   * Rounds down without the branch that a cast has: a sum with 1.5 * 2^52 is rounded to a whole
   * number, which is then its last bits. One that is whole and odd comes out 1 less, which only
   * leaves another level to the plain code.
   */
  static int wholeLevels(double levels) {
    return (int) Double.doubleToRawLongBits(levels - 0.5 + 0x1.8p52);
  }
}
