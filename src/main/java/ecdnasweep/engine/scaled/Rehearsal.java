package ecdnasweep.engine.scaled;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.Founders;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.aggregate.Splits;
import ecdnasweep.engine.scaled.Scouts.Scout;
import ecdnasweep.model.Event;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointKey;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Segregation;
import ecdnasweep.model.SplitLaw;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.population.Population;
import ecdnasweep.random.BulkBinomial;
import ecdnasweep.random.Streams;
import ecdnasweep.random.Waits;
import ecdnasweep.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Takes {@link Scouts} through a point's protocol, to see what the followed cells would miss. It
 * gives no result, so it may be rough.
 *
 * <p>A scout is a line of descent. It becomes a random daughter at twice its division rate, and its
 * weight grows at its division rate less its death rate. By the many-to-one formula (Harris and
 * Roberts, 2017), the weights are then the expected numbers of cells.
 */
final class Rehearsal implements Engine {
  /** In the time of the fastest division. A scout then divides about once between two sortings. */
  private static final double STEP = 0.5;

  /**
   * The steps of single scouts in each phase: a few seconds, and 50 to 300 generations. After that
   * the population stands still in that phase, and what has not shown by then is not looked for.
   */
  private static final int MOST_STEPS = 2_000_000;

  /** A change that fewer daughters meet gets a scout of its own, with that share of the weight. */
  private static final double RARE = 0.01;

  /** So many of {@code follow} cells are followed, on average. */
  private static final double FILLED = 0.7;

  private final Point point;
  private final long follow;
  private final List<Change> changes;
  private final Splits splits;
  private final Scouts scouts = new Scouts();
  private final UniformRandomProvider random;
  private final Waits waits;
  private Rates rates;
  private int phase;
  private final long[] steps = new long[Limits.PHASES];
  private Optional<String> finding = Optional.empty();

  /** A key that changes a daughter's copies, and how often that is expected to have happened. */
  private static final class Change {
    final Parameter key;
    double amongAll;
    double amongFollowed;

    Change(Parameter key) {
      this.key = key;
    }

    boolean isMissed() {
      return key.kind() != ParameterKind.LOSS
          && amongFollowed < Resolution.FEWEST_CELLS
          && amongAll > Math.max(Scouts.LIGHTEST, 2 * amongFollowed);
    }

    String tooRare() {
      return ("engine = scaled cannot resolve %s: the whole population would meet it about %s times,"
              + " and the followed cells %s times. They need %s: raise follow, or use an exact engine.")
          .formatted(
              key.key(),
              Numbers.brief(amongAll, 2),
              Numbers.brief(amongFollowed, 2),
              Resolution.FEWEST_CELLS);
    }

    void apply(int[] copies, int count) {
      copies[key.type()] += key.kind() == ParameterKind.GAIN ? count : -count;
      if (key.kind() == ParameterKind.SWITCHING) {
        copies[key.target()] += count;
      }
    }
  }

  private Rehearsal(Point point, long follow, UniformRandomProvider random) {
    this.random = random;
    waits = new Waits(random);
    splits = new Splits(random);
    this.point = point;
    this.follow = follow;
    rates = point.firstPhase().rates();
    changes =
        Stream.of(ParameterKind.LOSS, ParameterKind.SWITCHING, ParameterKind.GAIN)
            .flatMap(kind -> point.types().parameters(kind).stream())
            .filter(key -> point.phases().stream().anyMatch(phase -> phase.get(key) > 0))
            .map(Change::new)
            .toList();
  }

  /** What the followed cells would miss at this point, in words. */
  static Optional<String> finding(Point point, Recording recording, long follow) {
    Streams streams = Streams.of(0, PointKey.of(point), 0);
    Rehearsal rehearsal = new Rehearsal(point, follow, streams.events());
    Simulator simulator = new Simulator(rehearsal, onlyStopAndEvents(recording));
    simulator.use(point);
    try {
      simulator.run(streams, (snapshot, cells, time) -> {});
    } catch (LimitException outgrown) {
      // The run itself will say so, unless the rehearsal has a finding that comes first.
    }
    Optional<Change> missed = rehearsal.changes.stream().filter(Change::isMissed).findFirst();
    return missed.map(Change::tooRare).or(() -> rehearsal.finding);
  }

  private static Recording onlyStopAndEvents(Recording full) {
    Recording.Extent none = Recording.Extent.NONE;
    List<Double> stop = List.of(full.stop());
    return new Recording(
        full.clock(), stop, none, none, false, true, 0, none, 0, false, full.events());
  }

  /** It serves only the point and the generator that it was made for. */
  @Override
  public void use(Point same) {}

  @Override
  public void start(Founders founders, UniformRandomProvider same) {
    founders.drawTails(same).forEach(cells -> seed(cells, same));
    cut(founders.size());
  }

  @Override
  public void seed(Population cells, UniformRandomProvider same) {
    cells.forEachState((copies, count) -> scouts.add(new Scout(copies, (double) count, null)));
    scouts.setSize(scouts.size() + cells.size());
    enterPhase(0);
  }

  @Override
  public void enterPhase(int index) {
    phase = index;
    rates = point.phases().get(phase).rates();
    splits.use(rates, IntStream.range(0, rates.types()).toArray());
  }

