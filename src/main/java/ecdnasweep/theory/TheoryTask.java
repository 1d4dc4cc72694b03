package ecdnasweep.theory;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.PointColumns;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.theory.equation.Omission;
import ecdnasweep.theory.solver.Solution;
import ecdnasweep.theory.solver.Solver;
import ecdnasweep.theory.solver.TheoryDistribution;
import ecdnasweep.theory.solver.TheoryValue;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Solves some points, holds each against its simulated values if there are any, and writes the
 * rows.
 *
 * @param folder that of the run; null where nothing was simulated
 * @param follow the most cells that its engine followed
 */
record TheoryTask(
    List<Entry> entries,
    @Nullable ResultsFolder folder,
    Recording recording,
    long follow,
    PointColumns columns)
    implements Task {

  /**
   * A point to solve.
   *
   * @param file the name of the run's files that hold its values
   * @param skipped why the job itself rules it out, if it does
   */
  record Entry(int index, Point point, String file, @Nullable Omission skipped, double seconds)
      implements Serializable {}

  @Override
  public double seconds() {
    return entries.stream().mapToDouble(Entry::seconds).sum();
  }

  @Override
  public void run(TaskOutput out) throws IOException {
    Map<String, List<Entry>> byFile =
        entries.stream()
            .collect(Collectors.groupingBy(Entry::file, TreeMap::new, Collectors.toList()));
    for (List<Entry> ofFile : byFile.values()) {
      Set<Integer> points = ofFile.stream().map(Entry::index).collect(Collectors.toSet());
      SimulatedValues simulated =
          folder == null
              ? null
              : new SimulatedValues(folder, ofFile.get(0).file(), points, recording);
      ofFile.forEach(entry -> solve(entry, simulated, out));
    }
  }

  private void solve(Entry entry, @Nullable SimulatedValues simulated, TaskOutput out) {
    Solution solution =
        entry.skipped() == null
            ? Solver.solve(entry.point(), recording, follow)
            : Solution.skipped(entry.skipped());
    // A table's writer is asked for only if it gets a row.
    Map<String, RowWriter> open = new HashMap<>();
    Function<String, RowWriter> rows =
        table -> open.computeIfAbsent(table, name -> lead(out, name, entry));
    for (TheoryValue value : solution.values()) {
      // A transition names its daughters where another value names its statistic.
      String name = StringUtils.removeStart(value.statistic(), TheoryValue.RATE_TO);
      String table =
          name.equals(value.statistic()) ? TheoryTables.THEORY : TheoryTables.THEORY_TRANSITIONS;
      SweepTables.putSnapshot(rows.apply(table), recording, value.snapshot())
          .put(value.subpopulation().label())
          .put(name)
          .put(value.method().label())
          .putDouble(value.value())
          .putDouble(value.error())
          .endRow();
    }
    for (TheoryDistribution distribution : solution.distributions()) {
      write(rows.apply(TheoryTables.THEORY_DISTRIBUTIONS), distribution);
    }
    if (simulated != null) {
      for (Agreement agreement : simulated.agreements(entry.index(), solution)) {
        TheoryTables.AGREEMENTS.write(rows.apply(TheoryTables.AGREEMENT), agreement);
      }
    }
    for (Omission omission : solution.omissions()) {
      RowWriter row = rows.apply(TheoryTables.THEORY_SKIPPED);
      row.put(omission.label()).put(omission.reason()).endRow();
    }
    out.progress(entry.seconds());
  }

  private RowWriter lead(TaskOutput out, String table, Entry entry) {
    RowWriter writer = out.writer(table);
    writer.lead(columns.values(entry.index(), entry.point()));
    return writer;
  }

  private void write(RowWriter row, TheoryDistribution distribution) {
    for (int copies : distribution.copies()) {
      SweepTables.putSnapshot(row, recording, distribution.snapshot())
          .put(distribution.subpopulation().label())
          .put(distribution.method().label())
          .putInt(copies)
          .putDouble(distribution.frequency(copies))
          .endRow();
    }
  }
}
