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
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.theory.TheoryTask.Entry;
import ecdnasweep.theory.equation.Omission;
import ecdnasweep.theory.solver.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the points of a sweep into tasks that solve them.
 *
 * @param run holds the job's simulation; null if there is none
 */
record TheoryWork(SweepJob job, @Nullable ResultsFolder run) implements Work {
  /** A task holds the simulated values of its points in memory: some tens of MB for so many. */
  private static final int MOST_VALUES = 200_000;

  @Override
  public int version() {
    return Solver.VERSION;
  }

  @Override
  public double chunkSeconds(int slots) {
    double total =
        job.points().stream().mapToDouble(point -> Solver.seconds(point, job.recording())).sum();
    return Work.chunkSeconds(total, slots);
  }

  @Override
  public Planner plan(long seed, double chunkSeconds) {
    long follow = job.engine() == EngineChoice.SCALED ? job.follow() : Solver.ALL_CELLS;
    PointColumns columns = new PointColumns(job.columns());
    int valuesOfPoint = job.recording().snapshots() * Measures.of(job.types()).all().size();
    List<Entry> entries = entries();
    List<Task> tasks = new ArrayList<>();
    for (int next = 0; next < entries.size(); ) {
      List<Entry> own = new ArrayList<>();
      double seconds = 0;
      do {
        own.add(entries.get(next));
        seconds += entries.get(next++).seconds();
      } while (next < entries.size()
          && seconds < chunkSeconds
          && own.size() * valuesOfPoint < MOST_VALUES);
      tasks.add(new TheoryTask(own, run, job.recording(), follow, columns));
    }
    return history -> history.tasks() < tasks.size() ? List.of(tasks) : List.of();
  }

  /**
   * In the order of their files, so that a task opens few of them. A chunk writes all of a point's
   * summary to files of one name. A point that was given up has none.
   */
  private List<Entry> entries() {
    if (run == null) {
      return IntStream.range(0, job.points().size()).mapToObj(index -> entry(index, "")).toList();
    }
    List<Entry> entries = new ArrayList<>();
    for (String file : run.files(SweepTables.POINTS).stream().sorted().toList()) {
      run.read(SweepTables.POINTS)
          .file(file)
          .columns("point", "failure")
          .forEach(
              row -> {
                if (!row.has("failure") || row.isNull("failure")) {
                  entries.add(entry(row.getInt("point"), file));
                }
              });
    }
    return entries;
  }

  private Entry entry(int index, String file) {
    Point point = job.points().get(index);
    Omission unrunnable = job.canRun(point) ? null : Omission.OLD_COSEGREGATION;
    Omission skipped = job.hasPosterior() ? Omission.POSTERIOR : unrunnable;
    return new Entry(index, point, file, skipped, Solver.seconds(point, job.recording()));
  }
}