  @Override
  public boolean grow(GrowthLimits limits, EventClock clock) {
    do {
      steps[phase] += scouts.all().size();
      if (steps[phase] > MOST_STEPS) {
        return false;
      }
      double standsFor = standsFor();
      scouts.sort(standsFor, clock.now() / point.timeScale(), random);
      look(limits.events(), standsFor);
      double room = Math.max(0, 1 - scouts.weight() / rates.capacity());
      double time = Math.min(clock.timeLeft(), stepTowards(limits, room));
      if (Double.isInfinite(time)) {
        return false;
      }
      scouts.takeAll().forEach(scout -> live(scout, time, room, standsFor));
      clock.advance(time);
      long size = scouts.weight() < Scouts.LIGHTEST ? 0 : (long) Math.ceil(scouts.weight());
      scouts.setSize(Math.max(limits.fewest(), Math.min(limits.most(), size)));
    } while (!clock.isDue() && !limits.areMetBy(scouts));
    return true;
  }

  private void look(List<Event> awaited, double standsFor) {
    for (Event event : awaited) {
      double cells = (double) scouts.cellsIn(event.subpopulation());
      if (Resolution.isTooSmall(event, cells, standsFor)) {
        finding = finding.or(() -> Optional.of(Resolution.tooSmall(event, standsFor)));
      } else if (2 * cells >= event.cells() && cells <= 2.0 * event.cells()) {
        finding = finding.or(() -> scouts.takeover(event.subpopulation(), point.types()));
      }
    }
    finding = finding.or(() -> scouts.takeover(Subpopulation.ALL, point.types()));
  }

  /** Short enough that no scout runs far, and that a size is only just passed. */
  private double stepTowards(GrowthLimits limits, double room) {
    double fastest = 0;
    double births = 0;
    double deaths = 0;
    for (Scout scout : scouts.all()) {
      double division = division(scout.copies);
      fastest = Math.max(fastest, division * room);
      births += division * scout.weight / scouts.weight();
      deaths += death(scout.copies) * scout.weight / scouts.weight();
    }
    // Under a capacity the size answers at the full rate of births, however little room is left.
    double step = STEP / Math.max(fastest, Math.max(births, deaths));
    double net = births * room - deaths;
    double limit = (double) (net > 0 ? limits.most() : limits.fewest());
    double untilLimit = Math.abs(StrictMath.log(limit / scouts.weight()) / net);
    return untilLimit < step ? untilLimit + step / 20 : step;
  }

  private void live(Scout scout, double time, double room, double standsFor) {
    for (double left = time; left > 0; ) {
      double division = division(scout.copies) * room;
      double wait = Math.min(left, waits.until(1) / (2 * division));
      scout.weight *= StrictMath.exp((division - death(scout.copies)) * wait);
      left -= wait;
      if (left > 0) {
        split(scout.copies);
        change(scout, standsFor);
      }
    }
    scouts.add(scout);
  }

  private void split(int[] copies) {
    int[] mother = copies.clone();
    int[] tabulated =
        Arrays.stream(mother).map(own -> own < Scouts.MANY_COPIES ? own : 0).toArray();
    splits.splitOne(tabulated, copies, new int[copies.length]);
    // A table for each of so many numbers would take seconds. These types stay out of the hub.
    for (int type = 0; type < copies.length; type++) {
      if (mother[type] >= Scouts.MANY_COPIES) {
        SplitLaw law = rates.splitLaw(type);
        double chance = random.nextBoolean() ? law.split() : 1 - law.split();
        copies[type] =
            law.segregation() == Segregation.EQUAL
                ? mother[type]
                : (int) BulkBinomial.sample(random, 2L * mother[type], chance);
      }
    }
  }

  private void change(Scout daughter, double standsFor) {
    int[] copies = daughter.copies;
    for (Change change : changes) {
      double chance = rates.phase().get(change.key);
      int trials = change.key.kind() == ParameterKind.GAIN ? 1 : copies[change.key.type()];
      double expected = trials * chance;
      change.amongAll += daughter.weight * expected;
      change.amongFollowed += daughter.weight * expected / standsFor;
      if (expected >= RARE) {
        change.apply(copies, (int) BulkBinomial.sample(random, trials, chance));
      } else if (expected > 0) {
        Scout changed = new Scout(copies, daughter.weight * expected, daughter.origin);
        change.apply(changed.copies, 1);
        scouts.add(changed);
        daughter.weight -= changed.weight;
      }
    }
    for (int type = 0; type < copies.length; type++) {
      copies[type] = Math.min(copies[type], Limits.CELL_COPIES);
    }
  }

  private double division(int[] copies) {
    return rate(rates.division(Types.classOf(copies)), copies);
  }

  private double death(int[] copies) {
    return rate(rates.death(Types.classOf(copies)), copies);
  }

  /** A scout may come to copies that no cell will, so a value that is no rate is no error here. */
  private static double rate(Formula formula, int[] copies) {
    double value = formula.value(copies);
    return Rates.isRate(value) ? value : 0;
  }

  @Override
  public void cut(long kept) {
    if (steps[phase] <= MOST_STEPS) {
      scouts.scaleTo(kept);
    }
  }

  /** About as in the scaled engine. */
  @Override
  public double standsFor() {
    return scouts.size() <= follow ? 1 : scouts.size() / (FILLED * follow);
  }

  @Override
  public Population population() {
    return scouts;
  }
}
