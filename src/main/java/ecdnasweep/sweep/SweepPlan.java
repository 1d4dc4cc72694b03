package ecdnasweep.sweep;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.exec.Task;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.sweep.JoinedPoints.Split;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A job as chunks of about equal cost: cheap points are bundled, and dear ones are split. The same
 * job and chunk length always give the same chunks, and any chunk length gives the same values.
 */
public final class SweepPlan {
  private static final double SHORTEST_CHUNK = 0.25;
  private static final double LONGEST_CHUNK = 300;
  private static final int CHUNKS_FOR_A_SLOT = 8;
  private static final int MOST_CHUNKS = 100_000;

  private final SweepSettings study;
  private final double chunkSeconds;
  private final List<Task> simulations = new ArrayList<>();
  private final List<Task> merges = new ArrayList<>();

  private SweepPlan(SweepJob job, double chunkSeconds) {
    study = SweepSettings.of(job);
    this.chunkSeconds = chunkSeconds;
    List<GridPoint> whole = new ArrayList<>();
    List<Split> splits = new ArrayList<>();
    for (int index = 0; index < job.points().size(); index++) {
      Point point = job.points().get(index);
      GridPoint priced =
          new GridPoint(index, point, CpuCost.realisation(point, job.recording(), job.engine()));
      if (study.realisations() > 1 && priced.seconds() * study.realisations() > 2 * chunkSeconds) {
        splits.add(split(priced));
      } else {
        whole.add(priced);
      }
    }
    for (Bundle<GridPoint> bundle : bundles(whole, point -> seconds(study, point.seconds()))) {
      simulations.add(new WholePoints(bundle.seconds(), study, bundle.items()));
    }
    for (Bundle<Split> bundle : bundles(splits, Split::seconds)) {

      merges.add(new JoinedPoints(bundle.seconds(), study, bundle.items()));
    }
  }

  public static SweepPlan of(SweepJob job, double chunkSeconds) {
    return new SweepPlan(job, chunkSeconds);
  }

  /** The estimated CPU time of a job. */
  public static double seconds(SweepJob job) {
    SweepSettings study = SweepSettings.of(job);
    double seconds = 0;
    for (Point point : job.points()) {
      seconds += seconds(study, CpuCost.realisation(point, job.recording(), job.engine()));
    }
    return seconds;
  }

  private static double seconds(SweepSettings study, double realisation) {
    return study.realisations() * realisation
        + CpuCost.rowsOfPoint(study.types(), study.recording());
  }

  /** A good length for the chunks of a job that has this many cores. */
  public static double chunkSeconds(SweepJob job, int slots) {
    return chunkSeconds(seconds(job), slots);
  }

  /**
   * Short chunks keep every core busy to the end, and a kill loses little. Long ones make few files
   * and tasks. So a minute of work gets chunks of a second or two, and a day gets a minute.
   */
  public static double chunkSeconds(double totalSeconds, int slots) {
    double balanced = totalSeconds / CHUNKS_FOR_A_SLOT / slots;
    double wanted = Math.min(Math.min(balanced, Math.sqrt(totalSeconds / 30)), LONGEST_CHUNK);
    return Math.max(Math.max(wanted, SHORTEST_CHUNK), totalSeconds / MOST_CHUNKS);
  }

  /** One round that simulates and, if points were split, a second that needs it to be complete. */
  public List<List<Task>> rounds() {
    return merges.isEmpty() ? List.of(simulations) : List.of(simulations, merges);
  }

  private Split split(GridPoint point) {
    int realisations = study.realisations();
    double parts = Math.ceil(point.seconds() * realisations / chunkSeconds);
    int length = (int) Math.ceil(realisations / parts);
    if (length > SummaryTree.LEAF) {
      // A part that begins inside a leaf must store that leaf's realisations one by one.
      length += Math.floorMod(-length, SummaryTree.LEAF);
    }
    int first = simulations.size();
    for (int from = 0; from < realisations; from += length) {
      int to = Math.min(from + length, realisations);
      simulations.add(new PartOfPoint(study, point, from, to));
    }
    return new Split(point, first, simulations.size() - first);
  }

  private record Bundle<T>(List<T> items, double seconds) {}

  private <T> List<Bundle<T>> bundles(List<T> items, ToDoubleFunction<T> cost) {
    List<Bundle<T>> bundles = new ArrayList<>();
    int from = 0;
    double seconds = 0;
    for (int i = 0; i < items.size(); i++) {
      seconds += cost.applyAsDouble(items.get(i));
      boolean last = i == items.size() - 1;
      if (last || seconds + cost.applyAsDouble(items.get(i + 1)) / 2 > chunkSeconds) {
        bundles.add(new Bundle<>(List.copyOf(items.subList(from, i + 1)), seconds));
        from = i + 1;
        seconds = 0;
      }
    }
    return bundles;
  }
}
