package ecdnasweep.engine.individual.kernel;

import static ecdnasweep.engine.individual.kernel.Attempts.COLUMN;
import static ecdnasweep.engine.individual.kernel.Attempts.FIRSTS;
import static ecdnasweep.engine.individual.kernel.Attempts.MOTHERS;
import static ecdnasweep.engine.individual.kernel.Attempts.SECONDS;
import static ecdnasweep.random.LawTable.BITS;

import ecdnasweep.random.BinomialTable;
import ecdnasweep.random.LawTable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * The {@link Lookahead} and the {@link ShapedLoop} for the paper's model: two fair types that
 * switch, with rates by class and no death. It is written by hand because they take a quarter
 * longer. A pair is a yellow and a red number in the halves of an int.
 */
final class SwitchingLoop {
  static final Loop LOOP = Loop.of(MethodHandles.lookup(), SwitchingLoop::workOut);

  /** Not final, so that the compiler does not inline it: see {@link Loop}. */
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle store =
      Loop.find(
          MethodHandles.lookup(),
          "store",
          int[].class,
          int[].class,
          int.class,
          int.class,
          int.class);

  private static final int BOTH = 0x10001;

  /** The lanes' top bits. With one flipped a code is no cell's; a wide one needs the upper. */
  private static final int NO_CELL = 0x40008000;

  private static final byte[] FAIR = BinomialTable.FAIR.entries();

  // Columns of Attempts.numbers. The last three take the place of what is no longer needed.
  private static final int YELLOW = Attempts.SPARE;
  private static final int RED = YELLOW + COLUMN;
  private static final int SWITCHED = RED + COLUMN;
  private static final int DOUBLED = SECONDS;
  private static final int SPLITS = FIRSTS;
  private static final int MARGINS = YELLOW;

  private SwitchingLoop() {}

  /** See {@link Loop#run}. It must follow {@link #workOut}. */
  static long run(
      Batch batch,
      PhaseLaw law,
      int[] codes,
      long[] unused,
      int[] numbers,
      int[] thresholds,
      int from,
      int end) {
    BinomialTable[] link = law.inheritance.links[0];
    int tooMany = tooMany(law);
    int size = batch.cells.listed();
    for (int i = from; ; i++) {
      long reached = storeApart(codes, numbers, i, end, size);
      i = (int) reached;
      size = (int) (reached >>> Integer.SIZE);
      if (i == end) {
        return reached;
      }
      // The slot has changed since the passes, or a table has left a doubt.
      int slot = Attempts.slot(numbers, i);
      int code = codes[slot];
      int margin = Attempts.level(numbers, i) - thresholds[Lookahead.LANES.kind(code)];
      if ((code & tooMany) != 0 || margin == 0) {
        return reached;
      }
      if (margin < 0) {
        int doubled = doubled(code) + turnedRed(draw(link[0], link[1], doubled(code), batch, i, 1));
        int share = draw(BinomialTable.FAIR, BinomialTable.FAIR, doubled, batch, i, 0);
        codes[slot] = code(share);
        codes[size++] = code(doubled - share);
      }
    }
  }

  private static long storeApart(int[] codes, int[] numbers, int from, int end, int listed) {
    try {
      return (long) store.invokeExact(codes, numbers, from, end, listed);
    } catch (Throwable e) {
      throw Loop.unchecked(e);
    }
  }

  /** Stores the outcomes up to the first whose mother is not in her slot. */
  static long store(int[] codes, int[] numbers, int from, int end, int listed) {
    int size = listed;
    int i = from;
    for (; i < end && codes[Attempts.slot(numbers, i)] == numbers[MOTHERS + i]; i++) {
      int second = numbers[SECONDS + i];
      codes[Attempts.slot(numbers, i)] = numbers[FIRSTS + i];
      codes[size] = second;
      size += second & 1;
    }
    return Loop.result(size, i);
  }

  private static int draw(
      BinomialTable ofYellow, BinomialTable ofRed, int pair, Batch batch, int i, int round) {
    int[] numbers = batch.attempts.numbers;
    int yellow =
        ofYellow.sample(pair & 0xffff, Attempts.bucket(numbers, i, 2, round, 0), batch.random);
    int red = ofRed.sample(pair >>> 16, Attempts.bucket(numbers, i, 2, round, 1), batch.random);
    return yellow | (red << 16);
  }

  /** Each pass is a method of its own, as the compiler vectorises only short loops. */
  private static void workOut(Batch batch, PhaseLaw law, int count) {
    int[] numbers = batch.attempts.numbers;
    indexSwitches(numbers, count);
    lookUpSwitches(switches(law, 0), switches(law, 1), numbers, count);
    switchCopies(numbers, count);
    indexSplits(numbers, count);
    lookUpSplits(numbers, count);
    findMargins(law.thresholds.entries, numbers, count);
    markDoubts(numbers, count, tooMany(law) & (Integer.MAX_VALUE >> 1));
    split(numbers, count);
    decide(numbers, count);
  }

