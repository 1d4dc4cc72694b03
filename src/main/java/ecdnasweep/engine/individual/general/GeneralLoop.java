package ecdnasweep.engine.individual.general;

import static ecdnasweep.engine.individual.general.Batch.DOUBLED;
import static ecdnasweep.engine.individual.general.Batch.DOUBTS;
import static ecdnasweep.engine.individual.general.Batch.ENTRIES;
import static ecdnasweep.engine.individual.general.Batch.FIRSTS;
import static ecdnasweep.engine.individual.general.Batch.MOTHERS;
import static ecdnasweep.engine.individual.general.Batch.SECONDS;

import ecdnasweep.engine.individual.kernel.Attempts;
import ecdnasweep.engine.individual.twotype.DivisionDraw;
import ecdnasweep.model.Limits;
import ecdnasweep.model.MixRule;
import ecdnasweep.random.BinomialTable;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * The hot loop of the {@link GeneralKernel}, with the law of its plain code. It runs only as a copy
 * made by {@link LoopShape}, where every test of a constant below costs nothing.
 *
 * <p>The quick copy of a shape holds no call, so that its variables stay in registers. It stops at
 * an attempt that tables cannot decide, which the careful copy then carries out from the same
 * random words. Steps for types 0 to 5 are written out, since the compiler would not unroll them.
 */
final class GeneralLoop implements AttemptLoop {
  private static final LoopShape SHAPE = LoopShape.of(MethodHandles.lookup());
  private static final Lanes LANES = new Lanes(SHAPE.types());
  private static final RateTerms.Shape TERMS = SHAPE.rates();
  private static final Inheritance.Shape COPIES = SHAPE.inheritance();
  private static final boolean CAREFUL = SHAPE.careful();

  private static final int COLUMNS = RateTerms.columns(SHAPE.types());
  private static final int TABLED = CAREFUL ? LANES.most() + 1 : Lanes.SIX.most() + 1;
  private static final int MOST_TOTAL = Math.min(TABLED, RateTerms.MOST_COPIES);
  private static final long TOO_MANY = ~(Lanes.LIVE | LANES.each(TABLED - 1));
  private static final long TOO_MANY_TO_PACK = ~(Lanes.LIVE | LANES.each(LANES.most()));
  private static final int LINKS = COPIES.links();
  private static final boolean SWITCHES_FIRST = COPIES.switchesFirst();
  private static final long TOO_MANY_TO_SPLIT = ~LANES.each(2 * TABLED - 1);

  /**
   * Switching can gather all copies in one lane. The quick copy of three lanes checks afterwards.
   */
  private static final boolean LIMITS_TOTAL =
      TERMS.hasDose() || (LINKS > 0 && (CAREFUL || LANES.areHalved()));

  private static final int SPLIT_TYPES = COPIES.random() | COPIES.neverAll();
  private static final long SPLIT_ONES = Lanes.ones(SPLIT_TYPES);
  private static final long GAIN_ONES = Lanes.ones(COPIES.gaining());
  private static final int GAINING = COPIES.gaining();
  private static final boolean GAINS_AT_ONCE = COPIES.gainsAtOnce();
  private static final int SOURCES = COPIES.sources();
  private static final long SOURCE_ONES = Lanes.ones(SOURCES);
  private static final int FIRST_TARGETS = COPIES.firstTargets();
  private static final int FIRST_GAIN_ROUND = COPIES.firstGainRound();
  private static final int ROUNDS_IN_FIRST_WORD = SHAPE.roundsInFirstWord();
  private static final int ROUNDS_IN_WORD = SHAPE.roundsInWord();
  private static final int WIDTH = SHAPE.width();
  private static final int WORDS = SHAPE.words();

  /**
   * Unless it is dear, a division is worked out for every attempt, which beats a mispredicted
   * branch.
   */
  private static final boolean ALWAYS_DIVIDES = !CAREFUL && !SHAPE.lineages() && LINKS < 3;

  private static final boolean DIVIDES_BY_CLASS = !TERMS.dosesDivision() && !SHAPE.capacity();

