package ecdnasweep.theory;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.Work;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.PointColumns;
import ecdnasweep.theory.comparison.SimulatedValues;
import ecdnasweep.theory.equation.Omission;
import ecdnasweep.theory.solver.Approximations;
import ecdnasweep.theory.solver.Solver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts the points of a sweep into tasks that solve them. */
final class TheoryWork implements Work {
  /** A task holds the simulated values of its points in memory: some tens of MB for so many. */
  private static final int MOST_VALUES = 200_000;

  private final SweepJob job;
  private final TheoryTask.Setting setting;

  /** {@code run} holds the job's simulation; it is null if there is none. */
  TheoryWork(SweepJob job, @Nullable ResultsFolder run, Approximations approximations) {
    this.job = job;
    long follow = job.engine() == EngineChoice.SCALED ? job.follow() : Solver.ALL_CELLS;
    setting =
        new TheoryTask.Setting(
            run, job.recording(), follow, new PointColumns(job.columns()), approximations);
  }

  @Override
  public int version() {
    return Solver.VERSION;
  }

  @Override
  public double chunkSeconds(int slots) {
    double total = job.points().stream().mapToDouble(this::seconds).sum();
    return Work.chunkSeconds(total, slots);
  }

  /** Points are taken in the order of their files, so that a task opens few of them. */
  @Override
  public Planner plan(long seed, double chunkSeconds) {
    Bundler bundler = new Bundler(chunkSeconds);
    ResultsFolder run = setting.run();
    if (run == null) {
      IntStream.range(0, job.points().size()).forEach(index -> bundler.add("", index));
    } else {
      SimulatedValues.locate(run, bundler::add);
    }
    bundler.endTask();
    return Planner.of(List.of(bundler.tasks));
  }

  private double seconds(Point point) {
    return Solver.seconds(point, job.recording());
  }

  private final class Bundler {
    private final double chunkSeconds;
    private final List<Task> tasks = new ArrayList<>();
    private Map<String, Map<Integer, Point>> pointsByFile = new LinkedHashMap<>();
    private Map<Integer, Omission> skipped = new HashMap<>();
    private double seconds;
    private int values;

    Bundler(double chunkSeconds) {
      this.chunkSeconds = chunkSeconds;
    }

    void add(String file, int index) {
      Point point = job.points().get(index);
      pointsByFile.computeIfAbsent(file, name -> new LinkedHashMap<>()).put(index, point);
      if (job.hasPosterior() || !job.canRun(point)) {
        skipped.put(index, job.hasPosterior() ? Omission.POSTERIOR : Omission.OLD_COSEGREGATION);
      }
      seconds += seconds(point);
      values += job.recording().snapshots() * Measures.of(job.types()).all().size();
      if (seconds >= chunkSeconds || values >= MOST_VALUES) {
        endTask();
      }
    }

    void endTask() {
      if (!pointsByFile.isEmpty()) {
        tasks.add(new TheoryTask(setting, pointsByFile, skipped, seconds));
        skipped = new HashMap<>();
        pointsByFile = new LinkedHashMap<>();
        seconds = 0;
        values = 0;
      }
    }
  }
}
