package ecdnasweep.cost;

import ecdnasweep.engine.ProtocolState;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The mean path of a realisation through its protocol, good to a factor of about 3. It holds no
 * time of any machine, and has the same bits on all. No simulated value depends on it, but a fit
 * drops draws by its {@link #steps}, so a change here needs a new version of the streams.
 */
public final class Forecast {
  /** What a second of {@code fit.draw_seconds} allows. It is a definition, and no measurement. */
  public static final double STEPS_PER_SECOND = 5e7;

  /** Where numbers are cut off, so that they stay finite. */
  static final double HUGE = 1e100;

  /** A crowded population strays from its mean by up to so many roots of its capacity. */
  private static final double STRAYS = 6;

  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final double EXTINCT = 1e-9;

  /** A path that has had so many changes and stretches is taken to go on as in the second half. */
  private static final int MOST_MOVES = 400;

  final Point point;
  final Recording recording;
  private final @Nullable Passage passage;
  private final ProtocolState protocol;
  private final double stopCells;
  private final double stopTime;
  final List<Stretch> stretches = new ArrayList<>();

  /** Changes of phase and passages. */
  double pauses;

  private CellMix mix;
  private double cells;
  private double peak;

  // In the job's unit.
  private double time;
  private double phaseStart;

  /**
   * The integral of the death rate over the growth so far, in Kendall's (1948) chance to survive.
   */
  private double risk;

  public static Forecast of(Point point, Recording recording) {
    return new Forecast(point, recording);
  }

  private Forecast(Point point, Recording recording) {
    this.point = point;
    this.recording = recording;
    passage = point.passage();
    protocol = new ProtocolState(point, recording.clock());
    boolean bySize = recording.clock() == Clock.CELLS;
    stopCells = bySize ? recording.stop() : NEVER;
    stopTime = bySize ? NEVER : recording.stop();
    mix = CellMix.of(point);
    cells = (double) point.startCells();
    peak = cells;
    stretches.add(new Stretch(rates(), mix, 0, cells, cells, 0, 0, 1));
    int half = 0;
    for (int move = 0; cells < stopCells && time < stopTime && cells > EXTINCT; move++) {
      half = move == MOST_MOVES / 2 ? stretches.size() : half;
      if (move == MOST_MOVES) {
        double halfTime = stretches.get(half - 1).time();
        double repeats = bySize || time == halfTime ? 1 : (stopTime - halfTime) / (time - halfTime);
        stretches.subList(half, stretches.size()).replaceAll(stretch -> stretch.times(repeats));
        pauses *= (1 + repeats) / 2;
        return;
      }
      advance();
    }
    if (reachesSize()) {
      // The path is that of the realisations which do not die out.
      double survival = 1 - StrictMath.pow(risk / (1 + risk), (double) point.startCells());
      stretches.replaceAll(stretch -> stretch.times(survival));
    }
  }

  /** Divisions and deaths. */
  public double events() {
    return sum(Stretch::events);
  }

  public double peakCells() {
    return peak;
  }

  /**
   * The work of a realisation: each type's split or a death counts 1 where cells are taken one by
   * one, and each outcome of a split counts 2 where they are counted by state.
   */
  public double steps(EngineChoice engine, long follow) {
    boolean singly = Engines.individualKey(point, recording, engine).isPresent();
    return sum(
        stretch -> {
          double each =
              stretch.types()
                  * stretch.eventsAmong(engine == EngineChoice.SCALED ? (double) follow : NEVER);
          if (singly || engine == EngineChoice.SCALED) {
            return each;
          }
          boolean either =
              engine == EngineChoice.AUTO && stretch.cells() <= Limits.INDIVIDUAL_CELLS;
          return Math.min(either ? each : NEVER, 2 * stretch.stepsByState());
        });
  }

  /** Why no realisation can come to its stop, and the fix; empty if some can. */
  public Optional<String> obstacle() {
    if (stopTime < NEVER && hasCalendarShorterThan(stopTime / Limits.CYCLES_TO_TIME)) {
      return Optional.of(
          "it lies over %s cycles or passages away. Stop earlier, or make them longer."
              .formatted(Numbers.whole(Limits.CYCLES_TO_TIME)));
    }
    if (recording.clock() == Clock.TIME || reachesSize()) {
      return Optional.empty();
    }
    if (events() < Double.MIN_NORMAL) {
      return Optional.of(
          "no cell divides. Raise the division rate (1 is neutral), lower any cost, or use stop.time.");
    }
    double capacity = rates().capacity();
    double ceiling = Math.ceil(Math.min(capacity, peak + STRAYS * Math.sqrt(capacity)));
    return ceiling < stopCells
        ? Optional.of(
            "capacity holds the population below %s. Stop at a smaller size, or use stop.time."
                .formatted(Words.count((long) ceiling + 1, "cell")))
        : Optional.empty();
  }

  /** A period is NaN if a size has a part in it. */
  private boolean hasCalendarShorterThan(double period) {
    int first = point.firstRepeated();
    double cycle = first < 0 ? NEVER : 0;
    for (int index = first; first >= 0 && index < point.phases().size(); index++) {
      cycle += point.phases().get(index).get(ParameterKind.AFTER);
    }
    return cycle < period || (passage != null && passage.every() < period);
  }

  double sum(ToDoubleFunction<Stretch> each) {
    double sum = 0;
    for (Stretch stretch : stretches) {
      sum += stretch.events() > 0 ? stretch.repeats() * each.applyAsDouble(stretch) : 0;
    }
    return Math.min(sum, HUGE);
  }

  /** Whether the protocol goes round and round, with the size at which it stops never in reach. */
  boolean cyclesBelowSize() {
    return stopTime == NEVER
        && !reachesSize()
        && cells > EXTINCT
        && pauses > Limits.PHASES
        && point.laterPhases().stream().anyMatch(later -> later.clock() == Clock.CELLS);
  }

  private boolean reachesSize() {
    return cells >= stopCells;
  }

  /** The first stretch that gets to a snapshot, or else the last. */
  Stretch at(int snapshot) {
    double at = recording.at().get(snapshot);
    for (Stretch stretch : stretches) {
      if ((stopTime == NEVER ? stretch.cells() : stretch.time()) >= at) {
        return stretch;
      }
    }
    return stretches.get(stretches.size() - 1);
  }

  /** The cells that a snapshot looks at. */
  double seen(int snapshot) {
    double size =
        stopTime == NEVER ? Math.min(peak, recording.at().get(snapshot)) : at(snapshot).cells();
    return recording.sample() > 0 ? Math.min(size, recording.sample()) : size;
  }

  /** The rows of the table {@code joint}, which pools so many realisations. */
  double jointRows(double realisations) {
    return IntStream.range(0, recording.snapshots())
        .filter(snapshot -> recording.joint().covers(snapshot, recording.snapshots()))
        .mapToDouble(snapshot -> at(snapshot).mix().states(realisations * seen(snapshot)))
        .sum();
  }

  /**
   * Whether an uneven split, which makes copies about log-normal, takes any cell past their limit.
   */
  boolean overflowsCopies() {
    for (Stretch stretch : stretches) {
      boolean uneven = stretch.rates().isUsed(ParameterKind.SPLIT);
      for (int type = 0; uneven && type < point.types().count(); type++) {
        double mean = stretch.mix().means()[type];
        double spread = Math.log1p(stretch.mix().variances()[type] / (mean * mean));
        double most =
            mean * Math.exp(Math.sqrt(2 * spread * Math.log1p(stretch.cells())) - spread / 2);
        if (most > Limits.CELL_COPIES) {
          return true;
        }
      }
    }
    return false;
  }

  double mostStates() {
    return stretches.stream().mapToDouble(own -> own.mix().states(own.cells())).max().orElseThrow();
  }

  /** Those in force at the end. */
  Rates rates() {
    return point.phases().get(protocol.phase()).rates();
  }

  /** Makes one change that is due, or else grows towards the next. */
  private void advance() {
    if (protocol.beginNextPhase(cells, time)) {
      pauses++;
      phaseStart = time;
    } else if (passage != null && protocol.beginPassage(cells, time)) {
      pauses++;
      cells = passage.byShare() ? cells * passage.share() : Math.min(cells, passage.keep());
    } else {
      double above = Math.min(protocol.nextSizeAbove(), stopCells);
      grow(above, protocol.nextSizeBelow(), Math.min(protocol.nextTime(), stopTime));
    }
  }

  /**
   * One stretch, which ends early at either size or at the deadline. With net growth g and crowding
   * c = w N / (g capacity), N cells become N exp(g t) / (1 + c (exp(g t) - 1)).
   */
  private void grow(double above, double below, double deadline) {
    Selection selection = new Selection(mix, rates(), cells);
    double capacity = rates().capacity();
    double rate = selection.division + selection.death;
    double settled = (time - phaseStart) * point.timeScale();
    double left = (deadline - time) * point.timeScale();
    // Stretches lengthen as the phase settles, but a large population's cost needs short ones.
    double span = Math.max(0.7 / rate, 0.4 * settled);
    if (cells > 1e3 && cells < (double) Limits.CELLS && cells < capacity / 10) {
      span = Math.min(span, 1.5 / Math.abs(selection.division - selection.death));
    }
    span = Math.min(span, left);
    // A random walk has died out or reached a size once each cell has had that many events.
    if (span > HUGE || (deadline == NEVER && capacity == NEVER && rate * settled > 2 * above)) {
      time = NEVER;
      return;
    }
    Selection.Outcome outcome = selection.over(span);
    // Cells that lose their copies early in a long stretch must not grow as if they had them.
    while (outcome.growth() > 1.5 && selection.drain() * span > 1) {
      span /= 2;
      outcome = selection.over(span);
    }
    double growth = outcome.growth() / span + selection.division * Math.min(1, cells / capacity);
    growth = Math.abs(growth * span) < 1e-9 ? 1e-9 / span : growth;
    double crowding = selection.division * Math.min(1, cells / capacity) / growth;
    double target = growth * (1 - crowding) > 0 ? above : below;
    double toTarget = StrictMath.log((1 - crowding) / (cells / target - crowding)) / growth;
    boolean arrives = toTarget > 0 && toTarget <= span;
    span = arrives ? toTarget : span;
    mix = (arrives ? selection.over(span) : outcome).mix();

    double rising = Math.min(span, 200 / Math.abs(growth));
    double gain = StrictMath.expm1(growth * rising);
    double after =
        arrives
            ? target
            : Math.min(HUGE, cells * StrictMath.exp(growth * rising) / (1 + crowding * gain));
    double cellTime =
        after * (span - rising)
            + cells
                / growth
                * (crowding == 0 ? gain : StrictMath.log1p(crowding * gain) / crowding);
    double events =
        Math.max(Math.abs(after - cells), after - cells + 2 * selection.death * cellTime);
    risk += selection.death * span * span * point.startCells() / cellTime;
    if (capacity < NEVER
        && Math.abs(after - cells) < 1
        && above - after < STRAYS * Math.sqrt(capacity)
        && above <= Math.ceil(capacity)
        && deadline == NEVER) {
      // Only chance takes it higher. Its variance is the capacity times death over division.
      double variance = 1 + capacity * selection.death / selection.division;
      events +=
          selection.death
              * after
              * StrictMath.exp(Math.min(50, (above - after) * (above - after) / (2 * variance)));
      after = above;
    }
    time = span == left ? deadline : Math.min(deadline, time + span / point.timeScale());
    cells = after;
    peak = Math.max(peak, cells);
    stretches.add(
        new Stretch(
            rates(), mix, time, cells, cellTime / span, events, selection.fastest * span, 1));
  }
}
