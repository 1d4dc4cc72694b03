package ecdnasweep.theory;

import static ecdnasweep.model.ValueType.DOUBLE;
import static ecdnasweep.model.ValueType.INT;
import static ecdnasweep.model.ValueType.TEXT;

import ecdnasweep.store.parquet.Table;
import ecdnasweep.sweep.PointColumns;
import ecdnasweep.sweep.SweepTables;
import java.util.List;

/** The names and columns of the theory tables. {@link TheoryRows} fills them. */
public final class TheoryTables {
  public static final String THEORY = "theory";
  public static final String THEORY_DISTRIBUTIONS = "theory_distributions";
  public static final String AGREEMENT = "agreement";
  public static final String THEORY_SKIPPED = "theory_skipped";

  private TheoryTables() {}

  public static List<Table> of(PointColumns lead) {
    return List.of(
        SweepTables.withSnapshot(lead.table(THEORY))
            .with(TEXT, "subpopulation", "statistic", "method")
            .with(DOUBLE, "value", "error"),
        SweepTables.withSnapshot(lead.table(THEORY_DISTRIBUTIONS))
            .with(TEXT, "subpopulation", "method")
            .with(INT, "copies")
            .with(DOUBLE, "frequency"),
        lead.table(AGREEMENT)
            .with(TEXT, "subpopulation", "statistic", "method")
            .with(INT, "snapshots")
            .with(DOUBLE, "mse", "max_z")
            .with(INT, "tests")
            .with(DOUBLE, "min_p"),
        lead.table(THEORY_SKIPPED).with(TEXT, "reason", "note"));
  }
}
