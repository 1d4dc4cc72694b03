package ecdnasweep.sweep;

import ecdnasweep.exec.NumberedTask;
import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.TableReader;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Runs a sweep's waves with no folder, each wave's tasks in a random order, and keeps every row.
 */
final class SweepInMemory implements TaskOutput, Planner.History {
  private final Map<String, List<List<Object>>> tables = new TreeMap<>();
  private final Map<Integer, byte[]> states = new HashMap<>();
  private final UnaryOperator<byte[]> storage;
  private int tasks;
  private int waves;
  private int running;
  private double reported;

  /** The most by which a task's reported progress differed from its estimate. */
  double misreported;

  SweepInMemory(SweepJob job, double chunkSeconds) throws IOException {
    this(job, chunkSeconds, state -> state);
  }

  /** {@code storage} may change each state before it is read again. */
  SweepInMemory(SweepJob job, double chunkSeconds, UnaryOperator<byte[]> storage)
      throws IOException {
    this.storage = storage;
    Planner planner = new SweepWork(job).plan(job.seed(), chunkSeconds);
    for (List<List<Task>> next = planner.next(this); !next.isEmpty(); next = planner.next(this)) {
      for (List<Task> wave : next) {
        run(wave);
      }
    }
  }

  private void run(List<Task> wave) throws IOException {
    List<NumberedTask> numbered = new ArrayList<>();
    wave.forEach(task -> numbered.add(new NumberedTask(tasks++, task)));
    Collections.shuffle(numbered, new Random(waves++));
    for (NumberedTask task : numbered) {
      running = task.id();
      reported = 0;
      task.task().run(this);
      misreported = Math.max(misreported, Math.abs(reported - task.seconds()));
    }
  }

  /** A table's rows, in no order. */
  List<List<Object>> rows(String table) {
    return tables.getOrDefault(table, List.of());
  }

  /** Every row, with its table's name in place of its point's number. */
  Set<List<Object>> values() {
    Set<List<Object>> values = new HashSet<>();
    tables.forEach(
        (table, rows) ->
            rows.forEach(
                row -> {
                  List<Object> named = new ArrayList<>(row);
                  named.set(0, table);
                  if (!values.add(named)) {
                    throw new AssertionError("twice: " + named);
                  }
                }));
    return values;
  }

  int waves() {
    return waves;
  }

  @Override
  public RowWriter writer(String table) {
    return new RowLists(tables.computeIfAbsent(table, name -> new ArrayList<>())::add);
  }

  @Override
  public void storeState(byte[] state) {
    states.put(running, storage.apply(state));
  }

  @Override
  public void keepState(byte[] state) {}

  @Override
  public void copyFile(String table, ResultsFolder from, int chunk) {
    throw new UnsupportedOperationException("There is no folder");
  }

  @Override
  public TableReader read(String table) {
    throw new UnsupportedOperationException("There is no folder");
  }

  @Override
  public byte[] loadState(int task) {
    return states.get(task);
  }

  @Override
  public byte[] state(int task) {
    return states.get(task);
  }

  @Override
  public int tasks() {
    return tasks;
  }

  @Override
  public void progress(double seconds) {
    reported += seconds;
  }
}
