package ecdnasweep.sweep;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.sweep.OpenPoint.StoredSummary;
import ecdnasweep.sweep.StoppingRule.Outlook;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A sweep as chunks of about equal cost: cheap points are bundled, and dear ones are split and then
 * merged. Points that have not reached their precision go on in further waves. The same job and
 * chunk length always give the same chunks, and any chunk length gives the same values.
 */
public final class SweepPlan implements Planner {
  private final SweepSettings settings;
  private final double chunkSeconds;

  /** Each is emptied once it is planned. */
  private List<OpenPoint> open;

  private List<Task> copies;
  private List<Task> closing;

  /** The tasks of the last waves that may have paused points, by id. */
  private final Map<Integer, PointsTask> pausing = new LinkedHashMap<>();

  private double unplanned;

  /**
   * The plan of a fresh run, or of an extension.
   *
   * @param copies tasks that take rows over from the earlier results
   * @param closing tasks that need the rows of all points
   */
  SweepPlan(
      SweepSettings settings,
      double chunkSeconds,
      List<OpenPoint> open,
      List<Task> copies,
      List<Task> closing) {
    this.settings = settings;
    this.chunkSeconds = chunkSeconds;
    this.open = open;
    this.copies = copies;
    this.closing = closing;
  }

  /** The estimated CPU time of a job. With a precision it is a guess. */
  public static double seconds(SweepJob job) {
    return seconds(job, new StoppingRule(SweepSettings.of(job)).before(0).expected());
  }

  /** The same if every point has so many realisations. */
  public static double seconds(SweepJob job, int realisations) {
    SweepSettings settings = SweepSettings.of(job);
    double seconds = 0;
    for (int index = 0; index < job.points().size(); index++) {
      seconds += settings.open(job, index, 0).secondsTo(realisations) + settings.secondsForRows();
    }
    return seconds;
  }

  /** The fewest realisations that a point of this job gets. */
  public static int fewestRealisations(SweepJob job) {
    return new StoppingRule(SweepSettings.of(job)).before(0).next();
  }

  @Override
  public List<List<Task>> next(History history) {
    List<OpenPoint> points = open.isEmpty() ? paused(history) : open;
    open = List.of();
    List<List<Task>> waves = new ArrayList<>(advance(points, history.tasks()));
    if (pausing.isEmpty()) {
      waves.add(closing);
      closing = List.of();
    }
    return waves.stream().filter(wave -> !wave.isEmpty()).toList();
  }

  @Override
  public double secondsUnplanned() {
    return unplanned;
  }

  private List<OpenPoint> paused(History history) {
    List<OpenPoint> points = new ArrayList<>();
    for (Map.Entry<Integer, PointsTask> task : pausing.entrySet()) {
      ChunkState state =
          ChunkState.of(history.state(task.getKey()))
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "A file in the folder's _partials is damaged. Run the job with --overwrite."));
      for (OpenPoint point : task.getValue().points()) {
        if (state.has(point.index())) {
          ChunkState.Entry pause = state.get(point.index());
          List<StoredSummary> summaries =
              pause.summary().length > 0
                  ? List.of(new StoredSummary(null, task.getKey(), point.index(), pause.done()))
                  : point.summaries();
          points.add(point.after(summaries, new Outlook(false, pause.next(), pause.expected())));
        }
      }
    }
    pausing.clear();
    return points;
  }

  /** A wave that simulates, and one that merges the points that it splits. */
  private List<List<Task>> advance(List<OpenPoint> points, int firstId) {
    double budget = 2 * chunkSeconds;
    List<Task> simulations = new ArrayList<>();
    List<OpenPoint> whole = new ArrayList<>();
    List<OpenPoint> split = new ArrayList<>();
    unplanned = 0;
    for (OpenPoint point : points) {
      int next = point.outlook().next();
      unplanned += point.secondsTo(point.outlook().expected()) - secondsWithin(budget, point);
      if (next - point.done() > 1 && point.secondsTo(next) > budget) {
        split.add(addParts(point, simulations, firstId));
      } else {
        whole.add(point);
      }
    }
    addBundles(whole, budget, simulations, firstId);
    simulations.addAll(copies);
    copies = List.of();
    List<Task> merges = new ArrayList<>();
    addBundles(split, 0, merges, firstId + simulations.size());
    return List.of(simulations, merges);
  }

  /** A point comes to its next checkpoint, and goes on as far as a task's budget allows. */
  private static double secondsWithin(double budget, OpenPoint point) {
    return Math.max(
        point.secondsTo(point.outlook().next()),
        Math.min(budget, point.secondsTo(point.outlook().expected())));
  }

  /** Adds tasks that bring a point to its next checkpoint, and gives the point as they leave it. */
  private OpenPoint addParts(OpenPoint point, List<Task> wave, int firstId) {
    int end = point.outlook().next();
    int length =
        (int) Math.ceil((end - point.done()) / Math.ceil(point.secondsTo(end) / chunkSeconds));
    // A part that begins inside a leaf must store that leaf's realisations one by one.
    int alignment = length > SummaryTree.LEAF ? SummaryTree.LEAF : 1;
    List<StoredSummary> summaries = new ArrayList<>(point.summaries());
    for (int from = point.done(); from < end; ) {
      int to = Math.min(from + length + Math.floorMod(-(from + length), alignment), end);
      summaries.add(new StoredSummary(null, firstId + wave.size(), point.index(), to));
      wave.add(new PartOfPoint(settings, point, from, to));
      from = to;
    }
    return point.after(summaries, point.outlook());
  }

  private void addBundles(List<OpenPoint> points, double budget, List<Task> wave, int firstId) {
    ToDoubleFunction<OpenPoint> cost =
        point -> point.secondsToMerge() + secondsWithin(budget, point) + settings.secondsForRows();
    for (List<OpenPoint> bundle : bundles(points, cost, chunkSeconds)) {
      PointsTask task =
          new PointsTask(bundle.stream().mapToDouble(cost).sum(), budget, settings, bundle);
      if (task.mayPause()) {
        pausing.put(firstId + wave.size(), task);
      }
      wave.add(task);
    }
  }

  /** Cuts a list, in its order, into bundles as near to {@code chunkSeconds} as can be. */
  static <T> List<List<T>> bundles(List<T> items, ToDoubleFunction<T> cost, double chunkSeconds) {
    List<List<T>> bundles = new ArrayList<>();
    double seconds = 0;
    for (T item : items) {
      if (bundles.isEmpty() || seconds + cost.applyAsDouble(item) / 2 > chunkSeconds) {
        bundles.add(new ArrayList<>());
        seconds = 0;
      }
      bundles.get(bundles.size() - 1).add(item);
      seconds += cost.applyAsDouble(item);
    }
    return bundles;
  }
}