  /** Growth with one link of switching, and nothing else. */
  private static final boolean LOOKS_AHEAD =
      ALWAYS_DIVIDES
          && SWITCHES_FIRST
          && LINKS == 1
          && (COPIES.neverAll() | GAINING | SHAPE.watched()) == 0
          && !(TERMS.hasDose() || SHAPE.death() || SHAPE.capacity());

  /** In place of copies, where the quick copy cannot decide. */
  private static final long UNDECIDED = -1;

  private static final byte[] FAIR = BinomialTable.FAIR.entries();

  @Override
  public int run(Batch batch, PhaseLaw law, int from, int end) {
    long[] codes = batch.cells.codes();
    long[] words = batch.words;
    int[] thresholds = law.thresholds();
    double[] byClass = law.terms().byClass();
    double[] byCopies = law.terms().byCopies();
    int known = TERMS.hasDose() ? Math.min(law.terms().knownCopies(), MOST_TOTAL) : MOST_TOTAL;
    double deathScale = Attempts.LEVELS / batch.bound;
    double divisionScale = batch.mostRoom * deathScale;
    int size = batch.cells.listed();
    int dead = batch.gapCount;
    int i = from;
    for (; i < end; i++) {
      int slot = Batch.slot(words, i);
      long code = codes[slot];
      while (LOOKS_AHEAD && code == words[MOTHERS + i]) {
        long born = words[SECONDS + i];
        codes[slot] = words[FIRSTS + i];
        codes[size] = born;
        size += (int) (born >>> 63);
        if (++i == end) {
          batch.cells.setListed(size);
          return i;
        }
        slot = Batch.slot(words, i);
        code = codes[slot];
      }
      if ((code & TOO_MANY) != 0 || (LIMITS_TOTAL && total(code) >= known)) {
        break;
      }
      int cellClass = classOf(code);
      int dividing;
      int changing;
      if (TERMS.hasDose() || SHAPE.capacity()) {
        double division = divisionScale * divisionRate(byClass, byCopies, code, cellClass);
        double death = deathScale * deathRate(byClass, byCopies, code, cellClass);
        dividing = DIVIDES_BY_CLASS ? thresholds[2 * cellClass] : wholeLevels(division);
        changing = wholeLevels(division + death);
      } else {
        dividing = thresholds[2 * cellClass];
        changing = SHAPE.death() ? thresholds[2 * cellClass + 1] : 0;
      }
      int level = Attempts.level(Batch.draw(words, i));
      if (level == dividing || (SHAPE.death() && level == changing)) {
        break;
      }
      // Masks, with all bits set for yes. An empty slot's code has no sign.
      long divides = ((level - dividing) & code) >> 63;
      long dies = SHAPE.death() ? (((level - changing) & code) >> 63) ^ divides : 0;
      if (SHAPE.capacity()) {
        divides &= (size - dead - batch.crowdingLimit(Batch.word(words, WORDS - 1, i))) >> 63;
      }

      long first = 0;
      long second = 0;
      if (ALWAYS_DIVIDES || divides != 0) {
        long doubled = code << 1;
        if (SWITCHES_FIRST
            && ((doubled = switched(batch, law, doubled, 1, i)) & TOO_MANY_TO_SPLIT) != 0) {
          break;
        }
        if ((first = firstShare(batch, law, doubled, cellClass, i)) == UNDECIDED) {
          break;
        }
        second = doubled - first;
        if (COPIES.changesDaughters()
            && ((first = changed(batch, law, first, 0, i)) == UNDECIDED
                || (second = changed(batch, law, second, 1, i)) == UNDECIDED)) {
          break;
        }
        if (GAINS_AT_ONCE) {
          long both = gained(batch, law, 2 * GAIN_ONES, 0, i);
          if (both == UNDECIDED) {
            break;
          }
          long each = (both >>> 1) & GAIN_ONES;
          first += both - each;
          second += each;
        }
        first += Lanes.LIVE;
        second += Lanes.LIVE;
        if ((CAREFUL || LANES.areHalved()) && ((first | second) & TOO_MANY_TO_PACK) != 0) {
          if (!CAREFUL) {
            break;
          }
          first = batch.cells.repack(first);
          second = batch.cells.repack(second);
        }
        if (SHAPE.lineages()) {
          int[] origins = batch.cells.origins();
          origins[slot] = batch.lineages.add(origins[slot], batch.clock.times()[i]);
          origins[size] = origins[slot];
        }
      }
      codes[slot] = (code ^ ((code ^ first) & divides)) & ~dies;
      codes[size] = second & divides;
      size -= (int) divides;
      if (SHAPE.death()) {
        batch.gaps[dead] = slot;
        dead -= (int) dies;
      }
      if (SHAPE.watched() > 0
          && batch.watch.holdsAfter(
              SHAPE.watched(),
              cellClass,
              (int) (divides | dies),
              CAREFUL ? batch.cells.classOf(first) : classOf(first),
              CAREFUL ? batch.cells.classOf(second) : classOf(second),
              (int) divides)) {
        i++;
        break;
      }
    }
    batch.cells.setListed(size);
    batch.gapCount = dead;
    return i;
  }

