package ecdnasweep.theory;

import ecdnasweep.model.Recording;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepRows;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the theory tables, and reads the verdict from them. */
public final class TheoryRows {

  private final Recording recording;
  private final Function<String, RowWriter> writers;
  private final List<@Nullable Object> lead;

  /** For the rows of one point. A table's writer is asked for only if it gets a row. */
  public TheoryRows(
      Recording recording, Function<String, RowWriter> writers, List<@Nullable Object> lead) {
    this.recording = recording;
    this.writers = writers;
    this.lead = lead;
  }

  public void write(Solution solution, List<Agreement> agreements) {
    write(TheoryTables.THEORY, solution.predictions(), this::prediction);
    write(TheoryTables.THEORY_DISTRIBUTIONS, solution.distributions(), this::distribution);
    write(TheoryTables.AGREEMENT, agreements, TheoryRows::agreement);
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

  private void prediction(RowWriter row, TheoryValue prediction) {
    SweepRows.putSnapshot(row, recording, prediction.snapshot())
        .putText(prediction.subpopulation().label())
        .putText(prediction.statistic().label())
        .putText(prediction.method().label())
        .putDouble(prediction.value())
        .putDouble(prediction.error())
        .endRow();
  }

  private void distribution(RowWriter row, Distribution distribution) {
    for (int copies : distribution.copies()) {
      SweepRows.putSnapshot(row, recording, distribution.snapshot())
          .putText(distribution.subpopulation().label())
          .putText(distribution.method().label())
          .putInt(copies)
          .putDouble(distribution.frequency(copies))
          .endRow();
    }
  }

  private static void agreement(RowWriter row, Agreement agreement) {
    row.putText(agreement.subpopulation().label())
        .putText(agreement.statistic().label())
        .putText(agreement.method().label())
        .putInt(agreement.snapshots())
        .putDouble(agreement.mse())
        .putDouble(agreement.maxZ())
        .putInt(agreement.tests())
        .putDouble(agreement.minP())
        .endRow();
  }

  /** The verdict on a folder that has the theory tables. */
  public static Verdict verdict(ResultsFolder folder) {
    Verdict verdict = new Verdict();
    folder
        .read(TheoryTables.AGREEMENT)
        .columns(
            "point",
            "subpopulation",
            "statistic",
            "method",
            "snapshots",
            "mse",
            "max_z",
            "tests",
            "min_p")
        .forEach(row -> verdict.add(row.getInt("point"), agreementIn(row)));
    folder
        .read(TheoryTables.THEORY_SKIPPED)
        .columns("point", "reason")
        .forEach(row -> verdict.add(row.getInt("point"), named(Omission.class, row, "reason")));
    return verdict;
  }

  private static Agreement agreementIn(Row row) {
    return new Agreement(
        named(TwoTypeSubpopulation.class, row, "subpopulation"),
        named(TwoTypeStatistic.class, row, "statistic"),
        named(Method.class, row, "method"),
        row.getInt("snapshots"),
        row.getDouble("mse"),
        row.getDouble("max_z"),
        row.getInt("tests"),
        row.getDouble("min_p"));
  }

  private static <E extends Enum<E>> E named(Class<E> type, Row row, String column) {
    return Enum.valueOf(type, String.valueOf(row.getText(column)).toUpperCase(Locale.ROOT));
  }
}
