package ecdnasweep.engine.individual.twotype;

import static ecdnasweep.engine.individual.twotype.PackedCells.classOf;

import ecdnasweep.engine.individual.kernel.Attempts;
import ecdnasweep.engine.individual.kernel.EventPath;
import ecdnasweep.engine.individual.kernel.RateBounds;
import ecdnasweep.model.Rates;
import ecdnasweep.model.TwoTypeRates;
import ecdnasweep.random.BinomialTable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rates of one phase, as the tables that events need. It is used again for other rates. */
final class RateTables {
  /** Tables cover cells with fewer copies than this. */
  static final int TABLED_COPIES = BinomialTable.ROWS / 2;

  private static final int KINDS = 4;

  private final BinomialTable yellowSwitches = new BinomialTable();
  private final BinomialTable redSwitches = new BinomialTable();
  private @Nullable TwoTypeRates inUse;
  private EventPath path = EventPath.PLAIN;

  /** A bit for each type whose copies count towards a cell's row of the tables. */
  private int dosed;

  private boolean switching;
  private boolean sameSwitching;
  private double cosegregation;
  private double bound;
  private double levelsPerRate;

  // Filled only as far as cells need, since a fit uses each set of rates for one realisation.
  private double[] divisionRates = new double[0];
  private double[] deathRates = divisionRates;
  private int[] thresholds = new int[0];
  private int knownCopies;

  /** The second argument has a bit for each type that cells can hold by the end of the phase. */
  static boolean serve(Rates rates, int possibleTypes) {
    return TwoTypeRates.cover(rates)
        || (TwoTypeRates.followOneCount(rates, possibleTypes)
            && new RateBounds(rates, possibleTypes).events(1) > 0);
  }

  /** For rates that the tables {@link #serve}. */
  void use(TwoTypeRates rates, int possibleTypes) {
    inUse = rates;
    boolean yellow = (possibleTypes & 1) != 0;
    boolean red = (possibleTypes & 2) != 0;
    dosed = rates.all().dosedTypes() & possibleTypes;
    switching = rates.hasSwitching();
    sameSwitching = rates.pR() == rates.pY();
    cosegregation = rates.cosegregation();
    yellowSwitches.setChance(rates.pY());
    redSwitches.setChance(rates.pR());
    bound =
        TwoTypeRates.cover(rates.all())
            ? releasedBound(rates, yellow, red)
            : new RateBounds(rates.all(), possibleTypes).events(1);
    levelsPerRate = Attempts.LEVELS / bound;
    path =
        red
            ? twoTypePath(rates)
            : rates.hasDeath() ? EventPath.ONE_TYPE_WITH_DEATH : EventPath.ONE_TYPE;
    knownCopies = 0;
    learn(0);
  }

  /** It ignores costs, and values for a seed depend on it. */
  private static double releasedBound(TwoTypeRates rates, boolean yellow, boolean red) {
    double least = rates.halfDose() > 0 ? 1 : 0;
    double bound = 1 + rates.d0();
    bound = Math.max(bound, yellow ? Math.max(least, rates.sY()) + rates.dY() : 0);
    bound = Math.max(bound, red ? Math.max(least, rates.sR()) + rates.dR() : 0);
    return Math.max(bound, yellow && red ? Math.max(least, rates.sM()) + rates.dM() : 0);
  }

  private static EventPath twoTypePath(TwoTypeRates rates) {
    if (rates.cosegregation() > 0) {
      return EventPath.COSEGREGATION;
    }
    if (rates.hasDeath() || rates.hasDose()) {
      return EventPath.EXTENDED;
    }
    return rates.hasSwitching() ? EventPath.SWITCHING : EventPath.TWO_TYPES;
  }

  TwoTypeRates rates() {
    return Objects.requireNonNull(inUse, "no rates are in use");
  }

  /** The loop that suits these rates. */
  EventPath path() {
    return path;
  }

