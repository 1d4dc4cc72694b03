package ecdnasweep.engine.individual.twotype;

import static ecdnasweep.engine.individual.kernel.Attempts.COLUMN;
import static ecdnasweep.engine.individual.kernel.Attempts.SPARE;
import static ecdnasweep.engine.individual.kernel.Attempts.draw;
import static ecdnasweep.engine.individual.kernel.Attempts.level;
import static ecdnasweep.engine.individual.kernel.Attempts.redBucket;
import static ecdnasweep.engine.individual.kernel.Attempts.slot;
import static ecdnasweep.engine.individual.kernel.Attempts.switches;
import static ecdnasweep.engine.individual.kernel.Attempts.yellowBucket;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.BOTH;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.CARRY;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.FAIR;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.entry;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.halved;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.index;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.pair;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.red;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.surplus;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.turnedRed;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.yellow;

/**
 * Works out a batch of attempts with switching as if none of them touched the slot of another. Most
 * do not, and {@link ThinningLoops} uses an outcome only if its slot still holds the same mother.
 *
 * <p>With no attempt waiting for another, the compiler turns the arithmetic into vector
 * instructions. It does so only for short loops without look-ups, so do not merge the passes.
 */
final class Lookahead {
  // Columns of Attempts.numbers.
  private static final int MOTHER = SPARE;
  private static final int FIRST = MOTHER + COLUMN;
  private static final int SECOND = FIRST + COLUMN;
  private static final int YELLOW_INDEX = SECOND + COLUMN;
  private static final int RED_INDEX = YELLOW_INDEX + COLUMN;
  private static final int SWITCHED = RED_INDEX + COLUMN;

  // These take the place of what is no longer needed, and so stay in cache.
  private static final int DOUBLED = SECOND;
  private static final int SPLITS = FIRST;
  private static final int MARGIN = YELLOW_INDEX;

  static final int END = SWITCHED + COLUMN;

  /** Bits that no code has. They are set in a pair of entries less 1 if either is undecided. */
  private static final int NO_CELL = 0x4000 * BOTH;

  private Lookahead() {}

  /** The code that the outcome is for. It matches no cell if the tables could not decide. */
  static int mother(int[] numbers, int attempt) {
    return numbers[MOTHER + attempt];
  }

  /** What the slot holds afterwards. */
  static int first(int[] numbers, int attempt) {
    return numbers[FIRST + attempt];
  }

  /** The new cell, or an empty slot's code if the attempt fails. */
  static int second(int[] numbers, int attempt) {
    return numbers[SECOND + attempt];
  }

  static void run(RateTables tables, int[] codes, int[] numbers, int count) {
    byte[] toRed = tables.yellowSwitches().entries();
    byte[] toYellow = tables.redSwitches().entries();
    findMothers(codes, numbers, count);
    indexSwitches(numbers, count);
    lookUpSwitches(toRed, toYellow, numbers, count);
    switchCopies(numbers, count);
    indexSplits(numbers, count);
    lookUpSplits(numbers, count);
    findMargins(tables.thresholds(), numbers, count);
    markUndecided(CodeArithmetic.tooMany(toRed, toYellow), numbers, count);
    divide(numbers, count);
  }

  private static void findMothers(int[] codes, int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      numbers[MOTHER + i] = codes[slot(numbers, i)];
    }
  }

  private static void indexSwitches(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      setIndexes(numbers, i, mother(numbers, i) << 1, switches(numbers, i));
    }
  }

  private static void lookUpSwitches(byte[] toRed, byte[] toYellow, int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      numbers[SWITCHED + i] = entries(toRed, toYellow, numbers, i);
    }
  }

  private static void switchCopies(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      int switched = numbers[SWITCHED + i];
      numbers[DOUBLED + i] =
          (mother(numbers, i) << 1) + turnedRed(yellow(switched) - red(switched));
    }
  }

  private static void indexSplits(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      setIndexes(numbers, i, numbers[DOUBLED + i], draw(numbers, i));
    }
  }

  private static void lookUpSplits(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      numbers[SPLITS + i] = entries(FAIR, FAIR, numbers, i);
    }
  }

  /** The level less the threshold, which masks pick here in place of a look-up. */
  private static void findMargins(int[] thresholds, int[] numbers, int count) {
    int free = thresholds[4];
    int forYellow = thresholds[5] - free;
    int forRed = thresholds[6] - free;
    int forBoth = thresholds[7] - free - forYellow - forRed;
    for (int i = 0; i < count; i++) {
      int carried = mother(numbers, i) + CARRY;
      int live = carried >> 31;
      int red = (carried << 1) >> 31;
      int yellow = (carried << 17) >> 31;
      int threshold = (live & free) + (yellow & forYellow) + (red & (forRed + (yellow & forBoth)));
      numbers[MARGIN + i] = level(draw(numbers, i)) - threshold;
    }
  }

  private static void markUndecided(int tooMany, int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      int code = mother(numbers, i);
      int margin = numbers[MARGIN + i];
      int undecided = (numbers[SWITCHED + i] - BOTH) | (numbers[SPLITS + i] - BOTH);
      int tied = (margin - 1) & ~margin;
      numbers[MOTHER + i] = code | ((undecided | tied | -(code & tooMany)) & NO_CELL);
    }
  }

  private static void divide(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      int code = mother(numbers, i);
      int doubled = numbers[DOUBLED + i];
      int divides = numbers[MARGIN + i] >> 31;
      int first = halved(doubled) + surplus(numbers[SPLITS + i]);
      numbers[FIRST + i] = code ^ ((code ^ first) & divides);
      numbers[SECOND + i] = (doubled - first) & divides;
    }
  }

  private static void setIndexes(int[] numbers, int i, int copies, int buckets) {
    // The red copies land above any table's mask.
    numbers[YELLOW_INDEX + i] = index(copies, yellowBucket(buckets));
    numbers[RED_INDEX + i] = index(red(copies), redBucket(buckets));
  }

  /** The yellow index looked up in the first table, and the red one in the second. */
  private static int entries(byte[] first, byte[] second, int[] numbers, int i) {
    return pair(entry(first, numbers[YELLOW_INDEX + i]), entry(second, numbers[RED_INDEX + i]));
  }
}
