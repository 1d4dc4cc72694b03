package ecdnasweep.cost;

import static ecdnasweep.text.Numbers.roughly;

import ecdnasweep.engine.auto.Engines;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measures;
import java.util.List;
import java.util.Optional;

/**
 * Estimates of CPU seconds, good to a factor of about 3 on the machine of docs/performance.md. They
 * share work out and feed the progress bar, and change no result. They do decide which chunk holds
 * what, so a resume needs the same.
 */
public final class CpuCost {
  /** Loading and merging one stored part of a point. */
  public static final double PARTIAL = 5e-3;

  /** For each type, of a cell that is taken by itself. */
  private static final double EVENT = 1.2e-8;

  /** The same where it has more copies than the tables hold. */
  private static final double SLOW_EVENT = 1.5e-7;

  private static final int TABLED_COPIES = 1000;

  private static final List<ParameterKind> SLOW_RULES =
      List.of(ParameterKind.HUB, ParameterKind.SPLIT, ParameterKind.LOSS);

  /** Of {@link Stretch#stepsByState}. */
  private static final double STEP = 5.5e-8;

  // Beyond so many, memory is slower than arithmetic.
  private static final double CACHED_CELLS = 4e6;
  private static final double CACHED_STATES = 6e4;

  /** Stopping for a snapshot, a phase or a passage, and setting out again. */
  private static final double PAUSE = 4e-7;

  private static final double COUNTED_CELL = 6e-10;
  private static final double COUNTED_STATE = 2e-8;
  private static final double FLOWS = 3e-7;
  private static final double ROW = 2e-7;
  private static final double JOINT_STATE = 1e-7;
  private static final double TREE_TIP = 1.5e-6;

  /** Merged, sorted and written, among a million others or more. */
  private static final double JOINT_ROW = 1.2e-5;

  /** Rows that pool realisations are shared among as many as a job has by default. */
  private static final double POOLED = 1000;

  private final Forecast forecast;
  private final Recording recording;
  private final double follow;
  private final Optional<String> individual;

  // Seconds, by what they go on.
  private double singly;
  private double byState;
  private final double pauses;
  private final double snapshots;
  private final double rows;

  /** The divisions and deaths that are taken one by one. */
  private double singleEvents;

  CpuCost(Forecast forecast, EngineChoice engine, long follow) {
    this.forecast = forecast;
    this.follow = engine == EngineChoice.SCALED ? (double) follow : Double.POSITIVE_INFINITY;
    recording = forecast.recording;
    individual = Engines.individualKey(forecast.point, recording, engine);
    for (Stretch stretch : forecast.stretches) {
      if (stretch.events() > 0) {
        add(stretch, individual.isPresent() ? EngineChoice.INDIVIDUAL : engine);
      }
    }
    pauses = PAUSE * forecast.pauses;
    snapshots = snapshots();
    rows = rows();
  }

  /**
   * Of one realisation, with its snapshots and rows. {@code follow} counts only if it is scaled.
   */
  public static double realisation(
      Point point, Recording recording, EngineChoice engine, long follow) {
    return new CpuCost(Forecast.of(point, recording), engine, follow).seconds();
  }

  /** What most of a realisation's time goes on, and what would lower it, as a sentence. */
  public static String cause(Point point, Recording recording, EngineChoice engine, long follow) {
    return new CpuCost(Forecast.of(point, recording), engine, follow).cause();
  }

  /** Of writing one row for each statistic and snapshot. */
  public static double rowsOfPoint(Types types, Recording recording) {
    return ROW * recording.snapshots() * Measures.of(types).all().size();
  }

  double seconds() {
    return Math.min(Forecast.HUGE, singly + byState + pauses + snapshots + rows);
  }

  private void add(Stretch stretch, EngineChoice engine) {
    boolean either = engine == EngineChoice.AUTO && stretch.cells() > 2000;
    double inSlots = singly(stretch);
    if (engine == EngineChoice.AGGREGATE
        || (either && (stretch.cells() > Limits.INDIVIDUAL_CELLS || byState(stretch) < inSlots))) {
      byState += stretch.repeats() * byState(stretch);
    } else {
      singly += stretch.repeats() * inSlots;
      singleEvents += stretch.repeats() * stretch.eventsAmong(follow);
    }
  }

