package ecdnasweep.exec;

import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunIdentity;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** Work with a known answer: each task writes a row, and a last one the sum of their partials. */
public record ToyWork(int version, int tasks, Table table, Event onRun) implements Work {
  /** Called in each first-stage task, after it has written and before it is stored. */
  public interface Event extends Serializable {
    void happen(int task) throws IOException;
  }

  public ToyWork(int tasks, Event onRun) {
    this(1, tasks, Table.POINTS, onRun);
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
        Column.of(PointColumn.PAPER),
        List.of(Table.POINTS, Table.JOINT));
  }

  /** The rows of {@code points}, as {@code Results} gives them. */
  public static List<String> rows(int tasks, int seed) {
    int sum = IntStream.range(0, tasks).map(task -> seed + task).sum();
    return IntStream.rangeClosed(0, tasks)
        .mapToObj(
            i -> "[%d, 0.0, 0.0, 1.0, 1.0, 1, 0, %d]".formatted(i, i < tasks ? seed + i : sum))
        .sorted()
        .toList();
  }

  @Override
  public List<PointColumn> columns() {
    return PointColumn.PAPER;
  }

  @Override
  public double chunkSeconds(int slots) {
    return 1;
  }

  @Override
  public List<List<Task>> stages(long seed, double chunkSeconds) {
    return List.of(
        IntStream.range(0, tasks)
            .<Task>mapToObj(id -> new Part(id, (int) seed + id, table, onRun))
            .toList(),
        List.of(new Sum(tasks, table)));
  }

  private static void write(TaskOutput out, Table table, int id, int value) {
    RowWriter rows = out.writer(table);
    rows.point(id, Point.of(0, 0, 1, 1, 1, 0));
    if (table == Table.POINTS) {
      rows.putInt(value).endRow();
    } else {
      rows.putDouble(value).putDouble(1).endRow();
    }
  }

  private record Part(int id, int value, Table table, Event onRun) implements Task {
    @Override
    public double seconds() {
      // Falling, so that the tasks start in the order of their ids.
      return 1.0 / (id + 1);
    }

    @Override
    public void run(TaskOutput out) throws IOException {
      write(out, table, id, value);
      out.storePartial(new byte[] {(byte) value});
      onRun.happen(id);
    }
  }

  private record Sum(int parts, Table table) implements Task {
    @Override
    public double seconds() {
      return 0.01;
    }

    @Override
    public void run(TaskOutput out) {
      write(out, table, parts, IntStream.range(0, parts).map(id -> out.loadPartial(id)[0]).sum());
    }
  }
}
