package ecdnasweep.exec;

import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Destination;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.StepFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;

/** Numbers the tasks that a planner gives, and runs those that a step's files lack. Use it once. */
final class StepRun implements Planner.History {
  private final Runner runner;
  private final Work work;
  private final double chunkSeconds;
  private final StepFiles files;
  private final String fingerprint;
  private Planner planner;

  /** The waves that are planned and have not run. */
  private final List<List<NumberedTask>> waves = new ArrayList<>();

  private int tasks;

  StepRun(Runner runner, Work work, long seed, double chunkSeconds, StepFiles files) {
    this.runner = runner;
    this.work = work;
    this.chunkSeconds = chunkSeconds;
    this.files = files;
    planner = work.plan(seed, chunkSeconds);
    planNextWaves();
    // Floats, as Math.exp's last bit varies by processor.
    long hash = 0;
    for (List<NumberedTask> wave : waves) {
      hash = 1_000_003 * hash + wave.size();
      for (NumberedTask task : wave) {
        hash = 1_000_003 * hash + Float.floatToIntBits((float) task.seconds());
      }
    }
    fingerprint = Long.toHexString(hash);
  }

  private void planNextWaves() {
    waves.clear();
    for (List<Task> wave : planner.next(this)) {
      List<NumberedTask> numbered = new ArrayList<>();
      wave.forEach(task -> numbered.add(new NumberedTask(tasks++, task)));
      waves.add(numbered);
    }
  }

  /** The number planned so far. All have run when the planner asks. */
  @Override
  public int tasks() {
    return tasks;
  }

  @Override
  public byte[] state(int task) {
    return files.destination(false).state(task);
  }

  double chunkSeconds() {
    return chunkSeconds;
  }

  /** Tells one cut of a job from another, by the waves that are planned before any has run. */
  String fingerprint() {
    return fingerprint;
  }

  /** Computes what is not stored. Gives {@code record}, vouching for the files. */
  RunRecord complete(RunRecord record) throws IOException {
    Set<Integer> stored = files.keepStoredChunks();
    if (!stored.isEmpty()) {
      String of = stored.size() <= tasks && planner.secondsUnplanned() == 0 ? " of " + tasks : "";
      runner.progress().note("Resuming: " + stored.size() + of + " chunks are stored.");
    }
    execute(task -> !stored.contains(task), files.destination(false));
    return seal(record, tasks);
  }

  /** Computes the damaged files of a step that has ended, and touches no other. */
  RunRecord repair(RunRecord record, List<Damage> damage) throws IOException {
    Set<Integer> broken = files.removeDamaged(damage, tasks);
    // No state is left, so the tasks that hand theirs to a broken one must run too.
    for (int wave = waves.size() - 1; wave >= 0; wave--) {
      for (NumberedTask task : waves.get(wave)) {
        if (broken.contains(task.id())) {
          broken.addAll(task.task().inputs());
        }
      }
    }
    // Nor could the planner look at any, and it has nothing to add.
    planner = history -> List.of();
    execute(broken::contains, files.destination(true));
    return seal(record, broken.size());
  }

  private RunRecord seal(RunRecord record, int marked) throws IOException {
    files.requireDone(marked);
    work.finish(files);
    return files.seal(record, tasks);
  }

  /** Runs the work to its end, but only the tasks that are {@code needed}. */
  private void execute(IntPredicate needed, Destination destination) throws IOException {
    Progress progress = runner.progress();
    double done = 0;
    try {
      for (; !waves.isEmpty(); planNextWaves()) {
        List<NumberedTask> all = waves.stream().flatMap(List::stream).toList();
        double total = done + seconds(all) + planner.secondsUnplanned();
        done += seconds(all.stream().filter(task -> !needed.test(task.id())).toList());
        for (List<NumberedTask> wave : waves) {
          List<NumberedTask> open = wave.stream().filter(task -> needed.test(task.id())).toList();
          if (!open.isEmpty()) {
            double before = done;
            DoubleConsumer advance = seconds -> progress.advance(before + seconds, total);
            advance.accept(0);
            runner.cluster().execute(open, destination, advance);
            done += seconds(open);
            progress.advance(done, total);
          }
        }
      }
    } finally {
      progress.end();
    }
  }

  private static double seconds(List<NumberedTask> tasks) {
    return tasks.stream().mapToDouble(NumberedTask::seconds).sum();
  }
}
