package ecdnasweep.engine.scaled;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.Founders;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.engine.individual.IndividualEngine;
import ecdnasweep.model.Event;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Population;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Lets the individual engine follow some of the cells, each of which stands for the same number.
 * They are halved when they become too many, and doubled when few are left: Russian roulette and
 * splitting (Kahn and Harris, 1951). Either keeps every expected count. All sizes that come in and
 * go out are the whole population's.
 */
public final class ScaledEngine implements Engine {
  /** The share of {@code follow} at which cells are doubled. Halving leaves well more. */
  private static final double FEW_LEFT = 3.0 / 8;

  private final IndividualEngine followed;
  private final long follow;
  private List<Phase> phases = List.of();
  private double capacity;
  private double standsFor = 1;

  /**
   * The whole population passes through sizes that lie between two numbers of followed cells. So
   * this is their number times {@link #standsFor}, or the limit that was passed on the way there.
   */
  private long size;

  /** It runs any point: {@link Resolution} says at which it would mislead. */
  public ScaledEngine(Recording recording, long follow) {
    this.follow = follow;
    followed = new IndividualEngine(recording);
  }

  @Override
  public void use(Point point) {
    phases = point.phases();
    followed.use(point);
  }

  @Override
  public void start(Founders founders, UniformRandomProvider random) {
    boolean all = founders.size() <= follow;
    seed(all ? founders.draw(random) : founders.drawSome(2 * fewestFollowed(), random), random);
    spreadOver(founders.size());
  }

  @Override
  public void seed(Population cells, UniformRandomProvider random) {
    followed.seed(cells, random);
    capacity = phases.get(0).rates().capacity();
    spreadOver(cells.size());
  }

  @Override
  public void enterPhase(int phase) {
    followed.enterPhase(phase);
    capacity = phases.get(phase).rates().capacity();
  }

  @Override
  public boolean grow(GrowthLimits limits, EventClock clock) {
    long most = Math.min(limits.most(), Math.max(size, (long) Math.ceil(capacity)));
    for (boolean active = true; ; ) {
      size = Math.max(limits.fewest(), Math.min(most, Math.round(count() * standsFor)));
      requireResolved(limits.events());
      if (count() > follow) {
        followed.halve();
        standFor(2 * standsFor);
      } else if (!active || clock.isDue() || limits.areMetBy(population())) {
        return active;
      } else if (standsFor > 2 && count() <= fewestFollowed()) {
        followed.duplicate();
        standFor(standsFor / 2);
      } else if (standsFor > 1 && count() <= fewestFollowed()) {
        followAll(size);
      } else {
        active = followed.grow(amongFollowed(limits), clock);
      }
    }
  }

  /** Each limit is at least one followed cell away, whatever the rounding. */
  private GrowthLimits amongFollowed(GrowthLimits limits) {
    List<Event> events = new ArrayList<>();
    for (Event event : limits.events()) {
      long now = followed.population().cellsIn(event.subpopulation());
      long cells = event.rising() ? above(event.cells(), now) : below(event.cells(), now);
      events.add(
          new Event(event.name(), event.subpopulation(), event.rising(), cells, event.fromPhase()));
    }
    return new GrowthLimits(
        Math.max(standsFor > 1 ? fewestFollowed() : 0, below(limits.fewest(), count())),
        Math.min(follow + 1, above(limits.most(), count())),
        events);
  }

  private long above(long cells, long followedNow) {
    return Math.max(followedNow + 1, (long) Math.ceil(cells / standsFor));
  }

  private long below(long cells, long followedNow) {
    return Math.min(followedNow - 1, (long) (cells / standsFor));
  }

  private void requireResolved(List<Event> events) {
    for (Event event : standsFor > 1 ? events : List.<Event>of()) {
      double cells = standsFor * followed.population().cellsIn(event.subpopulation());
      if (Resolution.isTooSmall(event, cells, standsFor)) {
        throw new LimitException(Resolution.tooSmall(event, standsFor));
      }
    }
  }

  /** A passage that leaves more cells than are followed needs to drop none of those. */
  @Override
  public void cut(long kept) {
    if (kept > follow) {
      spreadOver(kept);
    } else {
      followAll(kept);
    }
  }

  private void followAll(long cells) {
    while (count() < cells) {
      followed.duplicate();
    }
    followed.cut(cells);
    spreadOver(cells);
  }

  private void spreadOver(long cells) {
    size = cells;
    standFor(cells == 0 ? 1 : (double) cells / count());
  }

  private void standFor(double cells) {
    standsFor = cells;
    followed.standFor(cells);
  }

  private long count() {
    return followed.population().size();
  }

  private long fewestFollowed() {
    return (long) (FEW_LEFT * follow);
  }

  @Override
  public double standsFor() {
    return standsFor;
  }

  @Override
  public Population population() {
    Population cells = followed.population();
    return size == cells.size() ? cells : new WholePopulation(cells, size);
  }
}
