package ecdnasweep.cost;

import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * Estimates of CPU seconds, good to a factor of about 3. They share work out and feed the progress
 * bar, and change no result. They do decide which chunk holds what, so a resume needs the same.
 */
public final class CpuCost {
  /** Loading and merging one stored part of a point. */
  public static final double PARTIAL = 5e-3;

  /** Stopping for a snapshot, a phase or a passage, and setting out again. */
  private static final double PAUSE = 3e-7;

  private static final double SNAPSHOT = 4e-7;
  private static final double COUNTED_CELL = 6e-10;
  private static final double COUNTED_STATE = 2e-8;
  private static final double FLOWS = 3e-7;
  private static final double REMOVED_CELL = 1e-8;
  private static final double ROW = 3e-7;

  /** Up to this size, {@code auto} may keep to individual cells. */
  private static final double PROMISED_SIZE = 1 << 17;

  /** A stretch is costed at so many sizes, each half the one before. */
  private static final int HALVINGS = 24;

  private final StartSummary start;
  private final Point point;
  private final Recording recording;
  private final EngineChoice engine;

  private double individualSeconds;
  private double individualEvents;
  private double aggregateSeconds;
  private double pauses;
  private double snapshotSeconds;
  private double peakCells;

  // Of the dearest part that is grown by state.
  private double dearest;
  private double states;
  private double usefulShare = 1;

  private CpuCost(Point point, Recording recording, EngineChoice choice) {
    this.point = point;
    this.recording = recording;
    start = new StartSummary(point);
    engine =
        IndividualCells.neededBy(point, recording, choice).isPresent()
            ? EngineChoice.INDIVIDUAL
            : choice;
    peakCells = start.cells();
    for (Stretch stretch : Forecast.path(start, point, recording).stretches()) {
      add(stretch);
    }
    addSnapshots();
  }

  /** Of one realisation, with its snapshots. */
  public static double realisation(Point point, Recording recording, EngineChoice engine) {
    double seconds = new CpuCost(point, recording, engine).seconds();
    return seconds < MeanGrowth.HUGE ? seconds : MeanGrowth.HUGE;
  }

  /** What most of a realisation's time goes on, and what would lower it, as a sentence. */
  public static String cause(Point point, Recording recording, EngineChoice engine) {
    return new CpuCost(point, recording, engine).cause(engine);
  }

  /** Of writing one row for each statistic and snapshot. */
  public static double rowsOfPoint(Types types, Recording recording) {
    return ROW * recording.snapshots() * Measures.of(types).all().size();
  }

  private double seconds() {
    return individualSeconds + aggregateSeconds + pauses * PAUSE + snapshotSeconds;
  }

  private void add(Stretch stretch) {
    EngineCosts costs = new EngineCosts(start, stretch);
    double largest = Math.max(stretch.fromCells(), stretch.toCells());
    double smallest = Math.min(stretch.fromCells(), stretch.toCells());
    boolean mayCount =
        engine == EngineChoice.AGGREGATE
            || (engine == EngineChoice.AUTO && Math.max(peakCells, largest) > PROMISED_SIZE);
    peakCells = Math.max(peakCells, largest);
    pauses += stretch.pauses();
    double left = stretch.events();
    double cells = largest;
    for (int part = 0; left > 0; part++, cells /= 2) {
      boolean last = !mayCount || cells / 2 <= smallest || part == HALVINGS;
      double events =
          last ? left : Math.min(left, stretch.events() * (cells / 2) / (largest - smallest));
      left -= events;
      double generations =
          Math.max(
              1,
              stretch.generations() - (stretch.toCells() > stretch.fromCells() ? 1.4 * part : 0));
      addEvents(costs, events, last ? cells : 0.7 * cells, generations, mayCount);
    }
  }

  private void addEvents(
      EngineCosts costs, double events, double cells, double generations, boolean mayCount) {
    double singly =
        events
            * ((recording.trees() ? 2 : 1)
                    * costs.individualEvent(
                        cells, recording.trees() || !recording.events().isEmpty())
                + (point.passage() == null ? 0 : REMOVED_CELL));
    double byState =
        mayCount ? events * costs.aggregateEvent(cells, generations) : Double.POSITIVE_INFINITY;
    boolean promised = recording.clock() == Clock.TIME && cells < PROMISED_SIZE && pauses <= 1;
    if (!mayCount
        || (engine == EngineChoice.AUTO
            && cells <= Limits.INDIVIDUAL_CELLS
            && (promised || singly < byState))) {
      individualSeconds += singly;
      individualEvents += events;
      return;
    }
    aggregateSeconds += byState;
    if (byState > dearest) {
      dearest = byState;
      states = costs.states(cells, generations);
      usefulShare = costs.usefulShare();
    }
  }

  private void addSnapshots() {
    double counted = start.cells();
    for (double at : recording.at()) {
      double share = point.passage() == null ? 2.0 / recording.snapshots() : 0.5;
      counted += recording.clock() == Clock.CELLS ? at : share * peakCells;
    }
    int types = start.types();
    // Flows between classes are worked out for each state.
    double flows = recording.transitions() == Recording.Extent.ALL ? FLOWS : 0;
    double ofCells = counted * (COUNTED_CELL * (types > 2 ? 2 * types : 1) + flows / 10);
    snapshotSeconds =
        recording.snapshots() * SNAPSHOT * Math.max(2, types)
            + (states > 0
                ? Math.min(ofCells, recording.snapshots() * states * (COUNTED_STATE + flows))
                : ofCells)
            + (recording.realisations() ? rowsOfPoint(point.types(), recording) : 0);
  }

  private String cause(EngineChoice choice) {
    double most =
        Math.max(
            Math.max(individualSeconds, aggregateSeconds),
            Math.max(pauses * PAUSE, snapshotSeconds));
    if (most == snapshotSeconds) {
      return "Most of it goes on its snapshots. Fewer in record.at would be faster.";
    }
    if (most == pauses * PAUSE) {
      return "Most of it goes on about %s changes of phase and passages."
          .formatted(rounded(pauses));
    }
    if (most == individualSeconds) {
      String key =
          peakCells > PROMISED_SIZE
              ? IndividualCells.neededBy(point, recording, choice)
                  .map(needs -> ", as " + needs + " needs")
                  .orElse("")
              : "";
      return "Most of it goes on about %s divisions and deaths, one by one%s."
          .formatted(rounded(individualEvents), key);
    }
    return "Most of it goes on about %s copy states. Fewer copies or types save more than fewer cells."
            .formatted(rounded(states))
        + (usefulShare < 0.1
            ? " It is also slowed by cells that can be %s times as fast as most."
                .formatted(rounded(1 / usefulShare))
            : "");
  }

  /** To one digit. */
  private static String rounded(double number) {
    return number < 9.5e6
        ? String.format(
            Locale.ROOT,
            "%,d",
            BigDecimal.valueOf(Math.max(1, number)).round(new MathContext(1)).longValue())
        : String.format(Locale.ROOT, "%.0e", number).replaceFirst("e\\+0?", " x 10^");
  }
}
