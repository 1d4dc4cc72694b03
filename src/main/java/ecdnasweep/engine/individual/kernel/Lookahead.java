package ecdnasweep.engine.individual.kernel;

import static ecdnasweep.engine.individual.kernel.Inheritance.has;
import static ecdnasweep.engine.individual.kernel.InheritanceShape.HUB_ROUND;
import static ecdnasweep.engine.individual.kernel.InheritanceShape.JOIN_ROUND;
import static ecdnasweep.engine.individual.kernel.InheritanceShape.SPLIT_ROUND;
import static ecdnasweep.random.LawTable.BITS;

import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.random.BinomialTable;
import ecdnasweep.random.LawTable;
import java.util.Arrays;

/**
 * Works out a batch of attempts on cells of two types, as if none touched the slot of another. Most
 * do not, and an outcome is used only if its slot still holds the same mother.
 *
 * <p>With no attempt waiting for another, the compiler turns the arithmetic into vector
 * instructions, which takes up to a sixth off the time. It does so only for short loops without
 * look-ups, so do not merge the passes.
 */
final class Lookahead {
  /** A shorter batch does not pay for the passes. */
  private static final int FEWEST_ATTEMPTS = 48;

  static final Lanes LANES = Lanes.of(0b11);
  private static final int LANE = LANES.bits();
  private static final int FIRST_LANE = (1 << LANE) - 1;
  private static final int ONES = (int) LANES.ones();

  /** Switching must not take the doubled copies beyond the fair table. */
  static final int TOO_MANY = (int) LANES.beyond(LawTable.ROWS / 4);

  /** Taking 1 from an entry of 0 sets the top bit of its lane. */
  private static final int TOPS = ONES << (LANE - 1);

  // 1 in each half of an entry of Thresholds, and the top bit of each.
  private static final int HALVES = 0x10001;
  private static final int HALF_TOPS = HALVES << 15;

  // In place of a mother. No cell has an even code.
  static final int UNDECIDED = 2;
  private static final int NOT_WORKED_OUT = 4;

  // For a type that lacks a step.
  private static final byte[] NONE = {LawTable.LEAST};
  private static final byte[] HALF = {(byte) LawTable.MIDDLE};

  private final int[] mothers = column();
  private final int[] firsts = column();
  private final int[] seconds = column();

  /** The level less the thresholds, under {@link #HALF_TOPS}: those stay set for no. */
  private final int[] margins = column();

  /** Not 0 where the tables cannot decide. */
  private final int[] doubts = column();

  private final int[] buckets = column();
  private final int[] yellow = column();
  private final int[] red = column();
  private final int[] entries = column();
  private int count;

  /** With its 16 bytes of header, it is as long as a column of {@link Attempts}. */
  private static int[] column() {
    return new int[Attempts.COLUMN - 4];
  }

  void workOut(CompiledRates rates, Batch batch, PhaseLaw law, int attempts) {
    count = attempts;
    int[] numbers = batch.attempts.numbers;
    if (count < FEWEST_ATTEMPTS) {
      Arrays.fill(numbers, Attempts.MOTHERS, Attempts.MOTHERS + count, NOT_WORKED_OUT);
      return;
    }
    Inheritance steps = law.inheritance;
    InheritanceShape shape = steps.shape;
    System.arraycopy(numbers, Attempts.MOTHERS, mothers, 0, count);
    if (law.rates.hasDose()) {
      rates.findLimits(batch, law, mothers, entries, count);
    } else {
      findByClass(law.thresholds.entries);
    }
    findMargins(numbers, law.hasDeath ? 1 : HALVES);
    doubleCopies((int) law.tooMany | TOO_MANY);
    if (shape.changesFirst()) {
      change(batch, steps, seconds, 0);
    }
    split(batch, steps);
    for (int daughter = 0; daughter < 2; daughter++) {
      int[] copies = daughter == 0 ? firsts : seconds;
      if (shape.changesDaughters()) {
        change(batch, steps, copies, daughter);
      }
      if (shape.gaining() != 0) {
        Arrays.fill(entries, 0, count, ONES);
        draw(batch, steps.gains, shape.gaining(), entries, shape.gainRound(daughter));
        add(copies, 1);
      }
    }
    makeDaughters();
    for (int daughter = 0; daughter < 2 && !law.rates.isAtCeiling(); daughter++) {
      rates.findLimits(batch, law, daughter == 0 ? firsts : seconds, entries, count);
      doubtUnknown();
    }
    markDoubts();
    // One array takes the loop one register.
    System.arraycopy(mothers, 0, numbers, Attempts.MOTHERS, count);
    System.arraycopy(firsts, 0, numbers, Attempts.FIRSTS, count);
    System.arraycopy(seconds, 0, numbers, Attempts.SECONDS, count);
  }

  /** Masks pick the threshold of a kind of cell here, in place of a look-up. */
  private void findByClass(int[] thresholds) {
    int free = thresholds[1];
    int forYellow = thresholds[3] ^ free;
    int forRed = thresholds[5] ^ free;
    int forBoth = thresholds[7] ^ free ^ forYellow ^ forRed;
    for (int i = 0; i < count; i++) {
      int hasYellow = -(mothers[i] & (FIRST_LANE << 1)) >> 31;
      int hasRed = -(mothers[i] >>> (LANE + 1)) >> 31;
      entries[i] =
          (-(mothers[i] & 1) & free)
              ^ (hasYellow & forYellow)
              ^ (hasRed & (forRed ^ (hasYellow & forBoth)));
    }
  }

