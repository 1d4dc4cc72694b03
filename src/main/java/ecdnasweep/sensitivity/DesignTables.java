package ecdnasweep.sensitivity;

import static ecdnasweep.model.ValueType.DOUBLE;
import static ecdnasweep.model.ValueType.INT;
import static ecdnasweep.model.ValueType.TEXT;

import ecdnasweep.design.DesignGroup;
import ecdnasweep.design.DesignMethod;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.store.parquet.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The names and columns of the tables that a design adds to a sweep. */
public final class DesignTables {
  public static final String DESIGN = "design";
  public static final String SENSITIVITY = "sensitivity";

  private DesignTables() {}

  /** None for a job without a design. */
  public static List<Table> of(SweepJob job) {
    List<Table> tables = new ArrayList<>();
    if (job.points().designs().findAny().isPresent()) {
      tables.add(Table.named(DESIGN).with(INT, "row", "point"));
    }
    if (!analysed(job).isEmpty()) {
      Table table =
          Table.named(SENSITIVITY)
              .with(TEXT, "subpopulation", "statistic", "parameter")
              .with(DOUBLE, "first", "first_low", "first_high", "total", "total_low", "total_high")
              .with(INT, "group", "point");
      for (PointColumn column : crossed(job)) {
        table = table.with(column.type(), column.name());
      }
      tables.add(table);
    }
    return tables;
  }

  /**
   * Whether {@code detection} gets indices. Its points must then grow cells of their own: noise can
   * be taken off only where two points share all of it or none, and missed copies are never shared.
   */
  public static boolean analysesDetection(SweepJob job) {
    return analysed(job).stream()
        .flatMap(group -> group.rows().settings().stream())
        .anyMatch(setting -> setting.parameter().kind() == ParameterKind.DETECTION);
  }

  /** The groups that get indices of their own. */
  static List<DesignGroup> analysed(SweepJob job) {
    return job.points()
        .designs()
        .filter(group -> group.rows().method() == DesignMethod.SENSITIVITY)
        .toList();
  }

  /** The columns that tell those groups apart. */
  static List<PointColumn> crossed(SweepJob job) {
    List<DesignGroup> groups = analysed(job);
    List<Point> firsts =
        groups.stream().map(group -> job.points().get(group.pointOfRow().applyAsInt(0))).toList();
    return job.columns().stream()
        .filter(
            column ->
                groups.stream()
                    .noneMatch(group -> group.rows().settings().stream().anyMatch(column::equals)))
        .filter(
            column ->
                firsts.stream()
                    .anyMatch(
                        point ->
                            !Objects.equals(column.valueIn(point), column.valueIn(firsts.get(0)))))
        .toList();
  }
}
