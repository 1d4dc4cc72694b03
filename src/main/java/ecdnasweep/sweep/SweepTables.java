package ecdnasweep.sweep;

import static ecdnasweep.model.ValueType.DOUBLE;
import static ecdnasweep.model.ValueType.INT;
import static ecdnasweep.model.ValueType.LONG;
import static ecdnasweep.model.ValueType.TEXT;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Recording;
import ecdnasweep.store.parquet.Table;
import java.util.ArrayList;
import java.util.List;

/** The names and columns of a sweep's tables. {@link SweepRows} fills them. */
public final class SweepTables {
  /** What run.json calls a sweep. */
  public static final String KIND = "run";

  public static final String POINTS = "points";
  public static final String MOMENTS = "moments";
  public static final String DISTRIBUTIONS = "distributions";
  public static final String JOINT = "joint";
  public static final String REALISATIONS = "realisations";

  private SweepTables() {}

  /** The tables that this job writes. */
  public static List<Table> of(SweepJob job) {
    PointColumns lead = new PointColumns(job.columns());
    Recording recording = job.recording();
    List<Table> tables = new ArrayList<>();
    tables.add(lead.table(POINTS).with(INT, "realisations"));
    tables.add(
        withSnapshot(lead.table(MOMENTS))
            .with(TEXT, "subpopulation", "statistic")
            .with(LONG, "n")
            .with(DOUBLE, "mean", "sd", "se", "ci_low", "ci_high", "pooled", "pooled_se"));
    if (recording.distributions() != Recording.Extent.NONE) {
      tables.add(
          withSnapshot(lead.table(DISTRIBUTIONS))
              .with(TEXT, "subpopulation")
              .with(INT, "copies")
              .with(LONG, "cells")
              .with(DOUBLE, "frequency"));
    }
    if (recording.joint() != Recording.Extent.NONE) {
      tables.add(
          withSnapshot(lead.table(JOINT))
              .with(INT, job.types().names().toArray(String[]::new))
              .with(LONG, "cells")
              .with(DOUBLE, "frequency"));
    }
    if (recording.realisations()) {
      tables.add(
          withSnapshot(lead.table(REALISATIONS).with(INT, "realisation"))
              .with(TEXT, "subpopulation", "statistic")
              .with(DOUBLE, "value"));
    }
    return List.copyOf(tables);
  }

  /** Adds the two columns that {@link SweepRows#putSnapshot} fills. */
  public static Table withSnapshot(Table table) {
    return table.with(LONG, snapshotColumn(Clock.CELLS)).with(DOUBLE, snapshotColumn(Clock.TIME));
  }

  /** The one of the two snapshot columns that is not null under this clock. */
  public static String snapshotColumn(Clock clock) {
    return clock == Clock.CELLS ? "at_cells" : "at_time";
  }
}