  /** A tie is a margin whose top bit goes with one level less. The factor fills both halves. */
  private void findMargins(int[] numbers, int spread) {
    for (int i = 0; i < count; i++) {
      int margin = Attempts.level(numbers, i) * HALVES + HALF_TOPS - entries[i] * spread;
      margins[i] = margin;
      doubts[i] = ((margin ^ (margin - HALVES)) & HALF_TOPS) | (entries[i] >> 31);
    }
  }

  /** A mother that does not divide gets no copies, and so needs no row of a table. */
  private void doubleCopies(int tooMany) {
    for (int i = 0; i < count; i++) {
      seconds[i] = mothers[i] & -2 & ~(margins[i] << 16 >> 31);
      doubts[i] |= mothers[i] & tooMany;
    }
  }

  private void change(Batch batch, Inheritance steps, int[] copies, int daughter) {
    InheritanceShape shape = steps.shape;
    if (shape.losing() != 0) {
      draw(batch, steps.losses, shape.losing(), copies, shape.lossRound(daughter));
      add(copies, -1);
    }
    if (shape.sources() != 0) {
      draw(batch, steps.links[0], shape.sources(), copies, shape.linkRound(daughter, 0));
      exchange(copies);
    }
  }

  private void add(int[] copies, int sign) {
    for (int i = 0; i < count; i++) {
      copies[i] += sign * (entries[i] - ONES);
      doubts[i] |= (entries[i] - ONES) & TOPS;
    }
  }

  private void exchange(int[] copies) {
    for (int i = 0; i < count; i++) {
      int moving = entries[i];
      copies[i] += ((moving & FIRST_LANE) << LANE) + (moving >>> LANE) - moving;
      doubts[i] |= (moving - ONES) & TOPS;
    }
  }

  private void split(Batch batch, Inheritance steps) {
    InheritanceShape shape = steps.shape;
    batch.attempts.copyRound(SPLIT_ROUND, buckets, count);
    if (shape.hub() != 0) {
      batch.attempts.copyRound(JOIN_ROUND, yellow, count);
      batch.attempts.copyRound(HUB_ROUND, red, count);
      join(0, Thresholds.wholeLevels(steps.joins[0]));
      join(BITS, Thresholds.wholeLevels(steps.joins[1]));
    }
    int byTrials = shape.changesFirst() ? shape.fair() : 0;
    index(seconds, ~byTrials & 1, ~byTrials >> 1 & 1);
    lookUp(splits(steps, 0, byTrials), splits(steps, 1, byTrials));
    int sorted = shape.sortsDaughters() ? (int) LANES.each(1, shape.random()) : 0;
    share(ONES * LawTable.MIDDLE - sorted * (LawTable.MIDDLE - LawTable.LEAST));
  }

  private static byte[] splits(Inheritance steps, int type, int byTrials) {
    LawTable table = has(byTrials, type) ? BinomialTable.FAIR : steps.splits[type];
    return has(steps.shape.random(), type) ? table.entries() : HALF;
  }

  /** Gives the type whose buckets begin at this bit the hub's, where it joins. */
  private void join(int shift, int limit) {
    for (int i = 0; i < count; i++) {
      int toJoin = ((yellow[i] >>> shift) & (LawTable.BUCKETS - 1)) - limit;
      buckets[i] ^=
          (((buckets[i] >>> shift) ^ red[i]) & (toJoin >>> (Integer.SIZE - BITS))) << shift;
      doubts[i] |= ((toJoin - 1) & ~toJoin) >> 31;
    }
  }

  private void share(int bias) {
    for (int i = 0; i < count; i++) {
      int first = ((seconds[i] >>> 1) & ~TOPS) + entries[i] - bias;
      firsts[i] = first;
      seconds[i] -= first;
      doubts[i] |= (entries[i] - ONES) & TOPS;
    }
  }

  /** Sets the {@link #entries} of these types' tables, in their lanes. */
  private void draw(Batch batch, BinomialTable[] tables, int types, int[] trials, int round) {
    batch.attempts.copyRound(round, buckets, count);
    index(trials, 0, 0);
    lookUp(entries(tables, types, 0), entries(tables, types, 1));
  }

  /** Of one type's table, if it is among those that have the step. */
  static byte[] entries(BinomialTable[] tables, int types, int type) {
    return has(types, type) ? tables[type].entries() : NONE;
  }

  /** A row is a lane without so many of its lowest bits. */
  private void index(int[] copies, int yellowDropped, int redDropped) {
    for (int i = 0; i < count; i++) {
      int bucket = buckets[i];
      yellow[i] =
          ((copies[i] & FIRST_LANE) >>> yellowDropped << BITS) | (bucket & (LawTable.BUCKETS - 1));
      red[i] =
          (copies[i] >>> (LANE + redDropped) << BITS)
              | ((bucket >>> BITS) & (LawTable.BUCKETS - 1));
    }
  }

  private void lookUp(byte[] ofYellow, byte[] ofRed) {
    for (int i = 0; i < count; i++) {
      entries[i] =
          (ofYellow[yellow[i] & (ofYellow.length - 1)] & 0xff)
              | ((ofRed[red[i] & (ofRed.length - 1)] & 0xff) << LANE);
    }
  }

  private void makeDaughters() {
    for (int i = 0; i < count; i++) {
      int divides = ~(margins[i] << 16 >> 31);
      firsts[i] = (mothers[i] & (margins[i] >> 31)) | ((2 * firsts[i] + 1) & divides);
      seconds[i] = (2 * seconds[i] + 1) & divides;
    }
  }

  private void doubtUnknown() {
    for (int i = 0; i < count; i++) {
      doubts[i] |= entries[i] >> 31;
    }
  }

  private void markDoubts() {
    for (int i = 0; i < count; i++) {
      mothers[i] ^= (mothers[i] ^ UNDECIDED) & ((doubts[i] | -doubts[i]) >> 31);
    }
  }
}
