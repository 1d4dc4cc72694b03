package ecdnasweep.cost;

import ecdnasweep.job.Stop;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Recording;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Refuses a point that can never end or that outgrows the limits, and notes doubtful ones. */
public final class Feasibility {
  /** Lifetimes of a cell in one realisation. Numbers of cells are advanced a few times in each. */
  private static final double MOST_GENERATIONS = 1e6;

  /** A message names so many of a point's values. */
  private static final int MOST_NAMED = 8;

  /** The kind of the note on a realisation that may pass the limit on cells. */
  private static final String LUCKY_SIZE = "size";

  private final Stop stop;
  private final Recording recording;
  private final EngineChoice engine;
  private final List<PointColumn> columns;
  private final int realisations;
  private final Set<String> notes;
  private final Set<String> noted = new HashSet<>();

  public Feasibility(
      Stop stop,
      Recording recording,
      EngineChoice engine,
      List<PointColumn> columns,
      int realisations,
      Set<String> notes) {
    this.stop = stop;
    this.recording = recording;
    this.engine = engine;
    this.columns = columns;
    this.realisations = realisations;
    this.notes = notes;
  }

  /** For the draws of a fit, each of which is grown once, and dropped if it passes a limit. */
  public static Feasibility ofDraws(
      Stop stop,
      Recording recording,
      EngineChoice engine,
      List<PointColumn> columns,
      Set<String> notes) {
    Feasibility feasibility = new Feasibility(stop, recording, engine, columns, 1, notes);
    feasibility.noted.add(LUCKY_SIZE);
    return feasibility;
  }

  public void check(Point point) {
    Optional<String> obstacle = new StopObstacles(point, stop).find();
    if (obstacle.isPresent()) {
      throw refusal("can never be reached where %s: %s".formatted(describe(point), obstacle.get()));
    }
    Forecast forecast = Forecast.of(point, recording);
    Optional<String> individual = IndividualCells.neededBy(point, recording, engine);
    checkSize(point, forecast.peakCells(), individual);
    boolean tooLong =
        individual.isPresent() || forecast.events() > MOST_GENERATIONS * forecast.peakCells();
    if (tooLong && forecast.events() > Limits.EVENTS) {
      throw refusal(
          "takes %s divisions and deaths in one realisation where %s, past the limit of 10^12. Stop earlier, or lower the rates."
              .formatted(magnitude(forecast.events()), describe(point)));
    }
    if (engine == EngineChoice.AGGREGATE && individual.isPresent()) {
      note(
          "engine",
          point,
          individual.get() + " needs individual cells, so engine = aggregate is not used");
    }
    new ProtocolDoubts(
            point, recording, forecast.peakCells(), (kind, message) -> note(kind, point, message))
        .raise();
  }

  private void checkSize(Point point, double peakCells, Optional<String> individual) {
    double limit = individual.isPresent() ? Limits.INDIVIDUAL_CELLS : (double) Limits.CELLS;
    String named = individual.isPresent() ? "the limit of 10^8" : "the limit of 10^12";
    if (peakCells > limit) {
      throw refusal(
          "gives %s cells where %s, past %s%s. %s"
              .formatted(
                  magnitude(peakCells),
                  describe(point),
                  named,
                  individual
                      .map(key -> " that holds because " + key + " needs individual cells")
                      .orElse(""),
                  stop.clock() == Clock.TIME
                      ? "Stop earlier, add death or a passage, or use stop.cells."
                      : "Stop earlier, or do without it."));
    }
    // The size grown from one cell is about exponential, so the largest of n is ln n times the
    // mean.
    if (stop.clock() == Clock.TIME
        && point.passage() == null
        && peakCells * (1 + (Math.log(realisations) + 2) / point.start().cells()) > limit) {
      note(
          LUCKY_SIZE,
          point,
          "a lucky realisation may pass " + named + " cells, which ends the run with an error");
    }
    double counted = recording.sample() > 0 ? Math.min(recording.sample(), peakCells) : peakCells;
    boolean countsCells =
        recording.distributions() != Recording.Extent.NONE
            || recording.joint() != Recording.Extent.NONE;
    if (countsCells && counted * realisations > (double) Long.MAX_VALUE) {
      throw refusal(
          "gives %s cells over all realisations where %s, more than the column cells can hold (9 x 10^18). Use fewer realisations, or set record.sample."
              .formatted(magnitude(counted * realisations), describe(point)));
    }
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
    for (PointColumn column : columns) {
      Object value = column.valueIn(point);
      boolean usual =
          column instanceof PointColumn.Setting setting
              && setting.phase() == 1
              && setting.parameter().kind() != ParameterKind.FOUNDER
              && point.firstPhase().get(setting.parameter()) == setting.parameter().defaultValue();
      if (value != null && !usual) {
        values.add(
            column.name()
                + " = "
                + (value instanceof Double number
                    ? TypedNumbers.show(number)
                    : Words.shorten(value.toString())));
      }
    }
    return String.join(", ", values.subList(0, Math.min(values.size(), MOST_NAMED)))
        + (values.size() > MOST_NAMED ? ", ..." : "");
  }

  private static String magnitude(double number) {
    return number >= 1e290
        ? "over 10^290"
        : String.format(Locale.ROOT, "about %.1e", number).replaceFirst("e\\+0?", " x 10^");
  }
}
