package ecdnasweep.exec;

import ecdnasweep.store.run.Destination;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The numbered tasks of some work, stage by stage. */
record Schedule(double chunkSeconds, List<List<NumberedTask>> stages) {

  static Schedule of(Work work, long seed, double chunkSeconds) {
    List<List<NumberedTask>> stages = new ArrayList<>();
    int id = 0;
    for (List<Task> tasks : work.stages(seed, chunkSeconds)) {
      List<NumberedTask> stage = new ArrayList<>();
      for (Task task : tasks) {
        stage.add(new NumberedTask(id++, task));
      }
      stages.add(stage);
    }
    return new Schedule(chunkSeconds, stages);
  }

  int size() {
    return stages.stream().mapToInt(List::size).sum();
  }

  /** Tells one cut of a job from another. Floats, as Math.exp's last bit varies by processor. */
  String fingerprint() {
    long hash = 0;
    for (List<NumberedTask> stage : stages) {
      hash = 1_000_003 * hash + stage.size();
      for (NumberedTask task : stage) {
        hash = 1_000_003 * hash + Float.floatToIntBits((float) task.seconds());
      }
    }
    return Long.toHexString(hash);
  }

  /** Runs the tasks that are not among {@code stored}. */
  void execute(Cluster engine, Destination destination, Set<Integer> stored, Progress progress)
      throws IOException {
    if (!stored.isEmpty()) {
      progress.note("Resuming: " + stored.size() + " of " + size() + " chunks are stored.");
    }
    List<NumberedTask> all = stages.stream().flatMap(List::stream).toList();
    double done = seconds(all.stream().filter(task -> stored.contains(task.id())).toList());
    progress.begin(done, seconds(all));
    try {
      for (List<NumberedTask> stage : stages) {
        List<NumberedTask> open = stage.stream().filter(t -> !stored.contains(t.id())).toList();
        if (!open.isEmpty()) {
          double before = done;
          engine.execute(open, destination, seconds -> progress.advance(before + seconds));
          done += seconds(open);
          progress.advance(done);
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
