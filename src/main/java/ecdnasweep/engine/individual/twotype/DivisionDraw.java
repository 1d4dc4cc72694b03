package ecdnasweep.engine.individual.twotype;

import static ecdnasweep.engine.individual.kernel.Attempts.redBucket;
import static ecdnasweep.engine.individual.kernel.Attempts.yellowBucket;

import ecdnasweep.engine.individual.kernel.EventPath;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.random.BinomialTable;
import org.apache.commons.rng.UniformRandomProvider;

/** The daughters of the latest division. */
public final class DivisionDraw {
  /** Lets floor(0.7 * 10) be 7, as in decimals, however the product was rounded. */
  private static final double NUDGE = 1 + 1e-15;

  int firstYellow;
  int firstRed;
  int secondYellow;
  int secondRed;

  /** How many pairs of buckets a division needs for switching. */
  static int switchPairs(RateTables tables) {
    if (tables.isOneType() || !tables.hasSwitching()) {
      return 0;
    }
    return tables.path() == EventPath.COSEGREGATION ? 2 : 1;
  }

  /** The red copies that go with each yellow one. */
  public static double redPerYellow(double cosegregation, int yellow, int red) {
    return cosegregation * NUDGE * red / Math.max(1, yellow);
  }

  /** The last three numbers are random pairs of buckets, as in {@link Attempts}. */
  void draw(
      RateTables tables,
      UniformRandomProvider random,
      int yellow,
      int red,
      int split,
      int switches,
      int secondSwitches) {
    if (yellow + red > Limits.CELL_COPIES) {
      throw tooManyCopies();
    }

    boolean together = tables.path() == EventPath.COSEGREGATION;
    boolean switching = switchPairs(tables) > 0;
    // Where copies are split independently, switching them first has the same law at half the cost.
    int turned =
        switching && !together ? netTurnedRed(tables, random, 2 * yellow, 2 * red, switches) : 0;
    int allYellow = 2 * yellow - turned;
    int allRed = 2 * red + turned;

    firstYellow = BinomialTable.FAIR.sample(allYellow, yellowBucket(split), random);
    secondYellow = allYellow - firstYellow;
    int withFirst = 0;
    int loose = allRed;
    if (together) {
      double ratio = redPerYellow(tables.cosegregation(), yellow, red);
      withFirst = (int) (firstYellow * ratio);
      loose -= withFirst + (int) (secondYellow * ratio);
    }
    firstRed = withFirst + BinomialTable.FAIR.sample(loose, redBucket(split), random);
    secondRed = allRed - firstRed;

    if (switching && together) {
      turned = netTurnedRed(tables, random, firstYellow, firstRed, switches);
      firstYellow -= turned;
      firstRed += turned;
      turned = netTurnedRed(tables, random, secondYellow, secondRed, secondSwitches);
      secondYellow -= turned;
      secondRed += turned;
    }
  }

  public static LimitException tooManyCopies() {
    return new LimitException(
        "a cell came to hold more than "
            + Limits.CELL_COPIES
            + " copies, which is the limit. Stop earlier, or give copies a cost.");
  }

  private static int netTurnedRed(
      RateTables tables, UniformRandomProvider random, int yellow, int red, int buckets) {
    return tables.yellowSwitches().sample(yellow, yellowBucket(buckets), random)
        - tables.redSwitches().sample(red, redBucket(buckets), random);
  }
}
