package ecdnasweep.engine;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Start;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Waits;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Draws the cells at time 0 of one point, for any engine. Cells are shared among states in bulk, so
 * the cost follows the number of states that get any.
 */
public final class Founders {
  /** Says how many of some cells take a branch of the given chance. */
  private interface Sharing {
    Sharing AT_RANDOM = BulkBinomial::sample;

    /** The expected number, rounded at random: the least spread that keeps every mean. */
    Sharing EVENLY =
        (random, cells, chance) -> Math.min(cells, (long) (cells * chance + random.nextDouble()));

    Sharing TOGETHER = (random, cells, chance) -> random.nextDouble() < chance ? cells : 0;

    long of(UniformRandomProvider random, long cells, double chance);
  }

  final Point point;
  private final int types;
  private final List<Start.Group> groups;

  /** The law of each type whose copies vary by {@code start_sd}. */
  private final List<RoundedGamma> spreads;

  Founders(Point point) {
    this.point = point;
    types = point.types().count();
    groups = point.start().groups();
    int[] means = groups.get(0).state().toArray();
    spreads =
        IntStream.range(0, types)
            .filter(type -> means[type] > 0 && point.startSd(type) > RoundedGamma.NO_SPREAD)
            .mapToObj(type -> new RoundedGamma(type, means[type], point.startSd(type)))
            .toList();
  }

  public long size() {
    return point.startCells();
  }

  /** The cells of one realisation. */
  public Population draw(UniformRandomProvider random) {
    if (point.founders() > 0) {
      return new Drawn(size(), Sharing.AT_RANDOM, Sharing.AT_RANDOM, 0, random);
    }
    CellGroups cells = new CellGroups(types);
    for (Start.Group group : groups) {
      correct(group.state().toArray(), 0, group.cells(), Sharing.AT_RANDOM, random, cells::add);
    }
    return cells;
  }

  /** Fewer cells that stand for those of one realisation, in equal parts. */
  public Population drawSome(long cells, UniformRandomProvider random) {
    return new Drawn(cells, Sharing.EVENLY, Sharing.EVENLY, 0, random);
  }

  /**
   * Draws that each stand for one realisation, in few states. Between them they hold even the
   * rarest copy numbers of every type, though not their combinations.
   */
  public List<Population> drawTails(UniformRandomProvider random) {
    return IntStream.range(0, Math.max(1, spreads.size()))
        .<Population>mapToObj(
            first -> new Drawn(size(), Sharing.EVENLY, Sharing.TOGETHER, first, random))
        .toList();
  }

  /** Divides each count, from this type on, by the start's detection, and rounds it at random. */
  private void correct(
      int[] copies,
      int type,
      long cells,
      Sharing sharing,
      UniformRandomProvider random,
      Population.StateVisitor visitor) {
    if (cells > 0 && (type == types || point.startDetection() == 1)) {
      visitor.visit(copies, cells);
    } else if (cells > 0) {
      int seen = copies[type];
      double unrounded = Math.min(seen / point.startDetection(), Limits.CELL_COPIES);
      long roundedUp = sharing.of(random, cells, unrounded % 1);
      copies[type] = (int) unrounded;
      correct(copies, type + 1, cells - roundedUp, sharing, random, visitor);
      copies[type]++;
      correct(copies, type + 1, roundedUp, sharing, random, visitor);
      copies[type] = seen;
    }
  }

  /** Its states may be too many to keep, so each visit draws them again from one seed. */
  private final class Drawn implements Population {
    /** The weight of all the start's groups before each, and then of all. */
    private final double[] weightBefore = new double[groups.size() + 1];

    private final long size;
    private final Sharing sharing;
    private final Sharing laterSharing;
    private final int firstSpread;
    private final long[] seed;

    /** The later sharing serves the types that are spread after the first. */
    Drawn(
        long size,
        Sharing sharing,
        Sharing laterSharing,
        int firstSpread,
        UniformRandomProvider random) {
      this.size = size;
      this.sharing = sharing;
      this.laterSharing = laterSharing;
      this.firstSpread = firstSpread;
      Waits gamma = new Waits(random);
      // The Bayesian bootstrap (Rubin, 1981): n flat Dirichlet weights add up to a Gamma(n).
      for (int group = 0; group < groups.size(); group++) {
        long cells = groups.get(group).cells();
        weightBefore[group + 1] =
            weightBefore[group] + (point.founders() > 0 ? gamma.until(cells) : (double) cells);
      }
      seed = random.longs(4).toArray();
    }

    @Override
    public int types() {
      return types;
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public void forEachState(StateVisitor visitor) {
      UniformRandomProvider random = new XoShiRo256PlusPlus(seed);
      StateVisitor spread = (copies, cells) -> spread(copies, 0, cells, random, visitor);
      new Bisection(
              group -> weightBefore[group],
              sharing,
              random,
              (group, cells) ->
                  correct(groups.get(group).state().toArray(), 0, cells, sharing, random, spread))
          .share(0, groups.size(), size);
    }

    private void spread(
        int[] copies, int done, long cells, UniformRandomProvider random, StateVisitor visitor) {
      if (done == spreads.size()) {
        visitor.visit(copies, cells);
        return;
      }
      RoundedGamma law = spreads.get((firstSpread + done) % spreads.size());
      new Bisection(
              law::chanceBelow,
              done == 0 ? sharing : laterSharing,
              random,
              (own, part) -> {
                copies[law.type()] = own;
                spread(copies, done + 1, part, random, visitor);
              })
          .share(0, law.end(), cells);
    }
  }

  /** Shares cells among numbered outcomes, given the weight of all that come before each. */
  private record Bisection(
      IntToDoubleFunction weightBefore,
      Sharing sharing,
      UniformRandomProvider random,
      ObjLongConsumer<Integer> taker) {
    void share(int from, int end, long cells) {
      if (cells > 0 && end - from == 1) {
        taker.accept(from, cells);
      } else if (cells == 1) {
        taker.accept(drawOne(from, end), 1);
      } else if (cells > 0) {
        int middle = (from + end) >>> 1;
        double base = weightBefore.applyAsDouble(from);
        double lower = weightBefore.applyAsDouble(middle) - base;
        long below = sharing.of(random, cells, lower / (weightBefore.applyAsDouble(end) - base));
        share(from, middle, below);
        share(middle, end, cells - below);
      }
    }

    /** By inversion, which takes one variate in place of one at each halving. */
    private int drawOne(int from, int end) {
      double base = weightBefore.applyAsDouble(from);
      double place = base + random.nextDouble() * (weightBefore.applyAsDouble(end) - base);
      int found = from;
      for (int span = end - from; span > 1; span -= span / 2) {
        found += weightBefore.applyAsDouble(found + span / 2) <= place ? span / 2 : 0;
      }
      return found;
    }
  }
}
