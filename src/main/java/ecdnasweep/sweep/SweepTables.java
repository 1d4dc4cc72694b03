package ecdnasweep.sweep;

import static ecdnasweep.model.ValueType.DOUBLE;
import static ecdnasweep.model.ValueType.INT;
import static ecdnasweep.model.ValueType.LONG;
import static ecdnasweep.model.ValueType.TEXT;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Setting;
import ecdnasweep.model.ValueType;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The names and columns of a sweep's tables. {@link PointRows} fills those of single points. */
public final class SweepTables {
  /** What run.json calls a sweep. */
  public static final String KIND = "run";

  public static final String POINTS = "points";
  public static final String MOMENTS = "moments";
  public static final String DISTRIBUTIONS = "distributions";
  public static final String JOINT = "joint";
  public static final String REALISATIONS = "realisations";
  public static final String PHASES = "phases";
  public static final String TRANSITIONS = "transitions";
  public static final String EVENTS = "events";
  public static final String CELLS = "cells";
  public static final String TREES = "trees";
  public static final String INTERVALS = "intervals";
  public static final String SCORES = "scores";
  public static final String RANKING = "ranking";
  public static final String DESIGN = "design";
  public static final String SENSITIVITY = "sensitivity";

  private SweepTables() {}

  /** The tables that this job writes. */
  public static List<Table> of(SweepJob job) {
    List<Table> tables = new ArrayList<>(ofPoints(job));
    if (job.rank() != null) {
      tables.add(new PointColumns(job.columns()).table(RANKING).with(DOUBLE, "chance_best", "se"));
    }
    if (job.points().designs().findAny().isPresent()) {
      tables.add(Table.named(DESIGN).with(INT, "row", "point"));
    }
    if (!DesignTasks.analysed(job.points()).isEmpty()) {
      Table indices =
          Table.named(SENSITIVITY)
              .with(TEXT, "subpopulation", "statistic", "parameter")
              .with(DOUBLE, "first", "first_low", "first_high", "total", "total_low", "total_high")
              .with(INT, "group", "point");
      for (Setting column : DesignTasks.crossed(job)) {
        indices = indices.with(column.type(), column.name());
      }
      tables.add(indices);
    }
    return List.copyOf(tables);
  }

  /** Those whose rows each belong to one point, and depend on no other. */
  static List<Table> ofPoints(SweepJob job) {
    PointColumns lead = new PointColumns(job.columns());
    Recording recording = job.recording();
    String[] types = job.types().names().toArray(String[]::new);
    List<Table> tables = new ArrayList<>();
    Table points = lead.table(POINTS).with(INT, "realisations");
    tables.add(
        (job.precision().isEmpty() ? points : points.with(ValueType.BOOLEAN, "precise"))
            .with(TEXT, "failure"));
    Table moments = withMeasure(lead.table(MOMENTS)).with(LONG, "n");
    tables.add(
        moments.with(DOUBLE, "mean", "sd", "se", "ci_low", "ci_high", "pooled", "pooled_se"));
    if (job.intervals()) {
      tables.add(withMeasure(lead.table(INTERVALS)).with(DOUBLE, "low", "median", "high"));
    }
    if (recording.distributions() != Recording.Extent.NONE) {
      Table ofCells = withSnapshot(lead.table(DISTRIBUTIONS)).with(TEXT, "subpopulation");
      tables.add(withCounts(ofCells, "copies"));
    }
    if (recording.joint() != Recording.Extent.NONE) {
      tables.add(withCounts(withSnapshot(lead.table(JOINT)), types));
    }
    if (recording.realisations()) {
      tables.add(
          withMeasure(lead.table(REALISATIONS).with(INT, "realisation")).with(DOUBLE, "value"));
    }
    if (recordsPhases(job)) {
      tables.add(withSnapshot(lead.table(PHASES)).with(INT, "phase").with(DOUBLE, "share"));
    }
    if (recording.transitions() != Recording.Extent.NONE) {
      tables.add(
          withSnapshot(lead.table(TRANSITIONS))
              .with(TEXT, "mother", "daughter")
              .with(DOUBLE, "rate", "se"));
    }
    if (!recording.events().isEmpty()) {
      tables.add(
          lead.table(EVENTS)
              .with(TEXT, "event")
              .with(INT, "realisation")
              .with(DOUBLE, "time")
              .with(LONG, "cells")
              .with(TEXT, "outcome")
              .with(DOUBLE, "end_time"));
    }
    if (job.rank() != null) {
      tables.add(lead.table(SCORES).with(INT, "realisation").with(DOUBLE, "value"));
    }
    if (recording.cells() > 0) {
      tables.add(
          withSnapshot(lead.table(CELLS).with(INT, "realisation"))
              .with(INT, "cell")
              .with(INT, types));
    }
    if (recording.trees()) {
      tables.add(lead.table(TREES).with(INT, "realisation").with(TEXT, "newick"));
    }
    return List.copyOf(tables);
  }

  private static Table withMeasure(Table table) {
    return withSnapshot(table).with(TEXT, "subpopulation", "statistic");
  }

  private static Table withCounts(Table table, String... copies) {
    return table.with(INT, copies).with(LONG, "cells").with(DOUBLE, "frequency");
  }

  static boolean recordsPhases(SweepJob job) {
    return job.columns().stream().anyMatch(column -> column.phase() > 1);
  }

  /** Whether a table has rows of single realisations, and not of their summary. */
  public static boolean isByRealisation(Table table) {
    return table.columnNames().contains("realisation");
  }

  /** Adds the two columns that {@link #putSnapshot} fills. */
  public static Table withSnapshot(Table table) {
    return table.with(LONG, snapshotColumn(Clock.CELLS)).with(DOUBLE, snapshotColumn(Clock.TIME));
  }

  public static RowWriter putSnapshot(RowWriter row, Recording recording, int snapshot) {
    double at = recording.at().get(snapshot);
    return recording.clock() == Clock.CELLS
        ? row.putLong((long) at).put(null)
        : row.put(null).putDouble(at);
  }

  /** The one of the two snapshot columns that is not null under this clock. */
  public static String snapshotColumn(Clock clock) {
    return clock == Clock.CELLS ? "at_cells" : "at_time";
  }

  /** The {@link Measure#labels} of a row. */
  public static List<String> labelsIn(Row row) {
    return Arrays.asList(row.getText("subpopulation"), row.getText("statistic"));
  }
}
