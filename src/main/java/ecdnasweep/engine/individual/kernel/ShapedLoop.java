package ecdnasweep.engine.individual.kernel;

import static ecdnasweep.engine.individual.kernel.InheritanceShape.HUB_ROUND;
import static ecdnasweep.engine.individual.kernel.InheritanceShape.JOIN_ROUND;
import static ecdnasweep.engine.individual.kernel.InheritanceShape.SPLIT_ROUND;
import static ecdnasweep.random.LawTable.BITS;

import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.random.BinomialTable;
import ecdnasweep.random.LawTable;
import ecdnasweep.random.SplitTable;
import java.lang.invoke.MethodHandles;

/**
 * The hot loop, for the whole model. It runs only as a {@link ClassCopies copy}, where every test
 * of a constant below costs nothing.
 *
 * <p>It holds no call, so that its variables stay in registers, and has masks in place of branches
 * that a processor cannot predict. A mask has all bits set for yes. It stops at an attempt that
 * tables cannot decide. Steps for types 0 to 5 are written out, since the compiler would not unroll
 * them. Copies are held in {@link Lanes}, without a code's lowest bit.
 */
final class ShapedLoop {
  private static final LoopShape SHAPE =
      ClassCopies.shapeOf(MethodHandles.lookup(), LoopShape.class);
  private static final CompiledRates RATES = SHAPE.rates().compiled();
  private static final Lanes LANES = SHAPE.lanes();
  private static final InheritanceShape COPIES = SHAPE.inheritance();
  private static final int WIDTH = LANES.width();
  private static final int LANE = LANES.bits();
  private static final boolean IN_INTS = LANES.fitAnInt();

  private static final boolean LOOKS_AHEAD = SHAPE.looksAhead();

  private static final boolean DEATH = SHAPE.rates().death() != null;
  private static final boolean BY_CLASS = SHAPE.rates().isByClass();

  private static final int TABLED = PhaseLaw.mostReach(LANES);

  private static final long TOO_MANY = LANES.beyond(TABLED);
  private static final long TOO_MANY_TO_SPLIT = ~(LANES.ones() * (2 * TABLED - 1));

  /** Only the narrowest lanes can fill up in one division. */
  private static final boolean OVERFLOWS = TABLED > LANES.most();

  private static final int RANDOM = COPIES.random();
  private static final int FAIR = COPIES.fair();
  private static final int HUB = COPIES.hub();
  private static final int LOSING = COPIES.losing();
  private static final int SOURCES = COPIES.sources();
  private static final int GAINING = COPIES.gaining();
  private static final int LINKS = COPIES.links();
  private static final boolean CHANGES_FIRST = COPIES.changesFirst();
  private static final boolean SORTS = COPIES.sortsDaughters();
  private static final long RANDOM_ONES = LANES.each(1, RANDOM);
  private static final long LOSING_ONES = LANES.each(1, LOSING);
  private static final long SOURCE_ONES = LANES.each(1, SOURCES);
  private static final long GAINING_ONES = LANES.each(1, GAINING);
  private static final long SPLIT_BIAS = RANDOM_ONES * (SORTS ? LawTable.LEAST : LawTable.MIDDLE);

  private static final byte[] FAIR_ENTRIES =
      (CHANGES_FIRST ? BinomialTable.FAIR : SORTS ? SplitTable.FAIR_LARGER : SplitTable.FAIR_FIRST)
          .entries();

  /** Unless it is dear, working out a division for every attempt beats a mispredicted branch. */
  private static final boolean ALWAYS_DIVIDES =
      !SHAPE.lineages() && LINKS < 3 && !SHAPE.rates().hasDearGuard();

  /** In place of copies, where the tables cannot decide. */
  private static final long UNDECIDED = -1;

  private ShapedLoop() {}

