package ecdnasweep.cost;

import static ecdnasweep.text.Numbers.roughly;

import ecdnasweep.engine.auto.Engines;
import ecdnasweep.engine.scaled.Resolution;
import ecdnasweep.job.JobBasics;
import ecdnasweep.job.Stop;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Event;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Setting;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Refuses a point that can never end or that outgrows the limits, and notes doubtful ones. */
public final class Feasibility {
  /** Lifetimes of a cell in one realisation. Numbers of cells are advanced a few times in each. */
  private static final double MOST_GENERATIONS = 1e6;

  // Forecast states that get a note, and a refusal. They come to 0.4 to 1.3 times the true number.
  private static final double DOUBTFUL_STATES = Limits.STATES / 3.0;
  private static final double TOO_MANY_STATES = Limits.STATES * 1.5;

  /** Rehearsing a scaled point is dear: after so many, only the 16th, 32nd and so on get one. */
  private static final int REHEARSED = 8;

  /** Of memory, while a point's rows are gathered. */
  private static final double JOINT_ROW_BYTES = 160;

  /** A message names so many of a point's values. */
  private static final int MOST_NAMED = 8;

  private final Stop stop;
  private final Recording recording;
  private final EngineChoice engine;
  private final long follow;
  private final List<Setting> columns;
  private final int realisations;
  private final Set<String> notes;
  private final Set<String> noted = new HashSet<>();
  private int checked;

  /**
   * @param follow 0 for the default
   * @param realisations 0 for the draws of a fit, each of which is dropped if it passes a limit
   */
  public Feasibility(
      Stop stop,
      Recording recording,
      EngineChoice engine,
      long follow,
      List<Setting> columns,
      int realisations,
      Set<String> notes) {
    this.stop = stop;
    this.recording = recording;
    this.engine = engine;
    this.follow = follow > 0 ? follow : JobBasics.DEFAULT_FOLLOW;
    this.columns = columns;
    this.realisations = realisations;
    this.notes = notes;
  }

  /** A sentence that offers {@code engine = scaled} with its cost, if it would run this point. */
  public static Optional<String> offerOfScaled(Point point, Recording recording) {
    Forecast forecast = Forecast.of(point, recording);
    if (forecast.peakCells() > (double) Limits.CELLS
        || forecast.peakCells() <= JobBasics.DEFAULT_FOLLOW
        || forecast.overflowsCopies()
        || forecast.steps(EngineChoice.SCALED, JobBasics.DEFAULT_FOLLOW) > Limits.EVENTS
        || Resolution.obstacle(point, recording, JobBasics.DEFAULT_FOLLOW).isPresent()) {
      return Optional.empty();
    }
    double seconds = new CpuCost(forecast, EngineChoice.SCALED, JobBasics.DEFAULT_FOLLOW).seconds();
    return Optional.of(
        "With engine = scaled, which is approximate, a realisation would take about %s s."
            .formatted(roughly(seconds)));
  }