  boolean isOneType() {
    return path == EventPath.ONE_TYPE || path == EventPath.ONE_TYPE_WITH_DEATH;
  }

  boolean hasSwitching() {
    return switching;
  }

  double cosegregation() {
    return cosegregation;
  }

  boolean hasDose() {
    return dosed != 0;
  }

  /** The halves of a code that hold the dosed types' copies. */
  int dosedHalves() {
    return CodeArithmetic.pair(dosed & 1, dosed >> 1) * 0xffff;
  }

  private int row(int yellow, int red) {
    return (dosed & 1) * yellow + (dosed >> 1) * red;
  }

  /** No cell divides and dies faster than this. */
  double bound() {
    return bound;
  }

  BinomialTable yellowSwitches() {
    return yellowSwitches;
  }

  BinomialTable redSwitches() {
    // One table where it will do: it is made once, and takes half the cache.
    return sameSwitching ? yellowSwitches : redSwitches;
  }

  double divisionRate(int yellow, int red) {
    int row = row(yellow, red);
    return row < knownCopies
        ? divisionRates[row * KINDS + classOf(yellow, red)]
        : rates().divisionRate(yellow, red);
  }

  double deathRate(int yellow, int red) {
    int row = row(yellow, red);
    return row < knownCopies
        ? deathRates[row * KINDS + classOf(yellow, red)]
        : rates().deathRate(yellow, red);
  }

  /** A rate on the scale of an attempt's level. */
  double levels(double rate) {
    // Rounding must not take a level from the fastest cells.
    return rate >= bound ? Attempts.LEVELS : rate * levelsPerRate;
  }

  /**
   * The whole levels that mean division, plus those that mean death times 2^16. With one type they
   * are at 2 * yellow + 1. With two they are at 4 + the cell's kind, plus 8 times its copies of the
   * dosed types. Index 0 is an empty slot.
   */
  int[] thresholds() {
    return thresholds;
  }

  /** Where tables depend on copies, they hold the cells with fewer than this. */
  int knownCopies() {
    return knownCopies;
  }

  /** Extends the tables to cells with this many copies, if they can go so far. */
  void learn(int copies) {
    if (copies < knownCopies || copies >= TABLED_COPIES) {
      return;
    }
    int from = knownCopies;
    boolean byCopies = hasDose() || isOneType();
    knownCopies = byCopies ? Math.min(copies + 16, TABLED_COPIES) : TABLED_COPIES;
    int rows = byCopies ? knownCopies : 1;
    if (rows * KINDS > divisionRates.length) {
      divisionRates = Arrays.copyOf(divisionRates, 2 * Integer.highestOneBit(rows) * KINDS);
      deathRates = Arrays.copyOf(deathRates, divisionRates.length);
      thresholds = Arrays.copyOf(thresholds, 2 * divisionRates.length);
    }
    for (int row = from; row < rows; row++) {
      for (int kind = 0; kind < (isOneType() ? 2 : KINDS); kind++) {
        learnRates(row, kind);
      }
    }
  }

  private void learnRates(int copies, int kind) {
    // Without dose, row 0 serves every cell. With it, rows too low for a kind are never read.
    int red = kind == 2 || (kind == 3 && dosed == 2) ? Math.max(1, copies) : kind >> 1;
    int yellow = (kind & 1) == 0 ? 0 : Math.max(1, copies - row(0, red));
    double division = rates().divisionRate(yellow, red);
    double death = rates().deathRate(yellow, red);
    divisionRates[copies * KINDS + kind] = division;
    deathRates[copies * KINDS + kind] = death;
    int divides = (int) levels(division);
    int threshold = divides | ((int) levels(division + death) - divides) << 16;
    if (!isOneType()) {
      thresholds[8 * copies + 4 + kind] = threshold;
    } else if ((kind == 0) == (copies == 0)) {
      thresholds[2 * copies + 1] = threshold;
    }
  }
}
