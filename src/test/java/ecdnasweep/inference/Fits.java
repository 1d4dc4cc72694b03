package ecdnasweep.inference;

import ecdnasweep.engine.Twin;
import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.SweepJob;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Synthetic data, and fits on the calling thread. */
public final class Fits {
  private Fits() {}

  public static FitResult run(FitJob job) {
    return conclusion(job, Double.MAX_VALUE, StoredRounds.NONE, new ArrayList<>()).result();
  }

  /** Runs all tasks but the last, and adds them to {@code tasks}. */
  static ConclusionTask conclusion(
      FitJob job, double chunkSeconds, StoredRounds earlier, List<DrawTask> tasks) {
    List<byte[]> states = new ArrayList<>();
    Planner planner = new FitPlanner(job, DrawCost.of(job), chunkSeconds, earlier);
    Planner.History history =
        new Planner.History() {
          @Override
          public int tasks() {
            return states.size();
          }

          @Override
          public byte[] state(int task) {
            return states.get(task);
          }
        };
    while (true) {
      for (Task task : planner.next(history).get(0)) {
        if (!(task instanceof DrawTask draws)) {
          return (ConclusionTask) task;
        }
        tasks.add(draws);
        states.add(draws.simulate(seconds -> {}).toBytes());
      }
    }
  }

  /** The {@code counts} of cells sampled from one realisation of the plain simulator. */
  static String synthetic(String grid, int stop, int cells, boolean twoTypes, long seed) {
    return synthetic(grid, List.of(stop), cells, twoTypes, seed).get(0);
  }

  /** The same for each of several sizes. None if the realisation dies out. */
  public static List<String> synthetic(
      String grid, List<Integer> sizes, int cells, boolean twoTypes, long seed) {
    SweepJob job =
        Jobs.sweep(
            "stop.cells = %d, grid { %s }, record { at = %s, sample = %d }"
                .formatted(sizes.get(sizes.size() - 1), grid, sizes, cells));
    List<String> samples = new ArrayList<>();
    new Twin(job.points().get(0), job.recording(), Twin.Bias.NONE, seed)
        .run(
            (snapshot, sample, time) -> {
              StringJoiner rows = new StringJoiner(", ", "[", "]");
              sample.forEachState(
                  (copies, count) ->
                      rows.add(
                          twoTypes
                              ? "[%d, %d, %d]".formatted(copies[0], copies[1], count)
                              : "[%d, %d]".formatted(copies[0], count)));
              samples.add(rows.toString());
            });
    return samples.size() == sizes.size() ? samples : List.of();
  }
}
