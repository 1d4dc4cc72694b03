package ecdnasweep.engine.individual.kernel;

import static ecdnasweep.engine.individual.kernel.InheritanceShape.SPLIT_ROUND;
import static ecdnasweep.random.LawTable.BITS;

import ecdnasweep.random.LawTable;
import ecdnasweep.random.SplitTable;
import java.lang.invoke.MethodHandles;

/**
 * The {@link ShapedLoop} in ints, for one type that is only split, or two fair ones. It is written
 * by hand because it takes half the instructions, and these are the commonest jobs. It too runs
 * only as a {@link ClassCopies copy}.
 */
final class SplittingLoop {
  private static final LoopShape SHAPE =
      ClassCopies.shapeOf(MethodHandles.lookup(), LoopShape.class);
  private static final CompiledRates RATES = SHAPE.rates().compiled();
  private static final boolean DEATH = SHAPE.rates().death() != null;
  private static final boolean BY_CLASS = SHAPE.rates().isByClass();
  private static final boolean DEAR_GUARD = SHAPE.rates().hasDearGuard();
  private static final boolean IS_FAIR = SHAPE.inheritance().fair() != 0;
  private static final boolean TWO = SHAPE.lanes().width() == 2;
  private static final byte[] FAIR =
      (TWO ? SplitTable.FAIR_FIRST : SplitTable.FAIR_LARGER).entries();
  private static final int BIAS = TWO ? LawTable.MIDDLE * (1 + (1 << 15)) : LawTable.LEAST;
  private static final int ROWS = (LawTable.ROWS / 2 - 1) << BITS;
  private static final int TOO_MANY = (int) SHAPE.lanes().beyond(LawTable.ROWS / 2);

  private SplittingLoop() {}

  /** See {@link Loop#run}. */
  static long run(
      Batch batch,
      PhaseLaw law,
      int[] codes,
      long[] unused,
      int[] numbers,
      int[] thresholds,
      int from,
      int end) {
    byte[] splits = law.inheritance.splits[0].entries();
    int tooMany = BY_CLASS ? TOO_MANY : (int) law.tooMany;
    int size = batch.cells.listed();
    int gaps = DEATH ? batch.gaps : 0;
    int i = from;
    for (int next = Attempts.slot(numbers, i); i < end; i++) {
      int slot = TWO ? next : Attempts.slot(numbers, i);
      next = TWO ? Attempts.slot(numbers, i + 1) : 0;
      int code = codes[slot];
      if (TWO ? (code & tooMany) != 0 : code < 0 || code >= thresholds.length) {
        break;
      }
      // They are known only for cells that the tables have room for.
      int limits = TWO ? RATES.limits(batch, law, thresholds, code, 1) : thresholds[code];
      int toDivide = Attempts.level(numbers, i) - (DEATH ? limits & 0xffff : limits);
      int toHappen = DEATH ? Attempts.level(numbers, i) - (limits >> 16) : toDivide;
      if ((!BY_CLASS && limits < 0) || toDivide == 0 || toHappen == 0) {
        break;
      }
      if (DEAR_GUARD && toHappen > 0) {
        continue;
      }
      int divides = toDivide >> 31;
      int index = ((code << (BITS - 1)) & ROWS) + Attempts.bucket(numbers, i, 1, SPLIT_ROUND, 0);
      int entry = (IS_FAIR ? FAIR[index] : splits[index & (splits.length - 1)]) & 0xff;
      int redRow = (code >>> (16 - BITS)) & ROWS;
      int red = TWO ? FAIR[redRow + Attempts.bucket(numbers, i, 2, SPLIT_ROUND, 1)] & 0xff : 0;
      int surplus = (entry + (red << 15) - BIAS) & divides;
      if ((TWO ? ((entry - 1) | (red - 1)) & divides : surplus) < 0) {
        break;
      }
      int first = code + 2 * surplus;
      int second = (code & divides) - 2 * surplus;
      if (SHAPE.rates().guarded()
          && (!DEAR_GUARD || divides != 0)
          && !RATES.cover(law, thresholds, first, second)) {
        break;
      }
      int dies = DEATH ? (toHappen >> 31) ^ divides : 0;
      codes[slot] = first & ~dies;
      codes[size] = second;
      size -= divides;
      if (DEATH) {
        numbers[gaps] = slot;
        gaps -= dies;
      }
    }
    if (DEATH) {
      batch.gaps = gaps;
    }
    return Loop.result(size, i);
  }
}
