package ecdnasweep.theory;

import static ecdnasweep.model.ValueType.DOUBLE;
import static ecdnasweep.model.ValueType.INT;
import static ecdnasweep.model.ValueType.TEXT;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Recording;
import ecdnasweep.store.parquet.RecordTable;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.sweep.PointColumns;
import ecdnasweep.sweep.SweepTables;
import java.util.ArrayList;
import java.util.List;

/** The names and columns of the theory tables. {@link TheoryTask} fills them. */
public final class TheoryTables {
  /** What run.json calls a solution without a run, and the tables that are added to a run. */
  public static final String KIND = "theory";

  public static final String THEORY = "theory";
  public static final String THEORY_DISTRIBUTIONS = "theory_distributions";
  public static final String AGREEMENT = "agreement";
  public static final String THEORY_SKIPPED = "theory_skipped";
  public static final String THEORY_TRANSITIONS = "theory_transitions";

  static final RecordTable<Agreement> AGREEMENTS = new RecordTable<>(AGREEMENT, Agreement.class);

  private TheoryTables() {}

  /** Only a solution that is {@code compared} with a run has the table {@code agreement}. */
  static List<Table> of(SweepJob job, boolean compared) {
    PointColumns lead = new PointColumns(job.columns());
    List<Table> tables = new ArrayList<>();
    tables.add(
        SweepTables.withSnapshot(lead.table(THEORY))
            .with(TEXT, "subpopulation", "statistic", "method")
            .with(DOUBLE, "value", "error"));
    tables.add(
        SweepTables.withSnapshot(lead.table(THEORY_DISTRIBUTIONS))
            .with(TEXT, "subpopulation", "method")
            .with(INT, "copies")
            .with(DOUBLE, "frequency"));
    if (job.recording().transitions() != Recording.Extent.NONE) {
      tables.add(
          SweepTables.withSnapshot(lead.table(THEORY_TRANSITIONS))
              .with(TEXT, "mother", "daughter", "method")
              .with(DOUBLE, "rate", "error"));
    }
    if (compared) {
      tables.add(AGREEMENTS.after(lead.table(AGREEMENT).columns()));
    }
    tables.add(lead.table(THEORY_SKIPPED).with(TEXT, "reason", "note"));
    return List.copyOf(tables);
  }
}
