package ecdnasweep.cost;

import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.model.TwoTypeRates;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The CPU seconds of a division or death in one {@link Stretch}, on either engine. The forms follow
 * the algorithms, and the constants are fitted to runs on the machine of docs/performance.md.
 */
final class EngineCosts {
  private static final double ONE_TYPE_EVENT = 1.1e-8;
  private static final double TWO_TYPE_EVENT = 2.4e-8;
  private static final double EVENT_FOR_EACH_TYPE = 2e-8;

  /** An event that the individual engine's fast loops cannot serve. */
  private static final double PLAIN_EVENT = 6e-8;

  /** A variate for more copies than the tables hold. */
  private static final double LARGE_VARIATE = 1e-7;

  private static final int TABLED_COPIES = 1000;

  /** Beyond this many cells, memory is slower than arithmetic. */
  private static final double CACHED_CELLS = 4e6;

  /** One event of the aggregate engine, where it takes them singly. */
  private static final double SINGLE_EVENT = 1e-7;

  /**
   * One outcome of a split, in a round, and the cells for each outcome from which they share a
   * variate.
   */
  private static final double OUTCOME = 4e-8;

  private static final double CELLS_PER_OUTCOME = 3;

  /** Taking up the cells of one state with one number of ticks. */
  private static final double STATE = 3e-7;

  /** The rounds of one tick for each cell, however few the states. */
  private static final double ROUNDS = 1e-5;

  private static final double CACHED_STATES = 6e4;

  private final StartSummary start;
  private final Rates rates;
  private final int types;
  private final boolean specialised;

  /** The share of ticks or attempts that are events. */
  private final double usefulShare;

  /** The growth rate of the best positive cells, over that of free ones. */
  private final double advantage;

  EngineCosts(StartSummary start, Stretch stretch) {
    this.start = start;
    rates = stretch.rates();
    types = Math.max(1, Integer.bitCount(start.possibleTypes()));
    specialised = TwoTypeRates.followOneCount(rates, start.possibleTypes());
    double fastest = stretch.eventRate();
    for (int type = -1; type <= start.types(); type++) {
      int[] cell =
          start.cellWith(
              type < 0
                  ? 0
                  : type == start.types()
                      ? start.possibleTypes()
                      : start.possibleTypes() & 1 << type);
      fastest = Math.max(fastest, rates.divisionRate(cell) + rates.deathRate(cell));
      if (rates.hasDose()) {
        Arrays.setAll(cell, own -> TABLED_COPIES * cell[own]);
        fastest = Math.max(fastest, rates.divisionRate(cell) + rates.deathRate(cell));
      }
    }
    double free = net(0);
    double best =
        IntStream.range(0, start.types())
            .filter(start::isPossible)
            .mapToDouble(type -> net(1 << type))
            .reduce(net(start.possibleTypes()), Math::max);
    advantage = free > 0 ? Math.max(0, best / free) : Double.POSITIVE_INFINITY;
    usefulShare = stretch.eventRate() > 0 ? stretch.eventRate() / fastest : 1;
  }

  private double net(int cellClass) {
    int[] cell = start.cellWith(cellClass);
    return rates.divisionRate(cell) - rates.deathRate(cell);
  }

  double usefulShare() {
    return usefulShare;
  }

  double individualEvent(double cells, boolean watched) {
    double fast =
        !specialised || watched
            ? EVENT_FOR_EACH_TYPE * Math.max(2, types)
            : types > 1 ? TWO_TYPE_EVENT : ONE_TYPE_EVENT;
    // Without dose or death, the fastest cells soon prevail.
    double event =
        rates.hasDose() || rates.hasDeath()
            ? Math.min(fast / usefulShare, fast + PLAIN_EVENT)
            : fast;
    if (start.copies() > TABLED_COPIES * types) {
      event = PLAIN_EVENT / 2 + LARGE_VARIATE * types * (rates.hasSwitching() ? 2 : 1);
    }
    return event + (cells > CACHED_CELLS ? fast : 0);
  }

