package ecdnasweep.theory;

import ecdnasweep.model.Recording;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepRows;
import ecdnasweep.theory.comparison.Agreement;
import ecdnasweep.theory.equation.Omission;
import ecdnasweep.theory.solver.Solution;
import ecdnasweep.theory.solver.TheoryDistribution;
import ecdnasweep.theory.solver.TheoryTransition;
import ecdnasweep.theory.solver.TheoryValue;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the theory tables, and reads the verdict from them. */
final class TheoryRows {

  private final Recording recording;
  private final Function<String, RowWriter> writers;
  private final List<@Nullable Object> lead;

  /** For the rows of one point. A table's writer is asked for only if it gets a row. */
  TheoryRows(
      Recording recording, Function<String, RowWriter> writers, List<@Nullable Object> lead) {
    this.recording = recording;
    this.writers = writers;
    this.lead = lead;
  }

  void write(Solution solution, List<Agreement> agreements) {
    write(TheoryTables.THEORY, solution.values(), this::value);
    write(TheoryTables.THEORY_TRANSITIONS, solution.transitions(), this::transition);
    write(TheoryTables.THEORY_DISTRIBUTIONS, solution.distributions(), this::distribution);
    write(TheoryTables.AGREEMENT, agreements, TheoryTables.AGREEMENTS::write);
    write(
        TheoryTables.THEORY_SKIPPED,
        List.copyOf(solution.omissions()),
        (row, omission) -> row.putText(omission.label()).putText(omission.reason()).endRow());
  }

  private <T> void write(String table, List<T> items, BiConsumer<RowWriter, T> rows) {
    if (!items.isEmpty()) {
      RowWriter writer = writers.apply(table);
      writer.lead(lead);
      items.forEach(item -> rows.accept(writer, item));
    }
  }

  private void value(RowWriter row, TheoryValue prediction) {
    SweepRows.putSnapshot(row, recording, prediction.snapshot())
        .putText(prediction.subpopulation().label())
        .putText(prediction.statistic())
        .putText(prediction.method().label())
        .putDouble(prediction.value())
        .putDouble(prediction.error())
        .endRow();
  }

  private void transition(RowWriter row, TheoryTransition transition) {
    TheoryValue rate = transition.rate();
    SweepRows.putSnapshot(row, recording, rate.snapshot())
        .putText(rate.subpopulation().label())
        .putText(transition.daughter().label())
        .putText(rate.method().label())
        .putDouble(rate.value())
        .putDouble(rate.error())
        .endRow();
  }

  private void distribution(RowWriter row, TheoryDistribution distribution) {
    for (int copies : distribution.copies()) {
      SweepRows.putSnapshot(row, recording, distribution.snapshot())
          .putText(distribution.subpopulation().label())
          .putText(distribution.method().label())
          .putInt(copies)
          .putDouble(distribution.frequency(copies))
          .endRow();
    }
  }

  /** The verdict on a folder that has the theory tables. */
  static Verdict verdict(ResultsFolder folder) {
    Verdict verdict = new Verdict();
    if (folder.has(TheoryTables.AGREEMENT)) {
      folder
          .read(TheoryTables.AGREEMENT)
          .forEach(row -> verdict.add(row.getInt("point"), TheoryTables.AGREEMENTS.read(row)));
    }
    folder
        .read(TheoryTables.THEORY_SKIPPED)
        .columns("point", "reason")
        .forEach(
            row ->
                verdict.add(
                    row.getInt("point"),
                    Omission.valueOf(
                        String.valueOf(row.getText("reason")).toUpperCase(Locale.ROOT))));
    return verdict;
  }
}