  private double singly(Stretch stretch) {
    double each = 0;
    for (int type = 0; type < stretch.rates().types(); type++) {
      boolean slow = stretch.mix().means()[type] > TABLED_COPIES;
      each += stretch.mix().holding(type) * (slow ? SLOW_EVENT : EVENT);
    }
    double attempts = Math.min(4, stretch.ticks() * stretch.meanCells() / stretch.events());
    double memory = Math.min(follow, stretch.cells()) > CACHED_CELLS ? 2 : 1;
    double slowing = stretch.types() > 2.5 ? 1.5 : 1;
    for (ParameterKind rule : SLOW_RULES) {
      slowing += stretch.rates().isUsed(rule) ? 0.5 : 0;
    }
    return stretch.eventsAmong(follow)
        * slowing
        * (Math.max(EVENT, each) + EVENT * (attempts - 1) / 2)
        * memory
        * (recording.trees() ? 4 : 1);
  }

  private static double byState(Stretch stretch) {
    double memory = Math.max(1, Math.min(5, stretch.mix().states(stretch.cells()) / CACHED_STATES));
    return STEP * memory * stretch.stepsByState();
  }

  private double snapshots() {
    int types = forecast.point.types().count();
    double seconds = 0;
    for (int snapshot = 0; snapshot < recording.snapshots(); snapshot++) {
      Stretch stretch = forecast.at(snapshot);
      double cells = Math.min(follow, forecast.seen(snapshot));
      boolean flows = recording.transitions().covers(snapshot, recording.snapshots());
      boolean joint = recording.joint().covers(snapshot, recording.snapshots());
      double each = (flows ? FLOWS : 0) + (joint ? JOINT_STATE : 0);
      double ofCells = cells * (COUNTED_CELL * types + each / 10);
      seconds += PAUSE * Math.max(2, types);
      if (byState > 0 || each > 0) {
        double states = stretch.mix().states(cells);
        ofCells =
            states * each + (byState > 0 ? Math.min(ofCells, states * COUNTED_STATE) : ofCells);
      }
      seconds += ofCells;
    }
    return seconds;
  }

  private double rows() {
    double listed = Math.min(recording.cells(), forecast.peakCells());
    double joint = recording.joint() == Recording.Extent.NONE ? 0 : forecast.jointRows(POOLED);
    return listed * (recording.trees() ? TREE_TIP : ROW)
        + joint / POOLED * JOINT_ROW * Math.min(1, joint / 1e6)
        + (recording.realisations() ? rowsOfPoint(forecast.point.types(), recording) : 0);
  }

  private String cause() {
    double most = Math.max(Math.max(singly, byState), Math.max(pauses, Math.max(snapshots, rows)));
    if (most == rows) {
      return "Most of it goes on its rows. Less in record would be faster.";
    }
    if (most == snapshots) {
      return "Most of it goes on its snapshots. Fewer in record.at would be faster.";
    }
    if (most == pauses) {
      return "Most of it goes on about %s changes of phase and passages."
          .formatted(roughly(forecast.pauses));
    }
    if (most == singly) {
      boolean forced = individual.isPresent() && forecast.peakCells() > 1e5;
      return "Most of it goes on about %s divisions and deaths, one by one%s."
          .formatted(roughly(singleEvents), forced ? ", as " + individual.get() + " needs" : "");
    }
    double slowing =
        forecast.sum(stretch -> stretch.ticks() * stretch.meanCells()) / forecast.events();
    return "Most of it goes on about %s copy states. Fewer copies or types save more than fewer cells.%s"
        .formatted(
            roughly(forecast.mostStates()),
            slowing > 10
                ? " It is also slowed by cells that can be %s times as fast as most."
                    .formatted(roughly(slowing))
                : "");
  }
}