  /** The passes without look-ups vectorise only while they are short, so do not merge them. */
  @Override
  public void lookAhead(Batch batch, PhaseLaw law, int attempts) {
    if (LOOKS_AHEAD) {
      lookUpSwitches(batch, law.inheritance().tables(0), attempts);
      doubtSwitches(batch.words, attempts);
      switchCopies(batch.words, law.inheritance().moves(), attempts);
      lookUpSplits(batch, attempts);
      doubtSplits(batch.words, attempts);
      split(batch.words, attempts);
      decide(batch.words, law.thresholds(), attempts);
    }
  }

  private static void lookUpSwitches(Batch batch, BinomialTable[] tables, int attempts) {
    long[] words = batch.words;
    long[] codes = batch.cells.codes();
    for (int i = 0; i < attempts; i++) {
      long code = codes[Batch.slot(words, i)];
      words[MOTHERS + i] = code;
      words[ENTRIES + i] = entries(SOURCES, batch, tables, code << 1, buckets(batch, 1, i));
    }
  }

  private static void doubtSwitches(long[] words, int attempts) {
    for (int i = 0; i < attempts; i++) {
      words[DOUBTS + i] =
          (words[MOTHERS + i] & TOO_MANY) | undecided(words[ENTRIES + i], SOURCE_ONES);
    }
  }

  private static void switchCopies(long[] words, long[] moves, int attempts) {
    for (int i = 0; i < attempts; i++) {
      words[DOUBLED + i] =
          (words[MOTHERS + i] << 1) + moved(words[ENTRIES + i] - SOURCE_ONES, moves, 0);
    }
  }

  private static void lookUpSplits(Batch batch, int attempts) {
    long[] words = batch.words;
    for (int i = 0; i < attempts; i++) {
      words[ENTRIES + i] =
          entries(SPLIT_TYPES, batch, null, words[DOUBLED + i], buckets(batch, 0, i));
    }
  }

  private static void doubtSplits(long[] words, int attempts) {
    long tooMany = TOO_MANY_TO_SPLIT | TOO_MANY_TO_PACK;
    for (int i = 0; i < attempts; i++) {
      words[DOUBTS + i] |=
          (words[DOUBLED + i] & tooMany) | undecided(words[ENTRIES + i], SPLIT_ONES);
    }
  }

  private static void split(long[] words, int attempts) {
    for (int i = 0; i < attempts; i++) {
      long doubled = words[DOUBLED + i];
      long first = Lanes.LIVE + share(doubled, words[ENTRIES + i]);
      words[FIRSTS + i] = first;
      words[SECONDS + i] = doubled - first;
    }
  }

  private static void decide(long[] words, int[] thresholds, int attempts) {
    for (int i = 0; i < attempts; i++) {
      long code = words[MOTHERS + i];
      int margin = Attempts.level(Batch.draw(words, i)) - thresholds[2 * classOf(code)];
      long divides = (margin & code) >> 63;
      words[FIRSTS + i] = code ^ ((code ^ words[FIRSTS + i]) & divides);
      words[SECONDS + i] &= divides;
      int tied = (margin - 1) & ~margin;
      // Plain code draws anew, so it must get all attempts on its cells, not only the undecided.
      int plain = LIMITS_TOTAL ? MOST_TOTAL - 1 - total(code) : 0;
      long doubts = words[DOUBTS + i] | (tied | plain) >>> 31;
      words[MOTHERS + i] = code | (((doubts | -doubts) >> 63) & Lanes.NO_CELL);
    }
  }