  private static void indexSwitches(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      int code = numbers[MOTHERS + i];
      numbers[YELLOW + i] = index(code & 0xfffe, numbers, i, 1, 0);
      numbers[RED + i] = index(code >>> 16 << 1, numbers, i, 1, 1);
    }
  }

  private static void lookUpSwitches(byte[] toRed, byte[] toYellow, int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      numbers[SWITCHED + i] = entries(toRed, toYellow, numbers[YELLOW + i], numbers[RED + i]);
    }
  }

  private static void switchCopies(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      numbers[DOUBLED + i] = doubled(numbers[MOTHERS + i]) + turnedRed(numbers[SWITCHED + i]);
    }
  }

  private static void indexSplits(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      int doubled = numbers[DOUBLED + i];
      numbers[YELLOW + i] = index(doubled, numbers, i, 0, 0);
      numbers[RED + i] = index(doubled >>> 16, numbers, i, 0, 1);
    }
  }

  private static void lookUpSplits(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      numbers[SPLITS + i] = entries(FAIR, FAIR, numbers[YELLOW + i], numbers[RED + i]);
    }
  }

  /** The level less the threshold, which masks pick here in place of a look-up. */
  private static void findMargins(int[] thresholds, int[] numbers, int count) {
    int free = thresholds[1];
    int forYellow = thresholds[3] - free;
    int forRed = thresholds[5] - free;
    int forBoth = thresholds[7] - free - forYellow - forRed;
    for (int i = 0; i < count; i++) {
      // Any copies carry into the top bit of their lane, as in Lanes.kind.
      int carried = numbers[MOTHERS + i] + 0x3fff7ffe;
      int live = (carried << 31) >> 31;
      int yellow = (carried << 16) >> 31;
      int red = (carried << 1) >> 31;
      int threshold = (live & free) + (yellow & forYellow) + (red & (forRed + (yellow & forBoth)));
      numbers[MARGINS + i] = Attempts.level(numbers, i) - threshold;
    }
  }

  /**
   * Each doubt sets a bit of {@link #NO_CELL}: an entry of 0 less 1, a tie, and the negative of too
   * many copies. So the last argument must lack the top two bits, or a wide cell would not.
   */
  private static void markDoubts(int[] numbers, int count, int tooMany) {
    for (int i = 0; i < count; i++) {
      int code = numbers[MOTHERS + i];
      int margin = numbers[MARGINS + i];
      int undecided = (numbers[SWITCHED + i] - BOTH) | (numbers[SPLITS + i] - BOTH);
      int tied = (margin - 1) & ~margin;
      numbers[MOTHERS + i] = code ^ ((undecided | tied | -(code & tooMany)) & NO_CELL);
    }
  }

  private static void split(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      int doubled = numbers[DOUBLED + i];
      int share = share(doubled, numbers[SPLITS + i]);
      numbers[FIRSTS + i] = code(share);
      numbers[SECONDS + i] = code(doubled - share);
    }
  }

  private static void decide(int[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      int code = numbers[MOTHERS + i];
      int divides = numbers[MARGINS + i] >> 31;
      numbers[FIRSTS + i] = code ^ ((code ^ numbers[FIRSTS + i]) & divides);
      numbers[SECONDS + i] &= divides;
    }
  }

  private static byte[] switches(PhaseLaw law, int type) {
    return Lookahead.entries(law.inheritance.links[0], law.inheritance.shape.sources(), type);
  }

  private static int tooMany(PhaseLaw law) {
    return (int) law.tooMany | Lookahead.TOO_MANY;
  }

  private static int doubled(int code) {
    return (code & -2) + (code & 0xffff0000);
  }

  /** What a pair of entries of switching adds to a pair of copies. */
  private static int turnedRed(int switched) {
    return (switched << 16) + (switched >>> 16) - switched;
  }

  /** A red half above a yellow row lands beyond any table's mask. */
  private static int index(int row, int[] numbers, int i, int round, int type) {
    return (row << BITS) | Attempts.bucket(numbers, i, 2, round, type);
  }

  private static int entries(byte[] ofYellow, byte[] ofRed, int yellow, int red) {
    return (ofYellow[yellow & (ofYellow.length - 1)] & 0xff)
        | ((ofRed[red & (ofRed.length - 1)] & 0xff) << 16);
  }

  private static int share(int doubled, int splits) {
    return ((doubled >>> 1) & 0x7fff7fff) + splits - LawTable.MIDDLE * BOTH;
  }

  private static int code(int pair) {
    return pair + (pair & 0xffff) + 1;
  }
}
