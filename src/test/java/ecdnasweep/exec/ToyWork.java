package ecdnasweep.exec;

import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunIdentity;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** Work with a known answer: each task writes a row, and a last one the sum of their partials. */
public record ToyWork(int version, int tasks, String table, Event onRun) implements Work {
  /** Called in each first-wave task, after it has written and before it is stored. */
  public interface Event extends Serializable {
    void happen(int task) throws IOException;
  }

  public ToyWork(int tasks, Event onRun) {
    this(1, tasks, "points", onRun);
  }

  public static ToyWork of(int tasks) {
    return new ToyWork(tasks, task -> {});
  }

  public static ToyWork failingAt(int tasks, int failing) {
    return new ToyWork(
        tasks,
        task -> {
          if (task == failing) {
            throw new IOException("the disk is on fire");
          }
        });
  }

  public static RunIdentity identity(String job, long seed, boolean drawn) {
    return new RunIdentity(
        "run",
        "toy",
        "{\"job\": \"" + job + "\"}",
        seed,
        drawn,
        List.of(),
        List.of(table("points"), table("joint")));
  }

  public static Table table(String name) {
    return Table.named(name).with(ValueType.INT, "task", "value");
  }

  /** The rows of {@code points}, as {@code Results} gives them. */
  public static List<String> rows(int tasks, int seed) {
    int sum = IntStream.range(0, tasks).map(task -> seed + task).sum();
    return IntStream.rangeClosed(0, tasks)
        .mapToObj(i -> "[%d, %d]".formatted(i, i < tasks ? seed + i : sum))
        .sorted()
        .toList();
  }

  @Override
  public double chunkSeconds(int slots) {
    return 1;
  }

  @Override
  public Planner plan(long seed, double chunkSeconds) {
    List<Task> parts =
        IntStream.range(0, tasks)
            .<Task>mapToObj(id -> new Part(id, (int) seed + id, table, onRun))
            .toList();
    // The second wave depends on what the first has stored.
    return history ->
        history.tasks() > tasks
            ? List.of()
            : List.of(
                history.tasks() == 0 ? parts : List.of(new Sum(history.state(0)[0], tasks, table)));
  }

  private static void write(TaskOutput out, String table, int id, int value) {
    out.writer(table).putInt(id).putInt(value).endRow();
  }

  private record Part(int id, int value, String table, Event onRun) implements Task {
    @Override
    public double seconds() {
      // Falling, so that the tasks start in the order of their ids.
      return 1.0 / (id + 1);
    }

    @Override
    public void run(TaskOutput out) throws IOException {
      write(out, table, id, value);
      out.storeState(new byte[] {(byte) value});
      onRun.happen(id);
    }
  }

  private record Sum(int first, int parts, String table) implements Task {
    @Override
    public double seconds() {
      return 0.01;
    }

    @Override
    public List<Integer> inputs() {
      return IntStream.range(1, parts).boxed().toList();
    }

    @Override
    public void run(TaskOutput out) {
      write(
          out,
          table,
          parts,
          first + IntStream.range(1, parts).map(id -> out.loadState(id)[0]).sum());
    }
  }
}