  /**
   * Rounds down without the branch that a cast has: the last bits of the sum are the number. One
   * that is whole may come out 1 less, which only leaves another level to the plain code.
   */
  private static int wholeLevels(double levels) {
    return (int) Double.doubleToRawLongBits(levels - 0.5 + 0x1.8p52);
  }

  private static boolean has(int types, int type) {
    return (types >> type & 1) != 0;
  }

  private static int total(long code) {
    return WIDTH == 1 ? (int) code : LANES.total(code);
  }

  private static int classOf(long code) {
    return WIDTH == 1 ? -(int) code >>> 31 : LANES.classOf(code);
  }

  private static double divisionRate(
      double[] byClass, double[] byCopies, long code, int cellClass) {
    int row = cellClass * RateTerms.CLASS_COLUMNS;
    double rate = byClass[row + RateTerms.CLASS_DIVISION];
    if (TERMS.dosed() != 0) {
      double dosed = joined(TERMS.rule(), TERMS.dosed(), RateTerms.DOSE, byCopies, code);
      if (TERMS.rule() == MixRule.SUM) {
        rate += dosed * byClass[row + RateTerms.CLASS_DOSED];
        rate = RateTerms.join(MixRule.MAX, 0, rate);
      } else {
        rate = RateTerms.join(TERMS.rule(), rate, dosed);
      }
    }
    if (TERMS.byTotal()) {
      row = total(code) * COLUMNS;
      rate = byCopies[row + RateTerms.OFFSET] + rate * byCopies[row + RateTerms.SLOPE];
    }
    return TERMS.costly() == 0
        ? rate
        : rate * joined(MixRule.PRODUCT, TERMS.costly(), RateTerms.COST_FACTOR, byCopies, code);
  }

  private static double deathRate(double[] byClass, double[] byCopies, long code, int cellClass) {
    double rate = byClass[cellClass * RateTerms.CLASS_COLUMNS + RateTerms.CLASS_DEATH];
    return TERMS.killing() == 0
        ? rate
        : rate + joined(MixRule.SUM, TERMS.killing(), RateTerms.KILL_RATE, byCopies, code);
  }

  /** One column's terms, of at least one type. */
  private static double joined(MixRule rule, int types, int column, double[] byCopies, long code) {
    double all = join(rule, types, 0, 0, column, byCopies, code);
    all = join(rule, types, 1, all, column, byCopies, code);
    all = join(rule, types, 2, all, column, byCopies, code);
    all = join(rule, types, 3, all, column, byCopies, code);
    all = join(rule, types, 4, all, column, byCopies, code);
    return join(rule, types, 5, all, column, byCopies, code);
  }

  private static double join(
      MixRule rule, int types, int type, double others, int column, double[] byCopies, long code) {
    if (!has(types, type)) {
      return others;
    }
    double term = byCopies[copies(code, type) * COLUMNS + RateTerms.TYPE_COLUMNS * type + column];
    return (types & ((1 << type) - 1)) == 0 ? term : RateTerms.join(rule, others, term);
  }

  /** The first daughter's share of the doubled copies. */
  private static long firstShare(Batch batch, PhaseLaw law, long doubled, int cellClass, int i) {
    long buckets = buckets(batch, 0, i);
    long bound = 0;
    long loose = doubled;
    if (COPIES.together()) {
      // A cell with no random type gets a leader with no copies.
      int leader =
          Integer.numberOfTrailingZeros((cellClass & COPIES.random()) | COPIES.lastRandom());
      int leading = copies(doubled, leader) >> 1;
      int entry = fairEntry(batch, 2 * leading, bucket(buckets, leader));
      if (!CAREFUL && entry == BinomialTable.UNDECIDED) {
        return UNDECIDED;
      }
      int surplus = entry - BinomialTable.FAIR_BIAS;
      double strength = law.inheritance().cosegregation();
      bound = following(doubled, leader, leading, leading + surplus, strength);
      loose -= bound + following(doubled, leader, leading, leading - surplus, strength);
    }
    long entries = entries(SPLIT_TYPES, batch, null, loose, buckets);
    return isUndecided(entries, SPLIT_ONES) ? UNDECIDED : bound + share(loose, entries);
  }

