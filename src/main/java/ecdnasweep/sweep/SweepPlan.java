package ecdnasweep.sweep;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.job.SweepJob;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.OpenPoint.Origin;
import ecdnasweep.sweep.PointsTask.Item;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A sweep as chunks of about equal cost: cheap points are bundled, and dear ones are split and then
 * merged. Points that have not reached their precision go on in further waves. The same job and
 * chunk length always give the same chunks, and any chunk length gives the same values.
 */
public final class SweepPlan implements Planner {

  private final SweepSettings study;
  private final double chunkSeconds;
  private final @Nullable ResultsFolder earlier;

  /** Each is emptied once it is planned. */
  private List<OpenPoint> open;

  private List<Task> copies;
  private List<Task> closing;

  /** The tasks of the last waves that may have paused points, by id. */
  private final Map<Integer, PointsTask> pausing = new LinkedHashMap<>();

  private double unplanned;

  /**
   * The plan of a fresh run, or of an extension of {@code earlier}.
   *
   * @param copies tasks that take rows over from it
   * @param closing tasks that need the rows of all points
   */
  SweepPlan(
      SweepSettings study,
      double chunkSeconds,
      List<OpenPoint> open,
      @Nullable ResultsFolder earlier,
      List<Task> copies,
      List<Task> closing) {
    this.study = study;
    this.chunkSeconds = chunkSeconds;
    this.open = open;
    this.earlier = earlier;
    this.copies = copies;
    this.closing = closing;
  }

  /** The estimated CPU time of a job. With a precision it is a guess. */
  public static double seconds(SweepJob job) {
    return seconds(job, new StoppingRule(SweepSettings.of(job)).before(0).expected());
  }

  /** The same if every point has so many realisations. */
  public static double seconds(SweepJob job, int realisations) {
    SweepSettings study = SweepSettings.of(job);
    double seconds = 0;
    for (int index = 0; index < job.points().size(); index++) {
      seconds +=
          realisations * study.priced(index, job.points().get(index)).seconds()
              + study.secondsForRows();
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
    pausing.forEach(
        (id, task) -> {
          PointStates states = PointStates.of(history.state(id));
          for (Item item : task.items()) {
            GridPoint point = item.open().point();
            states
                .get(point.index())
                .map(PausedPoint::of)
                .ifPresent(
                    paused -> {
                      Origin origin =
                          paused.summary().length == 0
                              ? item.open().summary()
                              : new Origin(false, id, point.index());
                      points.add(new OpenPoint(point, paused.done(), origin, paused.outlook()));
                    });
          }
        });
    pausing.clear();
    return points;
  }

  /** A wave that simulates, and one that merges the points that it splits. */
  private List<List<Task>> advance(List<OpenPoint> points, int firstId) {
    List<Task> simulations = new ArrayList<>();
    List<Item> whole = new ArrayList<>();
    List<Item> split = new ArrayList<>();
    unplanned = 0;
    for (OpenPoint point : points) {
      int next = point.outlook().next();
      double expected = point.secondsTo(point.outlook().expected());
      if (next - point.done() > 1 && point.secondsTo(next) > budget()) {
        List<Task> parts = parts(point);
        split.add(new Item(point, firstId + simulations.size(), parts.size()));
        simulations.addAll(parts);
        unplanned += expected - point.secondsTo(next);
      } else {
        whole.add(new Item(point, 0, 0));
        unplanned += expected - secondsInTask(point);
      }
    }
    addBundles(
        whole, item -> secondsInTask(item.open()) + study.secondsForRows(), simulations, firstId);
    simulations.addAll(copies);
    copies = List.of();
    List<Task> merges = new ArrayList<>();
    addBundles(split, item -> item.parts() * CpuCost.PARTIAL, merges, firstId + simulations.size());
    return List.of(simulations, merges);
  }

  private double budget() {
    return 2 * chunkSeconds;
  }

  private double secondsInTask(OpenPoint point) {
    return Math.max(
        point.secondsTo(point.outlook().next()),
        Math.min(budget(), point.secondsTo(point.outlook().expected())));
  }

  private List<Task> parts(OpenPoint point) {
    int end = point.outlook().next();
    int length =
        (int) Math.ceil((end - point.done()) / Math.ceil(point.secondsTo(end) / chunkSeconds));
    // A part that begins inside a leaf must store that leaf's realisations one by one.
    int alignment = length > SummaryTree.LEAF ? SummaryTree.LEAF : 1;
    List<Task> parts = new ArrayList<>();
    for (int from = point.done(); from < end; ) {
      int to = Math.min(from + length + Math.floorMod(-(from + length), alignment), end);
      parts.add(new PartOfPoint(study, point.point(), from, to));
      from = to;
    }
    return parts;
  }

  private void addBundles(
      List<Item> items, ToDoubleFunction<Item> cost, List<Task> wave, int firstId) {
    for (Bundle<Item> bundle : Bundle.cut(items, cost, chunkSeconds)) {
      PointsTask task = new PointsTask(bundle.seconds(), budget(), study, earlier, bundle.items());
      if (!study.precision().isEmpty()) {
        pausing.put(firstId + wave.size(), task);
      }
      wave.add(task);
    }
  }
}