  /** See {@link Loop#run}. */
  static long run(
      Batch batch,
      PhaseLaw phase,
      int[] ints,
      long[] longs,
      int[] numbers,
      int[] thresholds,
      int from,
      int end) {
    Inheritance law = phase.inheritance;
    int size = batch.cells.listed();
    int gaps = DEATH ? batch.gaps : 0;
    int i = from;
    for (int next = Attempts.slot(numbers, i); i < end; i++) {
      int slot = next;
      next = Attempts.slot(numbers, i + 1);
      long code = IN_INTS ? ints[slot] : longs[slot];
      if (LOOKS_AHEAD) {
        int mother = numbers[Attempts.MOTHERS + i];
        int kept = numbers[Attempts.FIRSTS + i];
        int born = numbers[Attempts.SECONDS + i];
        if ((int) code == mother) {
          ints[slot] = kept;
          ints[size] = born;
          size += born & 1;
          if (DEATH) {
            numbers[gaps] = slot;
            gaps += (mother ^ kept) & 1;
          }
          continue;
        }
        if (mother == Lookahead.UNDECIDED) {
          break;
        }
      }
      if ((code & phase.tooMany) != 0) {
        break;
      }
      double room = SHAPE.rates().capacity() ? Batch.room(batch.capacity, size - gaps) : 1;
      int limits = RATES.limits(batch, phase, thresholds, code, room);
      int toDivide = Attempts.level(numbers, i) - (DEATH ? limits & 0xffff : limits);
      int toHappen = DEATH ? Attempts.level(numbers, i) - (limits >> 16) : toDivide;
      if ((!BY_CLASS && limits < 0) || toDivide == 0 || toHappen == 0) {
        break;
      }
      long divides = toDivide >> 31;
      long happens = toHappen >> 31;

      long first = 0;
      long second = 0;
      if (ALWAYS_DIVIDES || divides != 0) {
        // The look-ups do not wait to learn whether she divides. If not, their doubts do not count.
        long doubled = code & -2;
        if (CHANGES_FIRST
            && ((doubled = changed(law, doubled, 0, numbers, i)) & TOO_MANY_TO_SPLIT) != 0
            && divides != 0) {
          break;
        }
        long entries = splits(law, doubled, numbers, i);
        if (isUndecided(entries, RANDOM_ONES) && divides != 0) {
          break;
        }
        first =
            2 * (entries - SPLIT_BIAS) + (CHANGES_FIRST ? doubled & ~LANES.ones() : doubled) + 1;
        second = 2 * doubled + 2 - first;
        if (COPIES.changesDaughters() || GAINING != 0) {
          first = 2 * daughter(law, first >>> 1, 0, numbers, i) + 1;
          second = 2 * daughter(law, second >>> 1, 1, numbers, i) + 1;
          if (((first | second) & divides) < 0) {
            break;
          }
        }
        if (OVERFLOWS && ((first | second) & TOO_MANY & divides) != 0) {
          break;
        }
        if (SHAPE.rates().guarded()
            && !RATES.cover(phase, thresholds, first, second)
            && divides != 0) {
          break;
        }
        if (SHAPE.lineages()) {
          int[] origins = batch.cells.origins();
          origins[slot] = batch.lineages.add(origins[slot], batch.clock.times()[i]);
          origins[size] = origins[slot];
        }
      }
      long kept = (code & ~happens) | (first & divides);
      if (IN_INTS) {
        ints[slot] = (int) kept;
        ints[size] = (int) (second & divides);
      } else {
        longs[slot] = kept;
        longs[size] = second & divides;
      }
      size -= (int) divides;
      if (DEATH) {
        numbers[gaps] = slot;
        gaps -= (int) (happens ^ divides);
      }
      if (SHAPE.watched() > 0 && holdsAfter(batch, code, happens, first, second, divides)) {
        i++;
        break;
      }
    }
    if (DEATH) {
      batch.gaps = gaps;
    }
    return Loop.result(size, i);
  }

  private static boolean holdsAfter(
      Batch batch, long mother, long gone, long first, long second, long born) {
    return batch.watch.holdsAfter(
        SHAPE.watched(), classOf(mother), (int) gone, classOf(first), classOf(second), (int) born);
  }

  private static int classOf(long code) {
    return LANES.kind(code) >> 1;
  }

  /** For each random type, in its lane, the entry for the first daughter's share. */
  private static long splits(Inheritance law, long doubled, int[] numbers, int i) {
    return ((RANDOM & 1) == 0 ? 0 : split(0, law, doubled, numbers, i))
        + ((RANDOM & 2) == 0 ? 0 : split(1, law, doubled, numbers, i))
        + ((RANDOM & 4) == 0 ? 0 : split(2, law, doubled, numbers, i))
        + ((RANDOM & 8) == 0 ? 0 : split(3, law, doubled, numbers, i))
        + ((RANDOM & 16) == 0 ? 0 : split(4, law, doubled, numbers, i))
        + ((RANDOM & 32) == 0 ? 0 : split(5, law, doubled, numbers, i));
  }

  private static long split(int type, Inheritance law, long doubled, int[] numbers, int i) {
    int bucket = bucket(numbers, i, SPLIT_ROUND, type);
    if ((FAIR >> type & 1) != 0) {
      int row = CHANGES_FIRST ? row(doubled, type, 0) : row(doubled, type, 1);
      return (FAIR_ENTRIES[row + bucket] & 0xffL) << (type * LANE);
    }
    if ((HUB >> type & 1) != 0) {
      int toJoin = bucket(numbers, i, JOIN_ROUND, type) - Thresholds.wholeLevels(law.joins[type]);
      if (toJoin == 0) {
        return LawTable.UNDECIDED;
      }
      bucket ^= (bucket ^ bucket(numbers, i, HUB_ROUND, 0)) & (toJoin >> 31);
    }
    return entry(law.splits[type].entries(), row(doubled, type, 1) | bucket) << (type * LANE);
  }

