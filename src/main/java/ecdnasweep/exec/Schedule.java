package ecdnasweep.exec;

import ecdnasweep.store.run.Destination;
import ecdnasweep.store.run.Io;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers the tasks that a planner gives, and runs those that are not stored. */
final class Schedule {
  private final Work work;
  private final double chunkSeconds;
  private Planner planner;
  private final String fingerprint;

  /** The waves that are planned and have not run. */
  private List<List<NumberedTask>> waves = List.of();

  private int size;

  Schedule(Work work, long seed, double chunkSeconds) {
    this.work = work;
    this.chunkSeconds = chunkSeconds;
    planner = work.plan(seed, chunkSeconds);
    plan(
        task -> {
          throw new IllegalArgumentException("Task " + task + " has not run");
        });
    fingerprint = fingerprint(waves);
  }

  private void plan(IntFunction<byte[]> states) {
    waves = new ArrayList<>();
    for (List<Task> tasks : planner.next(new Stored(size, states))) {
      List<NumberedTask> wave = new ArrayList<>();
      for (Task task : tasks) {
        wave.add(new NumberedTask(size++, task));
      }
      waves.add(wave);
    }
  }

  private record Stored(int tasks, IntFunction<byte[]> states) implements Planner.History {
    @Override
    public byte[] state(int task) {
      return states.apply(task);
    }
  }

  Work work() {
    return work;
  }

  double chunkSeconds() {
    return chunkSeconds;
  }

  /** Tells the user how far an earlier attempt came. */
  void noteResume(Set<Integer> stored, Progress progress) {
    if (!stored.isEmpty()) {
      String known = stored.size() <= size && planner.secondsUnplanned() == 0 ? " of " + size : "";
      progress.note("Resuming: " + stored.size() + known + " chunks are stored.");
    }
  }

  /**
   * Runs the planned tasks of the chunks that are {@code broken}, and those that they need. Gives
   * how many ran.
   */
  int repair(Cluster cluster, Destination destination, Set<Integer> broken, Progress progress)
      throws IOException {
    Set<Integer> sound =
        IntStream.range(0, size)
            .filter(id -> !broken.contains(id))
            .boxed()
            .collect(Collectors.toSet());
    Set<Integer> skipped = withoutLostInputs(sound, Set.of());
    // The states that the planner would look at are gone, and it has nothing to add.
    planner = history -> List.of();
    execute(cluster, destination, skipped, progress);
    return size - skipped.size();
  }

  /** The number of tasks planned so far. */
  int size() {
    return size;
  }

  /** Tells one cut of a job from another, by the waves that are planned before any has run. */
  String fingerprint() {
    return fingerprint;
  }

  // Floats, as Math.exp's last bit varies by processor.
  private static String fingerprint(List<List<NumberedTask>> waves) {
    long hash = 0;
    for (List<NumberedTask> wave : waves) {
      hash = 1_000_003 * hash + wave.size();
      for (NumberedTask task : wave) {
        hash = 1_000_003 * hash + Float.floatToIntBits((float) task.seconds());
      }
    }
    return Long.toHexString(hash);
  }

  /** Those of {@code stored} that need not run again to give their state to a task that is not. */
  Set<Integer> withoutLostInputs(Set<Integer> stored, Set<Integer> withState) {
    Set<Integer> kept = new HashSet<>(stored);
    for (int wave = waves.size() - 1; wave >= 0; wave--) {
      for (NumberedTask task : waves.get(wave)) {
        if (!kept.contains(task.id())) {
          task.task().inputs().stream().filter(id -> !withState.contains(id)).forEach(kept::remove);
        }
      }
    }
    return kept;
  }

  /** Runs the work to its end, but for the tasks that are among {@code stored}. */
  void execute(Cluster cluster, Destination destination, Set<Integer> stored, Progress progress)
      throws IOException {
    double done = 0;
    boolean begun = false;
    try {
      while (!waves.isEmpty()) {
        List<NumberedTask> all = waves.stream().flatMap(List::stream).toList();
        double total = done + seconds(all) + planner.secondsUnplanned();
        done += seconds(all.stream().filter(task -> stored.contains(task.id())).toList());
        for (List<NumberedTask> wave : waves) {
          List<NumberedTask> open = wave.stream().filter(t -> !stored.contains(t.id())).toList();
          if (!open.isEmpty()) {
            if (begun) {
              progress.expect(total);
            } else {
              progress.begin(done, total);
            }
            begun = true;
            double before = done;
            cluster.execute(open, destination, seconds -> progress.advance(before + seconds));
            done += seconds(open);
            progress.advance(done);
          }
        }
        plan(task -> Io.get(() -> destination.state(task)));
      }
    } finally {
      if (begun) {
        progress.end();
      }
    }
  }

  private static double seconds(List<NumberedTask> tasks) {
    return tasks.stream().mapToDouble(NumberedTask::seconds).sum();
  }
}