  public void check(Point point) {
    Forecast forecast = Forecast.of(point, recording);
    Optional<String> obstacle = forecast.obstacle();
    if (obstacle.isPresent()) {
      throw refusal("can never be reached where %s: %s".formatted(describe(point), obstacle.get()));
    }
    boolean scaled = engine == EngineChoice.SCALED;
    Optional<String> individual =
        scaled ? Optional.empty() : Engines.individualKey(point, recording, engine);
    checkSize(forecast, individual);
    double events =
        forecast.sum(stretch -> stretch.eventsAmong(scaled ? (double) follow : Forecast.HUGE));
    if (events > Limits.EVENTS
        && (scaled || individual.isPresent() || events > MOST_GENERATIONS * forecast.peakCells())) {
      throw pastLimit(
          point,
          "takes about %s divisions and deaths in one realisation".formatted(roughly(events)),
          "10^12. Stop earlier, or lower the rates.");
    }
    if (scaled && realisations > 0 && (++checked <= REHEARSED || Integer.bitCount(checked) == 1)) {
      Optional<String> misleading = Resolution.obstacle(point, recording, follow);
      if (misleading.isPresent()) {
        throw stop.place().atLine(0).fault("where " + describe(point) + ": " + misleading.get());
      }
    } else if (!scaled && individual.isEmpty()) {
      checkCountingByState(forecast);
    }
    if (forecast.overflowsCopies()) {
      note(
          "copies",
          point,
          "the uneven split may give a cell over 10^7 copies, and the point is then given up. Stop earlier, or give copies a cost");
    }
    if (forecast.cyclesBelowSize()) {
      note(
          "cycles",
          point,
          "the phases keep the population below stop.cells, and after 10,000 cycles the point is given up. Use stop.time");
    }
    if (engine == EngineChoice.AGGREGATE && individual.isPresent()) {
      note(
          "engine",
          point,
          individual.get() + " needs individual cells, so engine = aggregate is not used");
    }
    new ProtocolDoubts(forecast).find().forEach((kind, doubt) -> note(kind, point, doubt));
  }

  private void checkSize(Forecast forecast, Optional<String> individual) {
    Point point = forecast.point;
    double peak = forecast.peakCells();
    double limit = individual.isPresent() ? Limits.INDIVIDUAL_CELLS : (double) Limits.CELLS;
    String named = individual.isPresent() ? "10^8" : "10^12";
    if (peak > limit) {
      throw pastLimit(
          point,
          "gives %s %s cells"
              .formatted(
                  peak < Forecast.HUGE ? "about" : "over",
                  Numbers.brief(Numbers.round(peak, 2), 2)),
          named
              + individual
                  .map(key -> " that holds because " + key + " needs individual cells")
                  .orElse("")
              + (stop.clock() == Clock.TIME
                  ? ". Stop earlier, add death or a passage, or use stop.cells."
                  : ". Stop earlier, or do without it."));
    }
    // The size grown from one cell is about exponential, so the largest of n is ln n times the
    // mean.
    if (stop.clock() == Clock.TIME
        && point.passage() == null
        && Double.isInfinite(forecast.rates().capacity())
        && peak * (1 + (Math.log(realisations) + 2) / (double) point.startCells()) > limit) {
      note(
          "size",
          point,
          "a lucky realisation may pass %s cells, and the point is then given up".formatted(named));
    }
    double jointBytes = JOINT_ROW_BYTES * forecast.jointRows(realisations);
    if (jointBytes > 1e9) {
      note(
          "joint",
          point,
          "record.joint needs about %s GB of memory in one task. Set record.sample, or use fewer realisations"
              .formatted(roughly(jointBytes / 1e9)));
    }
    double counted = recording.sample() > 0 ? Math.min(recording.sample(), peak) : peak;
    boolean countsCells =
        recording.distributions() != Recording.Extent.NONE
            || recording.joint() != Recording.Extent.NONE;
    if (countsCells && counted * realisations > (double) Long.MAX_VALUE) {
      throw refusal(
          "gives about %s cells over all realisations where %s, more than the column cells can hold (9 x 10^18). Use fewer realisations, or set record.sample."
              .formatted(roughly(counted * realisations), describe(point)));
    }
  }