  /** A daughter's copies after all that follows the split. */
  private static long daughter(Inheritance law, long born, int daughter, int[] numbers, int i) {
    long copies = COPIES.changesDaughters() ? changed(law, born, daughter, numbers, i) : born;
    long gained = draws(GAINING, law.gains, GAINING_ONES, COPIES.gainRound(daughter), numbers, i);
    boolean full = OVERFLOWS && (copies & (TOO_MANY >>> 1)) != 0;
    return copies == UNDECIDED || full || isUndecided(gained, GAINING_ONES)
        ? UNDECIDED
        : copies + gained - GAINING_ONES;
  }

  /** The copies after loss and switching, which takes a round for each link of the chains. */
  private static long changed(Inheritance law, long before, int daughter, int[] numbers, int i) {
    long lost = draws(LOSING, law.losses, before, COPIES.lossRound(daughter), numbers, i);
    if (isUndecided(lost, LOSING_ONES)) {
      return UNDECIDED;
    }
    long left = before - (lost - LOSING_ONES);
    long copies = left;
    // Those that take a link, in the lanes of the types that they come from.
    long moving = left;
    long large = left & (LANES.ones() * 0x200);
    for (int link = 0; link < LINKS && (LINKS < 3 || moving != 0); link++) {
      moving =
          draws(SOURCES, law.links[link], moving, COPIES.linkRound(daughter, link), numbers, i);
      if (isUndecided(moving, SOURCE_ONES)) {
        return UNDECIDED;
      }
      moving -= SOURCE_ONES;
      copies += moved(moving, law.moves[link]);
      large |= moving & (LANES.ones() * 0xc0);
    }
    // Under 512 copies and 5 times 63 fit a lane. One that has overflowed has taken from the total.
    return OVERFLOWS && LINKS > 0 && large != 0 && sum(copies) != sum(left) ? UNDECIDED : copies;
  }

  private static int sum(long copies) {
    return LANES.total(copies << 1);
  }

  private static long moved(long moving, long[] moves) {
    return ((SOURCES & 1) == 0 ? 0 : moved(0, moving, moves))
        + ((SOURCES & 2) == 0 ? 0 : moved(1, moving, moves))
        + ((SOURCES & 4) == 0 ? 0 : moved(2, moving, moves))
        + ((SOURCES & 8) == 0 ? 0 : moved(3, moving, moves))
        + ((SOURCES & 16) == 0 ? 0 : moved(4, moving, moves))
        + ((SOURCES & 32) == 0 ? 0 : moved(5, moving, moves))
        - (LINKS == 1 ? moving : 0);
  }

  /** What a type's moving copies add to the lanes. With one link, only what their target gets. */
  private static long moved(int type, long moving, long[] moves) {
    if (LINKS > 1) {
      return ((moving >>> (type * LANE)) & 0xff) * moves[type];
    }
    int to = (COPIES.firstTargets() >> (3 * type) & 7) * LANE;
    return shifted(moving, type * LANE, to) & (0xffL << to);
  }

  /** For each of these types, in its lane, the entry of its table for its lane of trials. */
  private static long draws(
      int types, BinomialTable[] tables, long trials, int round, int[] numbers, int i) {
    return ((types & 1) == 0 ? 0 : draw(0, tables, trials, round, numbers, i))
        + ((types & 2) == 0 ? 0 : draw(1, tables, trials, round, numbers, i))
        + ((types & 4) == 0 ? 0 : draw(2, tables, trials, round, numbers, i))
        + ((types & 8) == 0 ? 0 : draw(3, tables, trials, round, numbers, i))
        + ((types & 16) == 0 ? 0 : draw(4, tables, trials, round, numbers, i))
        + ((types & 32) == 0 ? 0 : draw(5, tables, trials, round, numbers, i));
  }

  private static long draw(
      int type, BinomialTable[] tables, long trials, int round, int[] numbers, int i) {
    return entry(tables[type].entries(), row(trials, type, 0) | bucket(numbers, i, round, type))
        << (type * LANE);
  }

  private static long entry(byte[] entries, int index) {
    return entries[index & (entries.length - 1)] & 0xff;
  }

  /**
   * Where the row begins for a type's lane, without so many of its lowest bits. The mask shows the
   * compiler that the shared tables have such a row.
   */
  private static int row(long copies, int type, int dropped) {
    return (int) shifted(copies, type * LANE + dropped, BITS)
        & ((((2 * TABLED) >> dropped) - 1) << BITS);
  }

  /** Brings one bit to the place of another. */
  private static long shifted(long word, int from, int to) {
    return to > from ? word << (to - from) : word >>> (from - to);
  }

  private static int bucket(int[] numbers, int i, int round, int type) {
    return Attempts.bucket(numbers, i, WIDTH, round, type);
  }

  /** Taking 1 from an entry of 0 sets the bit above it. The other argument is 1 in their lanes. */
  private static boolean isUndecided(long entries, long ones) {
    return (ones & (ones - 1)) == 0
        ? ones != 0 && entries == 0
        : ((entries - ones) & (ones << Byte.SIZE)) != 0;
  }
}
