package ecdnasweep.store.parquet;

import static ecdnasweep.model.ValueType.DOUBLE;
import static ecdnasweep.model.ValueType.INT;
import static ecdnasweep.model.ValueType.LONG;
import static ecdnasweep.model.ValueType.TEXT;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Recording;
import ecdnasweep.model.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The tables of a results folder. Their names and columns are public, and only ever grow. */
public enum Table {
  POINTS,
  MOMENTS,
  DISTRIBUTIONS,
  JOINT,
  REALISATIONS,
  THEORY,
  THEORY_DISTRIBUTIONS,
  AGREEMENT,
  THEORY_SKIPPED,
  POSTERIOR,
  ESTIMATES,
  DIAGNOSTICS,
  PREDICTIONS;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The name of the table's folder and of its SQL view. */
  public String label() {
    return label;
  }

  /** The tables that a sweep with this recording writes. */
  public static List<Table> recordedBy(Recording recording) {
    List<Table> tables = new ArrayList<>(List.of(POINTS, MOMENTS));
    if (recording.distributions() != Recording.Extent.NONE) {
      tables.add(DISTRIBUTIONS);
    }
    if (recording.joint() != Recording.Extent.NONE) {
      tables.add(JOINT);
    }
    if (recording.realisations()) {
      tables.add(REALISATIONS);
    }
    return List.copyOf(tables);
  }

  /** The one of the two snapshot columns that is not null under this clock. */
  public static String snapshotColumn(Clock clock) {
    return clock == Clock.CELLS ? "at_cells" : "at_time";
  }

  /** All columns, for a job whose points are described by {@code pointColumns}. */
  public List<Column> columns(List<Column> pointColumns) {
    return Stream.concat(leadingColumns(pointColumns).stream(), furtherColumns().stream()).toList();
  }

  /** The columns that {@link RowWriter#point} fills. */
  List<Column> leadingColumns(List<Column> pointColumns) {
    if (this == ESTIMATES || this == DIAGNOSTICS || this == PREDICTIONS) {
      return List.of();
    }
    Column index = new Column(this == POSTERIOR ? "draw" : "point", INT);
    return Stream.concat(Stream.of(index), pointColumns.stream()).toList();
  }

  /** The columns that a {@link RowWriter} is given for each row. */
  public List<Column> furtherColumns() {
    Columns columns = new Columns();
    return switch (this) {
      case POINTS -> columns.add(INT, "realisations").list();
      case MOMENTS ->
          columns
              .snapshot()
              .add(TEXT, "subpopulation", "statistic")
              .add(LONG, "n")
              .add(DOUBLE, "mean", "sd", "se", "ci_low", "ci_high", "pooled", "pooled_se")
              .list();
      case DISTRIBUTIONS ->
          columns
              .snapshot()
              .add(TEXT, "subpopulation")
              .add(INT, "copies")
              .add(LONG, "cells")
              .add(DOUBLE, "frequency")
              .list();
      case JOINT ->
          columns
              .snapshot()
              .add(INT, "yellow", "red")
              .add(LONG, "cells")
              .add(DOUBLE, "frequency")
              .list();
      case REALISATIONS ->
          columns
              .add(INT, "realisation")
              .snapshot()
              .add(TEXT, "subpopulation", "statistic")
              .add(DOUBLE, "value")
              .list();
      case THEORY ->
          columns
              .snapshot()
              .add(TEXT, "subpopulation", "statistic", "method")
              .add(DOUBLE, "value", "error")
              .list();
      case THEORY_DISTRIBUTIONS ->
          columns
              .snapshot()
              .add(TEXT, "subpopulation", "method")
              .add(INT, "copies")
              .add(DOUBLE, "frequency")
              .list();
      case AGREEMENT ->
          columns
              .add(TEXT, "subpopulation", "statistic", "method")
              .add(INT, "snapshots")
              .add(DOUBLE, "mse", "max_z")
              .add(INT, "tests")
              .add(DOUBLE, "min_p")
              .list();
      case THEORY_SKIPPED -> columns.add(TEXT, "reason", "note").list();
      case POSTERIOR -> columns.add(DOUBLE, "distance", "weight").list();
      case DIAGNOSTICS ->
          columns
              .add(INT, "draws", "extinct", "too_small", "kept")
              .add(DOUBLE, "best_distance", "median_distance", "noise_distance")
              .list();
      case PREDICTIONS ->
          columns
              .add(TEXT, "quantity")
              .add(INT, "copies_from", "copies_to")
              .add(DOUBLE, "observed", "median", "low", "high")
              .list();
      case ESTIMATES ->
          columns
              .add(TEXT, "parameter")
              .add(DOUBLE, "median", "mean", "low", "high", "prior_low", "prior_high")
              .list();
    };
  }

  private static final class Columns {
    private final List<Column> columns = new ArrayList<>();

    Columns add(ValueType type, String... names) {
      for (String name : names) {
        columns.add(new Column(name, type));
      }
      return this;
    }

    Columns snapshot() {
      return add(LONG, snapshotColumn(Clock.CELLS)).add(DOUBLE, snapshotColumn(Clock.TIME));
    }

    List<Column> list() {
      return List.copyOf(columns);
    }
  }
}