  /** The limits of the aggregate engine, which {@code auto} cannot avoid past individual cells. */
  private void checkCountingByState(Forecast forecast) {
    Point point = forecast.point;
    if (forecast.peakCells()
        <= (engine == EngineChoice.AGGREGATE ? DOUBTFUL_STATES : Limits.INDIVIDUAL_CELLS)) {
      return;
    }
    double states = forecast.mostStates();
    String fix =
        "Use fewer copies or types, or stay within 10^8 cells"
            + (engine == EngineChoice.AGGREGATE ? " with engine = auto" : "");
    if (states > TOO_MANY_STATES) {
      throw pastLimit(
          point,
          "gives about %s different copy states".formatted(roughly(states)),
          "4 million. " + fix + ".");
    }
    if (states > DOUBTFUL_STATES) {
      note(
          "states",
          point,
          "about %s copy states are expected, and past 4 million the point is given up. %s"
              .formatted(roughly(states), fix));
    }
    for (Event event : recording.events()) {
      double watchable =
          Math.max(
              Limits.INDIVIDUAL_CELLS, (double) Limits.CELLS_PER_AWAITED * (double) event.cells());
      if (event.rising() && event.cells() > 1 && forecast.peakCells() > watchable) {
        checkAwaited(forecast, event, watchable);
      }
    }
  }

  /** The event is past the limit if it is under way among too many cells, in any realisation. */
  private void checkAwaited(Forecast forecast, Event event, double watchable) {
    double before = 0;
    double after = 0;
    for (Stretch stretch : forecast.stretches) {
      double share = 0;
      for (int held = 0; held < stretch.mix().shares().length; held++) {
        share += event.subpopulation().contains(held) ? stretch.mix().shares()[held] : 0;
      }
      before = after > 0 ? before : Math.max(before, share * Math.min(watchable, stretch.cells()));
      after = stretch.cells() > watchable ? Math.max(after, share * stretch.cells()) : after;
    }
    String problem =
        "awaits %s cells for the event %s among more than %s"
            .formatted(Numbers.whole(event.cells()), event.name(), Numbers.whole((long) watchable));
    String fix =
        "Use at_least = 1 or at least %s, or stay within %s cells"
            .formatted(
                Numbers.whole((long) Math.ceil(forecast.peakCells() / Limits.CELLS_PER_AWAITED)),
                Numbers.whole((long) watchable));
    double underWay = after * Math.max(1, realisations);
    if (before < (double) event.cells() && underWay > 10) {
      throw pastLimit(forecast.point, problem, "100,000 cells for each awaited one. " + fix + ".");
    }
    // A rare class holds most of its expected cells in a few lucky realisations.
    if (before < 20.0 * (double) event.cells() && underWay > 0.01) {
      note(
          "awaited",
          forecast.point,
          "the point is given up if a realisation still %s. %s".formatted(problem, fix));
    }
  }

  private BadInputException pastLimit(Point point, String excess, String limitAndFix) {
    // Only the first refusal is shown, and individual cells were the job's own choice.
    boolean offers =
        (engine == EngineChoice.AUTO || engine == EngineChoice.AGGREGATE) && noted.add("offer");
    String offer = offers ? offerOfScaled(point, recording).map(" "::concat).orElse("") : "";
    return refusal(
        "%s where %s, past the limit of %s%s"
            .formatted(excess, describe(point), limitAndFix, offer));
  }

  private BadInputException refusal(String predicate) {
    return stop.place().fault(stop.shown() + " " + predicate);
  }

  private void note(String kind, Point point, String message) {
    if (noted.add(kind)) {
      notes.add(stop.place().atLine(0).say("where " + describe(point) + ": " + message + "."));
    }
  }

  /** By the values that are not defaults; by the start if all are. */
  private String describe(Point point) {
    List<String> values = new ArrayList<>();
    for (Setting column : columns) {
      Object value = column.valueIn(point);
      boolean usual =
          column.phase() == 1
              && column.parameter().kind() != ParameterKind.FOUNDER
              && point.firstPhase().get(column.parameter()) == column.parameter().defaultValue();
      if (value != null && !usual) {
        values.add(
            column.name()
                + " = "
                + (value instanceof Double number
                    ? Numbers.exact(number)
                    : Words.shorten(value.toString())));
      }
    }
    return String.join(", ", values.subList(0, Math.min(values.size(), MOST_NAMED)))
        + (values.size() > MOST_NAMED ? ", ..." : "");
  }
}
