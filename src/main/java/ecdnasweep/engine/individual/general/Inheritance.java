package ecdnasweep.engine.individual.general;

import ecdnasweep.engine.individual.twotype.DivisionDraw;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.population.Population;
import ecdnasweep.random.BinomialTable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What becomes of a mother's copies during one phase: they are doubled and split, then they switch,
 * and then the daughters gain. This is the plain code, for any number of copies.
 *
 * <p>Switching is a multinomial, drawn as a chain of binomials. Link 0 of a type's chain takes the
 * copies that leave it to its first target. Link j takes some of those on to target j.
 */
final class Inheritance {
  /** The step after a type's links, of which it has at most one for each other type. */
  static final int GAIN = Limits.TYPES - 1;

  /**
   * Which steps there are. A set of types has one bit for each.
   *
   * @param width one more than the last type that cells can hold
   * @param together whether some types follow another at the split
   * @param sources the types whose copies switch
   * @param links of the longest chain
   * @param firstTargets of the sources' chains, as one octal digit for each type
   * @param switchesFirst where every copy that switches is split by a coin of its own, switching
   *     before the split has the same law at half the cost
   */
  record Shape(
      int width,
      int random,
      int neverAll,
      boolean together,
      int sources,
      int links,
      int firstTargets,
      boolean switchesFirst,
      int gaining) {
    int lastRandom() {
      return Integer.highestOneBit(random);
    }

    /**
     * The daughters are alike in law. So where one type gains, it is enough to draw how many of the
     * two do, and to serve the first daughter first.
     */
    boolean gainsAtOnce() {
      return Integer.bitCount(gaining) == 1;
    }

    boolean changesDaughters() {
      return Integer.bitCount(gaining) > 1 || (sources != 0 && !switchesFirst);
    }

    /** A round is one draw for each type. The split comes first, then the links, then the gains. */
    int firstGainRound() {
      return 1 + (switchesFirst ? links : 2 * links);
    }

    int rounds() {
      return firstGainRound() + Math.min(2, Integer.bitCount(gaining));
    }
  }

  private final Shape shape;
  private final double cosegregation;

  /** For each type, those that its copies can turn into. */
  private final int[][] targets;

  /** By step and type. A type that lacks a step has a chance of 0 for it. */
  private final BinomialTable[][] tables;

  /** By link and type, what a copy that takes the link adds to a code of {@link Lanes}. */
  private final long[] moves = new long[GAIN * Limits.TYPES];

  private final int[] before;

  Inheritance(Rates rates, int possibleTypes, ChanceTables chances) {
    int types = rates.types();
    cosegregation = rates.cosegregation();
    before = new int[types];
    targets = new int[types][];
    tables = new BinomialTable[GAIN + 1][types];
    BinomialTable never = chances.of(0);
    for (BinomialTable[] ofStep : tables) {
      Arrays.fill(ofStep, never);
    }
    for (int type = 0; type < types; type++) {
      int from = type;
      int reach = (possibleTypes >> type & 1) * types;
      targets[type] =
          IntStream.range(0, reach).filter(to -> rates.switching(from, to) > 0).toArray();
      makeChain(rates, type, chances);
      tables[GAIN][type] = chances.of(rates.gain(type));
    }
    shape = shapeOf(rates, possibleTypes, targets);
  }

  private void makeChain(Rates rates, int type, ChanceTables chances) {
    double later = 0;
    for (int link = targets[type].length - 1; link >= 0; link--) {
      int holder = link == 0 ? type : targets[type][link - 1];
      later += rates.switching(type, targets[type][link]);
      double among = link == 0 ? 1 : later + rates.switching(type, holder);
      tables[link][type] = chances.of(Math.min(1, later / among));
      moves[link * Limits.TYPES + type] = Lanes.one(targets[type][link]) - Lanes.one(holder);
    }
  }

  private static Shape shapeOf(Rates rates, int possibleTypes, int[][] targets) {
    int random = 0;
    int neverAll = 0;
    int links = 0;
    int firstTargets = 0;
    int sources = 0;
    int switching = 0;
    int gaining = 0;
    for (int type = 0; type < rates.types(); type++) {
      int bit = possibleTypes & (1 << type);
      random |= rates.segregation(type) == Segregation.RANDOM ? bit : 0;
      neverAll |= rates.segregation(type) == Segregation.NEVER_ALL ? bit : 0;
      gaining |= rates.gain(type) > 0 ? bit : 0;
      links = Math.max(links, targets[type].length);
      firstTargets |= targets[type].length == 0 ? 0 : targets[type][0] << (3 * type);
      for (int target : targets[type]) {
        sources |= bit;
        switching |= bit | (1 << target);
      }
    }
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(possibleTypes | 1);
    boolean together = rates.cosegregation() > 0 && Integer.bitCount(random) > 1;
    boolean first = switching != 0 && (switching & ~random) == 0 && !together;
    return new Shape(
        width, random, neverAll, together, sources, links, firstTargets, first, gaining);
  }

  Shape shape() {
    return shape;
  }

  double cosegregation() {
    return cosegregation;
  }

  /** For each type, that of a link or of {@link #GAIN}. */
  BinomialTable[] tables(int step) {
    // The check lets the compiler drop what the loop does where it has no tables.
    return Objects.requireNonNull(tables[step]);
  }

  long[] moves() {
    return moves;
  }

  /** Sets the copies of the two daughters. */
  void divide(int[] mother, int[] first, int[] second, UniformRandomProvider random) {
    if (Population.total(mother) > Limits.CELL_COPIES) {
      throw DivisionDraw.tooManyCopies();
    }
    int leader = -1;
    for (int type = 0; type < mother.length; type++) {
      int doubled = 2 * mother[type];
      if (doubled == 0 || ((shape.random() | shape.neverAll()) >> type & 1) == 0) {
        first[type] = mother[type];
      } else if ((shape.neverAll() >> type & 1) != 0) {
        do {
          first[type] = draw(BinomialTable.FAIR, doubled, random);
        } while (first[type] == 0 || first[type] == doubled);
      } else if (leader < 0 || !shape.together()) {
        first[type] = draw(BinomialTable.FAIR, doubled, random);
        leader = type;
      } else {
        double ratio = DivisionDraw.redPerYellow(cosegregation, mother[leader], mother[type]);
        int withFirst = (int) (first[leader] * ratio);
        int loose = doubled - withFirst - (int) (second[leader] * ratio);
        first[type] = withFirst + draw(BinomialTable.FAIR, loose, random);
      }
      second[type] = doubled - first[type];
    }
    if (shape.rounds() > 1) {
      change(first, random);
      change(second, random);
    }
  }

  private void change(int[] daughter, UniformRandomProvider random) {
    System.arraycopy(daughter, 0, before, 0, before.length);
    for (int type = 0; type < before.length; type++) {
      int moving = before[type];
      int holder = type;
      for (int link = 0; link < targets[type].length && moving > 0; link++) {
        moving = draw(tables[link][type], moving, random);
        daughter[holder] -= moving;
        holder = targets[type][link];
        daughter[holder] += moving;
      }
      daughter[type] +=
          (shape.gaining() >> type & 1) == 0 ? 0 : draw(tables[GAIN][type], 1, random);
    }
  }

  private static int draw(BinomialTable table, int trials, UniformRandomProvider random) {
    return table.sample(trials, (int) random.nextLong() & (BinomialTable.BUCKETS - 1), random);
  }
}
