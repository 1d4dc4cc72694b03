package ecdnasweep.engine.individual.kernel;

import static ecdnasweep.engine.individual.kernel.InheritanceShape.HUB_ROUND;
import static ecdnasweep.engine.individual.kernel.InheritanceShape.JOIN_ROUND;
import static ecdnasweep.engine.individual.kernel.InheritanceShape.SPLIT_ROUND;

import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;
import ecdnasweep.population.Population;
import ecdnasweep.random.BinomialTable;
import ecdnasweep.random.LawTable;
import ecdnasweep.random.SplitTable;
import ecdnasweep.random.SplitTable.Share;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What becomes of a mother's copies during one phase: they are doubled and split, then some are
 * lost, then some switch, and then a daughter may gain one. This is the plain code, for any number
 * of copies. The loop gets the same daughters out of the same tables and buckets.
 *
 * <p>Switching is a multinomial, drawn as a chain of binomials. Link 0 of a type's chain takes the
 * copies that leave it to its first target. Link j takes some of those on to target j.
 */
final class Inheritance {
  final InheritanceShape shape;

  // By type, with a chance of 0 for one that lacks the step.
  final SplitTable[] splits;
  final BinomialTable[] losses;
  final BinomialTable[][] links;
  final BinomialTable[] gains;

  /** By type, its chance to join the hub, in buckets. */
  final double[] joins;

  /** By link and type, what a copy that takes the link adds to a cell's lanes. */
  final long[][] moves;

  private final int width;
  private final int[][] targets;
  private final int[] before;

  /** The same for all types in the hub, once one of them has needed it; else NaN. */
  private double withinHubBucket;

  private final DoubleSupplier hubDigits = this::withinHubBucket;
  private final Batch batch;

  /** The third argument has a bit for each type that cells can hold by the end of the phase. */
  Inheritance(Rates rates, Lanes lanes, int possible, LawTables tables, Batch batch) {
    this.batch = batch;
    shape = InheritanceShape.of(rates, possible);
    width = lanes.width();
    before = new int[width];
    targets = new int[width][];
    splits = new SplitTable[width];
    losses = new BinomialTable[width];
    gains = new BinomialTable[width];
    joins = new double[width];
    links = new BinomialTable[shape.links()][width];
    moves = new long[shape.links()][width];
    for (BinomialTable[] ofLink : links) {
      Arrays.fill(ofLink, tables.of(0));
    }
    for (int type = 0; type < width; type++) {
      Share own = shape.sortsDaughters() ? Share.LARGER : Share.FIRST;
      splits[type] = tables.of(rates.splitLaw(type), has(shape.hub(), type) ? Share.QUANTILE : own);
      losses[type] = tables.of(rates.loss(type));
      gains[type] = tables.of(rates.gain(type));
      joins[type] = rates.hub(type) * LawTable.BUCKETS;
      targets[type] = InheritanceShape.targets(rates, type, possible);
      makeChain(rates, lanes, type, tables);
    }
  }

  private void makeChain(Rates rates, Lanes lanes, int type, LawTables tables) {
    double later = 0;
    for (int link = targets[type].length - 1; link >= 0; link--) {
      int holder = link == 0 ? type : targets[type][link - 1];
      later += rates.switching(type, targets[type][link]);
      double among = link == 0 ? 1 : later + rates.switching(type, holder);
      links[link][type] = tables.of(Math.min(1, later / among));
      moves[link][type] = lanes.each(1, 1 << targets[type][link]) - lanes.each(1, 1 << holder);
    }
  }

  /** Makes room in the tables for mothers with fewer than so many copies of each type. */
  void reserve(int copies) {
    for (int type = 0; type < width; type++) {
      splits[type].reserve(has(shape.random(), type) ? copies : 1);
      losses[type].reserve(has(shape.losing(), type) ? 2 * copies : 1);
      gains[type].reserve(2);
      for (BinomialTable[] ofLink : links) {
        ofLink[type].reserve(has(shape.sources(), type) ? 2 * copies : 1);
      }
    }
    BinomialTable.FAIR.reserve(1);
  }

  static boolean has(int types, int type) {
    return (types >> type & 1) != 0;
  }

  /** Turns a mother's copies into her first daughter's, with the buckets of one attempt. */
  void divide(int[] first, int[] second, int attempt) {
    if (Population.total(first) > Limits.CELL_COPIES) {
      throw new LimitException(
          "a cell came to hold more than "
              + Limits.CELL_COPIES
              + " copies, which is the limit. Stop earlier, or give copies a cost.");
    }
    for (int type = 0; type < width; type++) {
      second[type] = 2 * first[type];
    }
    if (shape.changesFirst()) {
      change(second, 0, attempt);
    }
    withinHubBucket = Double.NaN;
    for (int type = 0; type < width; type++) {
      first[type] = has(shape.random(), type) ? share(type, second[type], attempt) : first[type];
      second[type] -= first[type];
    }
    if (shape.changesDaughters()) {
      change(first, 0, attempt);
      change(second, 1, attempt);
    }
    for (int type = 0; type < width && shape.gaining() != 0; type++) {
      first[type] += draw(gains, type, 1, shape.gainRound(0), attempt);
      second[type] += draw(gains, type, 1, shape.gainRound(1), attempt);
    }
  }

  private int share(int type, int doubled, int attempt) {
    UniformRandomProvider random = batch.random;
    int own = bucket(attempt, SPLIT_ROUND, type);
    if (shape.changesFirst() && has(shape.fair(), type)) {
      return BinomialTable.FAIR.sample(doubled, own, random);
    }
    if (!has(shape.hub(), type)) {
      return splits[type].sample(doubled / 2, own, random);
    }
    double place = bucket(attempt, JOIN_ROUND, type);
    place += Kernel.isUndecided(place, joins[type]) ? random.nextDouble() : 0;
    return place < joins[type]
        ? splits[type].quantile(doubled / 2, bucket(attempt, HUB_ROUND, 0), hubDigits)
        : splits[type].quantile(doubled / 2, own, batch.digits);
  }

  private double withinHubBucket() {
    withinHubBucket = Double.isNaN(withinHubBucket) ? batch.random.nextDouble() : withinHubBucket;
    return withinHubBucket;
  }

  /** Loss, and then switching. */
  private void change(int[] copies, int daughter, int attempt) {
    for (int type = 0; type < width; type++) {
      if (has(shape.losing(), type)) {
        copies[type] -= draw(losses, type, copies[type], shape.lossRound(daughter), attempt);
      }
      before[type] = copies[type];
    }
    for (int type = 0; type < width; type++) {
      int moving = before[type];
      int holder = type;
      // The loop looks up the links that a type lacks too, so their rows must be made.
      for (int link = 0; link < shape.links() && has(shape.sources(), type); link++) {
        moving = draw(links[link], type, moving, shape.linkRound(daughter, link), attempt);
        copies[holder] -= moving;
        holder = link < targets[type].length ? targets[type][link] : holder;
        copies[holder] += moving;
      }
    }
  }

  private int draw(BinomialTable[] tables, int type, int trials, int round, int attempt) {
    return tables[type].sample(trials, bucket(attempt, round, type), batch.random);
  }

  private int bucket(int attempt, int round, int type) {
    return Attempts.bucket(batch.attempts.numbers, attempt, width, round, type);
  }
}