  /** What the entries of a split give the first daughter of these copies. */
  private static long share(long copies, long entries) {
    long half = (copies >>> 1) & LANES.each(LANES.most());
    return half + entries - SPLIT_ONES * BinomialTable.FAIR_BIAS;
  }

  /** So many of the leading type's copies, with those of later types that go with them. */
  private static long following(long doubled, int leader, int leading, int led, double strength) {
    return led * Lanes.one(leader)
        + following(1, doubled, leader, leading, led, strength)
        + following(2, doubled, leader, leading, led, strength)
        + following(3, doubled, leader, leading, led, strength)
        + following(4, doubled, leader, leading, led, strength)
        + following(5, doubled, leader, leading, led, strength);
  }

  private static long following(
      int type, long doubled, int leader, int leading, int led, double strength) {
    if (!has(COPIES.random(), type)) {
      return 0;
    }
    int copies = (copies(doubled, type) >> 1) & ((leader - type) >> 31);
    long bound = (int) (led * DivisionDraw.redPerYellow(strength, leading, copies));
    return bound << Lanes.shift(type);
  }

  /**
   * An entry of {@link BinomialTable#FAIR} by the type's rule, or what a careful draw stands for.
   */
  private static int splitEntry(int type, Batch batch, int doubled, int bucket) {
    // Two copies always part, which a mask says without a mispredicted branch.
    boolean neverAll = has(COPIES.neverAll(), type);
    int trials = neverAll ? doubled & ((2 - doubled) >> 31) : doubled;
    int entry = fairEntry(batch, trials, bucket);
    while (CAREFUL && neverAll && isAllOrNone(entry, trials)) {
      entry = fairEntry(batch, trials, bucket(batch.random.nextLong(), 0));
    }
    return neverAll && isAllOrNone(entry, trials) ? BinomialTable.UNDECIDED : entry;
  }

  private static boolean isAllOrNone(int entry, int trials) {
    return 2 * Math.abs(entry - BinomialTable.FAIR_BIAS) == trials + ((trials - 1) >>> 31);
  }

  private static int fairEntry(Batch batch, int trials, int bucket) {
    return CAREFUL
        ? BinomialTable.FAIR.sample(trials, bucket, batch.random)
            - (trials >> 1)
            + BinomialTable.FAIR_BIAS
        : FAIR[(trials << BinomialTable.BITS) + bucket] & 0xff;
  }

  /** Taking 1 from an entry of 0 sets the bit above it. The other argument is 1 in their lanes. */
  private static long undecided(long entries, long ones) {
    return (entries - ones) & (ones << Byte.SIZE);
  }

  private static boolean isUndecided(long entries, long ones) {
    return !CAREFUL && undecided(entries, ones) != 0;
  }

  /** Daughter 0 or 1 after switching and gain. */
  private static long changed(Batch batch, PhaseLaw law, long born, int daughter, int i) {
    long copies =
        LINKS > 0 && !SWITCHES_FIRST ? switched(batch, law, born, 1 + daughter * LINKS, i) : born;
    if (GAINING == 0 || GAINS_AT_ONCE || copies == UNDECIDED) {
      return copies;
    }
    long gained = gained(batch, law, GAIN_ONES, daughter, i);
    return gained == UNDECIDED ? UNDECIDED : copies + gained;
  }

  /** The new copies, from a number of chances in each gaining type's lane. */
  private static long gained(Batch batch, PhaseLaw law, long chances, int round, int i) {
    long buckets = buckets(batch, FIRST_GAIN_ROUND + round, i);
    BinomialTable[] tables = law.inheritance().tables(Inheritance.GAIN);
    long entries = entries(GAINING, batch, tables, chances, buckets);
    return isUndecided(entries, GAIN_ONES) ? UNDECIDED : entries - GAIN_ONES;
  }