  /**
   * Free cells cost nothing, and a type that arises from others costs only in the cells that have
   * it.
   */
  double aggregateEvent(double cells, double generations) {
    double positive = positiveCells(cells, generations);
    double seconds =
        perTick(start.possibleTypes(), positive * withNewTypes(generations), generations);
    if (withNewTypes(generations) < 1) {
      seconds += perTick(start.firstTypes(), positive, generations);
    }
    double single = SINGLE_EVENT * (types + (rates.hasSwitching() ? 1 : 0));
    // Tables of many states, or of wide laws, do not fit the processor's cache.
    double slowdown =
        Math.max(
            start.copies() > 4 * TABLED_COPIES ? 2 : 1,
            Math.min(5, states(cells, generations) / CACHED_STATES));
    return Math.min(
        single * Math.min(2, slowdown),
        slowdown * seconds * (rates.hasSwitching() ? 1.3 : 1) / Math.max(1, cells * usefulShare));
  }

  /** The copy states that have cells. */
  double states(double cells, double generations) {
    return states(
        start.possibleTypes(),
        positiveCells(cells, generations) * withNewTypes(generations),
        generations);
  }

  /**
   * The seconds in which each cell has one tick. Rounds spend so much on each state and on each
   * outcome of its split. Both rise with the logarithm of their cells, which is the most ticks that
   * any of them has.
   */
  private double perTick(int held, double cells, double generations) {
    double events = Math.max(1, cells * usefulShare);
    double states = states(held, cells, generations);
    double outcomes = states;
    for (int type = 0; type < start.types(); type++) {
      outcomes *= isSpread(held, type) ? 1 + 2 * Math.sqrt(copies(type, generations)) : 1;
    }
    double depth = StrictMath.log1p(events / (CELLS_PER_OUTCOME * outcomes));
    return ROUNDS
        + OUTCOME * outcomes * depth * (1 + depth / 2)
        + STATE * states * StrictMath.log1p(events / states);
  }

  /**
   * A type's copies spread by a variance of half their number in each generation, and more cells
   * reach further into the tails. With several types, the corners of that box stay empty.
   */
  private double states(int held, double cells, double generations) {
    double reach = Math.sqrt(StrictMath.log(2 + cells));
    double states = 1;
    for (int type = 0; type < start.types(); type++) {
      double spread =
          isSpread(held, type) ? 2.2 : (held >> type & 1) != 0 && rates.hasSwitching() ? 0.4 : 0;
      states *= 1 + spread * reach * Math.sqrt(copies(type, generations) * generations / 2);
    }
    return Math.min(
        states / Math.max(1, Math.scalb(1.0, Integer.bitCount(held) - 1) - 0.5),
        Math.max(1, cells));
  }

  /**
   * Without an advantage they lose their copies. With a burden they fall behind too, from the size
   * at which the first free cell is likely.
   */
  private double positiveCells(double cells, double generations) {
    double lead = Math.min(cells, StrictMath.exp(1.6 * Math.sqrt(start.copies())));
    double positive =
        advantage > 1
            ? cells
            : lead
                * StrictMath.pow(cells / lead, advantage)
                * retained(start.copies(), generations);
    // Without switching, few cells keep every type, and only those are dear.
    return types > 1 && !rates.hasSwitching()
        ? positive * retained((double) start.copies() / types, generations)
        : positive;
  }

  private static double retained(double copies, double generations) {
    return 1 / (1 + generations / (4 * copies));
  }

  /**
   * The share of the positive cells that hold a type which none held at first; 1 if there is no
   * such type.
   */
  private double withNewTypes(double generations) {
    double chance = 0;
    for (int type = 0; type < start.types(); type++) {
      chance +=
          start.copies(type) > 0
              ? 0
              : rates.gain(type) + StartSummary.switchingTo(rates, type) * copies(generations);
    }
    return start.firstTypes() == start.possibleTypes() ? 1 : Math.min(1, chance * generations);
  }

  private boolean isSpread(int held, int type) {
    return (held >> type & 1) != 0 && rates.segregation(type) != Segregation.EQUAL;
  }

  /** In the cells that have any, which gather the copies that others have lost. */
  private double copies(double generations) {
    return start.copies() + generations / 4;
  }

  private double copies(int type, double generations) {
    double switched = Math.min(1.0 / types, StartSummary.switchingTo(rates, type) * generations);
    double own = start.copies(type) > 0 ? 1 : Math.max(0.1, 2 * switched);
    return Math.max(start.copies(type), switched * start.copies()) + own * generations / 4;
  }
}
