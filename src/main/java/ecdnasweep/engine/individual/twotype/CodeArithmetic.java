package ecdnasweep.engine.individual.twotype;

import static ecdnasweep.engine.individual.twotype.PackedCells.LIVE;
import static ecdnasweep.engine.individual.twotype.PackedCells.RED_SHIFT;
import static ecdnasweep.random.BinomialTable.BITS;
import static ecdnasweep.random.BinomialTable.FAIR_BIAS;

import ecdnasweep.random.BinomialTable;

/**
 * Arithmetic and look-ups for the hot loops, on a cell's code or on a yellow and a red number
 * packed like one. Every table's length is a power of two: a mask spares the bounds check, and what
 * it keeps alive.
 */
final class CodeArithmetic {
  /** Times this, a number stands in both halves. */
  static final int BOTH = (1 << RED_SHIFT) + 1;

  /** Added to a code, any yellow copy carries into bit 14, and any red one into bit 30. */
  static final int CARRY = 0x3fff * BOTH;

  /** The bits of a cell whose doubled copies might not fit {@link #FAIR} if they all switched. */
  static final int TOO_MANY = ~(LIVE | (RateTables.TABLED_COPIES / 2 - 1) * BOTH);

  static final byte[] FAIR = BinomialTable.FAIR.entries();

  private CodeArithmetic() {}

  /** As {@link #TOO_MANY}, and also for the switching tables as long as they are now. */
  static int tooMany(byte[] toRed, byte[] toYellow) {
    int yellow = (toRed.length >> (BITS + 1)) - 1;
    int red = (toYellow.length >> (BITS + 1)) - 1;
    return TOO_MANY | ~(LIVE | yellow | (red << RED_SHIFT));
  }

  /** 0 for an empty slot; else 4, plus 1 if there are yellow copies and 2 if there are red. */
  static int kind(int code) {
    // The product brings bit 14 up to 29.
    return (((code + CARRY) & 0xc0004000) * 0x8001) >>> 29;
  }

  static int yellow(int copies) {
    return copies & 0xffff;
  }

  static int red(int copies) {
    return copies >>> RED_SHIFT;
  }

  static int total(int copies) {
    return yellow(copies) + red(copies);
  }

  static int pair(int yellow, int red) {
    return yellow + (red << RED_SHIFT);
  }

  /** A living cell with half of each type, rounded down. */
  static int halved(int copies) {
    return LIVE | ((copies >>> 1) & 0x7fff7fff);
  }

  static int turnedRed(int copies) {
    return (copies << RED_SHIFT) - copies;
  }

  /** What the first daughter has above {@link #halved}, for a pair of entries of {@link #FAIR}. */
  static int surplus(int splits) {
    return splits - FAIR_BIAS * BOTH;
  }

  static int threshold(int[] thresholds, int index) {
    return thresholds[index & (thresholds.length - 1)];
  }

  static int index(int trials, int bucket) {
    return (trials << BITS) | bucket;
  }

  static int entry(byte[] table, int index) {
    return table[index & (table.length - 1)] & 0xff;
  }

  static int fair(int trials, int bucket) {
    return entry(FAIR, index(trials, bucket));
  }

  static int switched(byte[] table, int trials, int bucket) {
    return entry(table, index(trials, bucket));
  }
}
