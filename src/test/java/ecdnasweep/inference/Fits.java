package ecdnasweep.inference;

import ecdnasweep.app.Operations;
import ecdnasweep.engine.Twin;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Synthetic data, and fits on the calling thread. */
public final class Fits {
  private Fits() {}

  /** The CPU seconds of a fit's draws, and of all else. */
  public static final class Seconds {
    public double draws;
    public double analyses;
  }

  public static FitResult run(FitJob job) {
    return runAll(job, Double.MAX_VALUE / 2, new Seconds()).get(0);
  }

  /** In memory, with a result for each dataset. */
  public static List<FitResult> runAll(FitJob job, double chunkSeconds, Seconds spent) {
    List<byte[]> states = new ArrayList<>();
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
    TaskOutput out =
        (TaskOutput)
            Proxy.newProxyInstance(
                Fits.class.getClassLoader(),
                new Class<?>[] {TaskOutput.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("storeState")) {
                    states.add((byte[]) arguments[0]);
                  }
                  return method.getName().equals("loadState")
                      ? states.get((int) arguments[0])
                      : null;
                });
    List<FitResult> results = new ArrayList<>();
    Planner planner = new FitWork(job).plan(job.seed(), chunkSeconds);
    while (results.isEmpty()) {
      for (Task task : planner.next(history).stream().flatMap(List::stream).toList()) {
        double before = cpuSeconds();
        if (task instanceof AnalysisTask own && own.last()) {
          Iterable<StoredDraw> draws = own.draws(out);
          for (int index : own.datasets()) {
            DrawSurvey survey = new DrawSurvey(own.setup(), own.measured(index), draws);
            results.add(new Conclusion(survey).result());
          }
        } else if (results.isEmpty()) {
          run(task, out);
        }
        spent.draws += task instanceof DrawTask ? cpuSeconds() - before : 0;
        spent.analyses += task instanceof DrawTask ? 0 : cpuSeconds() - before;
      }
    }
    return results;
  }

  public static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  private static void run(Task task, TaskOutput out) {
    try {
      task.run(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Computes a fit or its power into a folder. */
  public static ResultsFolder store(FitJob job, Path path) {
    ResultsFolder folder = ResultsFolder.at(path.toString());
    new Operations(new DirectCluster(), Progress.SILENT).run(job, folder, true);
    return folder;
  }

  /** The {@code counts} of cells sampled from one realisation of the plain simulator. */
  public static String synthetic(String grid, int stop, int cells, boolean twoTypes, long seed) {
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
