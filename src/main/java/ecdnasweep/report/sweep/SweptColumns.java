package ecdnasweep.report.sweep;

import ecdnasweep.design.DesignGroup;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.sweep.GridDimensions.Kind;
import ecdnasweep.report.sweep.GridDimensions.Parameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the parameters of a page from the columns of its job. */
final class SweptColumns {
  /** A column in a file of points with no more values than this is offered as a list. */
  private static final int MOST_LISTED = 12;

  /** Enough rows of a design to see which columns it fills. */
  private static final int ROWS_INSPECTED = 1000;

  private SweptColumns() {}

  /** Each column at the points with these ids. */
  static List<Parameter> of(SweepJob job, Collection<Integer> ids) {
    List<Point> points = ids.stream().map(job.points()::get).toList();
    Set<PointColumn> sampled = new HashSet<>();
    job.points()
        .designs()
        .filter(group -> ids.contains(group.pointOfRow().applyAsInt(0)))
        .forEach(group -> sampled.addAll(spreadBy(group, job)));
    return job.columns().stream()
        .map(
            column ->
                new Parameter(
                    column.name(),
                    meaning(column, points),
                    sampled.contains(column) ? Kind.SAMPLED : kindOf(column, job),
                    values(column, points)))
        .toList();
  }

  /** With the name of its phase, if all points call that alike. */
  private static String meaning(PointColumn column, List<Point> points) {
    int phase = column instanceof PointColumn.Setting key ? key.phase() : 1;
    var names =
        points.stream()
            .filter(one -> phase <= one.phases().size())
            .map(one -> one.phases().get(phase - 1).name())
            .distinct()
            .toList();
    return Labels.meaning(column)
        + (phase > 1 && names.size() == 1 && names.get(0) != null
            ? ", “" + names.get(0) + "”"
            : "");
  }

  private static Kind kindOf(PointColumn column, SweepJob job) {
    if (column.name().equals(Arms.COLUMN)) {
      return Kind.ARM;
    }
    return column instanceof PointColumn.Setting key && job.points().isDerived(key)
        ? Kind.DERIVED
        : Kind.LISTED;
  }

  /**
   * The columns that vary from row to row, which takes in those that are tied to a design's keys.
   */
  private static List<PointColumn> spreadBy(DesignGroup group, SweepJob job) {
    List<Point> rows =
        IntStream.range(0, Math.min(ROWS_INSPECTED, group.rows().count()))
            .map(group.pointOfRow())
            .mapToObj(job.points()::get)
            .toList();
    int fewest = group.rows().method() == null ? MOST_LISTED + 1 : 2;
    return job.columns().stream()
        .filter(column -> new HashSet<>(values(column, rows)).size() >= fewest)
        .toList();
  }

  private static List<@Nullable Object> values(PointColumn column, List<Point> points) {
    List<@Nullable Object> values = new ArrayList<>();
    points.forEach(point -> values.add(column.valueIn(point)));
    return values;
  }
}
