package ecdnasweep.theory;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Runner;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.Work;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Point;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.sweep.PointColumns;
import ecdnasweep.sweep.SweepPlan;
import ecdnasweep.sweep.SweepTables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds the theory tables to the results of a sweep. */
public final class TheoryRun implements Work {
  private final ResultsFolder folder;
  private final SweepJob job;

  private TheoryRun(ResultsFolder folder, SweepJob job) {
    this.folder = folder;
    this.job = job;
  }

  /** Solves what is not yet stored, and judges the whole sweep. The runner stays open. */
  public static Verdict addTo(Runner runner, ResultsFolder folder) {
    SweepJob job = jobIn(folder);
    runner.add(
        folder,
        "theory",
        TheoryTables.of(new PointColumns(job.columns())),
        new TheoryRun(folder, job));
    return TheoryRows.verdict(folder);
  }

  /** The sweep whose results a folder holds. */
  public static SweepJob jobIn(ResultsFolder folder) {
    RunIdentity identity = folder.record().identity();
    if (!identity.kind().equals(SweepTables.KIND)) {
      throw new BadInputException(
          "%s holds the results of `%s`. Theory needs a folder that `run` wrote."
              .formatted(folder, identity.kind()));
    }
    return JobReader.fromResolved(identity.name(), identity.job(), identity.seed());
  }

  @Override
  public int version() {
    return Solver.VERSION;
  }

  @Override
  public double chunkSeconds(int slots) {
    double total = job.points().stream().mapToDouble(this::seconds).sum();
    return SweepPlan.chunkSeconds(total, slots);
  }

  /** Points are taken in the order of their files, so that a task opens few of them. */
  @Override
  public Planner plan(long seed, double chunkSeconds) {
    Bundler bundler = new Bundler(chunkSeconds);
    TheoryInput.locate(folder, bundler::add);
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
    private double seconds;

    Bundler(double chunkSeconds) {
      this.chunkSeconds = chunkSeconds;
    }

    void add(String file, int index) {
      Point point = job.points().get(index);
      pointsByFile.computeIfAbsent(file, name -> new HashMap<>()).put(index, point);
      seconds += seconds(point);
      if (seconds >= chunkSeconds) {
        endTask();
      }
    }

    void endTask() {
      if (!pointsByFile.isEmpty()) {
        tasks.add(
            new TheoryTask(
                folder,
                job.recording(),
                job.realisations(),
                new PointColumns(job.columns()),
                pointsByFile,
                seconds));
        pointsByFile = new LinkedHashMap<>();
        seconds = 0;
      }
    }
  }
}