  /** The copies after switching, which takes a round of buckets for each link of the chains. */
  private static long switched(Batch batch, PhaseLaw law, long before, int round, int i) {
    long[] moves = law.inheritance().moves();
    long copies = before;
    // Those that take a link, in the lanes of the types that they come from.
    long moving = before;
    for (int link = 0; link < LINKS && (LINKS < 3 || moving != 0); link++) {
      BinomialTable[] tables = law.inheritance().tables(link);
      long entries = entries(SOURCES, batch, tables, moving, buckets(batch, round + link, i));
      if (isUndecided(entries, SOURCE_ONES)) {
        return UNDECIDED;
      }
      moving = entries - SOURCE_ONES;
      copies += moved(moving, moves, link * Limits.TYPES);
    }
    return copies;
  }

  private static long moved(long moving, long[] moves, int row) {
    return ((SOURCES & 1) == 0 ? 0 : moved(moving, 0, moves, row))
        + ((SOURCES & 2) == 0 ? 0 : moved(moving, 1, moves, row))
        + ((SOURCES & 4) == 0 ? 0 : moved(moving, 2, moves, row))
        + ((SOURCES & 8) == 0 ? 0 : moved(moving, 3, moves, row))
        + ((SOURCES & 16) == 0 ? 0 : moved(moving, 4, moves, row))
        + ((SOURCES & 32) == 0 ? 0 : moved(moving, 5, moves, row))
        - (LINKS == 1 ? moving : 0);
  }

  /** What a type's moving copies add to a code. With one link, only what their target gets. */
  private static long moved(long moving, int type, long[] moves, int row) {
    if (LINKS > 1) {
      return copies(moving, type) * moves[row + type];
    }
    int from = Lanes.shift(type);
    int to = Lanes.shift(FIRST_TARGETS >> (3 * type) & 7);
    return (to > from ? moving << (to - from) : moving >>> (from - to)) & ((2L * TABLED - 1) << to);
  }

  /** For each of these types, in its lane, an entry of its table; with no tables, of its split. */
  private static long entries(
      int types, Batch batch, BinomialTable @Nullable [] tables, long trials, long buckets) {
    return ((types & 1) == 0 ? 0 : entry(0, batch, tables, trials, buckets))
        + ((types & 2) == 0 ? 0 : entry(1, batch, tables, trials, buckets))
        + ((types & 4) == 0 ? 0 : entry(2, batch, tables, trials, buckets))
        + ((types & 8) == 0 ? 0 : entry(3, batch, tables, trials, buckets))
        + ((types & 16) == 0 ? 0 : entry(4, batch, tables, trials, buckets))
        + ((types & 32) == 0 ? 0 : entry(5, batch, tables, trials, buckets));
  }

  private static long entry(
      int type, Batch batch, BinomialTable @Nullable [] tables, long trials, long buckets) {
    long entry;
    if (tables == null && (CAREFUL || has(COPIES.neverAll(), type))) {
      entry = splitEntry(type, batch, copies(trials, type), bucket(buckets, type));
    } else if (tables != null && CAREFUL) {
      entry =
          (long) tables[type].sample(copies(trials, type), bucket(buckets, type), batch.random)
              + BinomialTable.BIAS;
    } else {
      byte[] entries = tables == null ? FAIR : tables[type].entries();
      entry = entries[LANES.paired(trials, buckets, type)] & 0xff;
    }
    return entry << Lanes.shift(type);
  }

  /** A random bucket for each type, in the lanes of six. See {@link LoopShape#words}. */
  private static long buckets(Batch batch, int round, int i) {
    int place = round - ROUNDS_IN_FIRST_WORD;
    if (place >= 0) {
      long word = Batch.word(batch.words, 1 + place / ROUNDS_IN_WORD, i);
      return word >>> (place % ROUNDS_IN_WORD * BinomialTable.BITS);
    }
    long pair = Batch.word(batch.words, 0, i);
    return WIDTH == 1
        ? pair >>> (round * BinomialTable.BITS)
        : bucket(pair, 0) | (pair >>> BinomialTable.BITS << Lanes.FIELD);
  }

  /** As {@link Lanes#copies}, with a mask that shows the compiler that a table has such a row. */
  private static int copies(long code, int type) {
    return (int) (code >>> Lanes.shift(type)) & (2 * TABLED - 1);
  }

  private static int bucket(long buckets, int type) {
    return Lanes.SIX.copies(buckets, type);
  }
}
