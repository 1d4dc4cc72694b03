package ecdnasweep.engine.individual;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.population.Population;
import ecdnasweep.random.BinomialTable;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of a mother's copies during one phase: they are doubled and split, then they switch,
 * and then the daughters gain. This is the plain code, for any number of copies.
 */
final class Inheritance {
  private final Segregation[] rules;
  private final double cosegregation;

  /** For each type, the types that its copies can turn into. */
  private final int[][] targets;

  /**
   * A multinomial as a chain of binomials. For each type, table 0 gives the copies that leave it.
   * Table j + 1 gives those, of the rest, that go past target j to a later one.
   */
  private final BinomialTable[][] switches;

  private final @Nullable BinomialTable[] gains;
  private final int[] before;

  Inheritance(Rates rates, int possibleTypes, ChanceTables tables) {
    int types = rates.types();
    rules = new Segregation[types];
    cosegregation = rates.cosegregation();
    targets = new int[types][];
    switches = new BinomialTable[types][];
    gains = new BinomialTable[types];
    before = new int[types];
    for (int type = 0; type < types; type++) {
      int from = type;
      boolean possible = (possibleTypes >> type & 1) != 0;
      rules[type] = rates.segregation(type);
      gains[type] = rates.gain(type) > 0 ? tables.of(rates.gain(type)) : null;
      targets[type] =
          IntStream.range(0, types)
              .filter(to -> possible && rates.switching(from, to) > 0)
              .toArray();
      switches[type] = chain(rates, type, tables);
    }
  }

  private BinomialTable[] chain(Rates rates, int type, ChanceTables tables) {
    BinomialTable[] chain = new BinomialTable[targets[type].length];
    double later = 0;
    for (int link = chain.length - 1; link >= 0; link--) {
      later += rates.switching(type, targets[type][link]);
      double earlier = link == 0 ? 1 : later + rates.switching(type, targets[type][link - 1]);
      chain[link] = tables.of(Math.min(1, later / earlier));
    }
    return chain;
  }

  /** Sets the copies of the two daughters. */
  void divide(int[] mother, int[] first, int[] second, UniformRandomProvider random) {
    if (Population.total(mother) > Limits.CELL_COPIES) {
      throw DivisionDraw.tooManyCopies();
    }
    int leader = -1;
    for (int type = 0; type < mother.length; type++) {
      int doubled = 2 * mother[type];
      if (doubled == 0 || rules[type] == Segregation.EQUAL) {
        first[type] = mother[type];
      } else if (rules[type] == Segregation.NEVER_ALL) {
        do {
          first[type] = draw(BinomialTable.FAIR, doubled, random);
        } while (first[type] == 0 || first[type] == doubled);
      } else if (leader < 0) {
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
    change(first, random);
    change(second, random);
  }

  private void change(int[] daughter, UniformRandomProvider random) {
    System.arraycopy(daughter, 0, before, 0, before.length);
    for (int type = 0; type < before.length; type++) {
      int moving = before[type];
      int holder = type;
      for (int link = 0; link < targets[type].length && moving > 0; link++) {
        moving = draw(switches[type][link], moving, random);
        daughter[holder] -= moving;
        holder = targets[type][link];
        daughter[holder] += moving;
      }
      BinomialTable gain = gains[type];
      daughter[type] += gain == null ? 0 : draw(gain, 1, random);
    }
  }

  private static int draw(BinomialTable table, int trials, UniformRandomProvider random) {
    return table.sample(trials, (int) random.nextLong() & (BinomialTable.BUCKETS - 1), random);
  }
}
