package ecdnasweep.report.sweep;

import ecdnasweep.design.DesignGroup;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import ecdnasweep.report.page.Labels;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One column of a job, with its value at each point of a page: null where a point lacks it. */
record SweptColumn(String name, String meaning, Kind kind, List<@Nullable Object> values) {
  /** A column in a file of points with no more values than this is offered as a list. */
  private static final int MOST_LISTED = 12;

  /** Enough rows of a design to see which columns it fills. */
  private static final int ROWS_INSPECTED = 1000;

  enum Kind {
    /** The job lists its values. */
    LISTED,
    /** A design spreads the points over it. */
    SAMPLED,
    /** It follows from other keys. */
    DERIVED,
    /** Its levels are the arms of a trial. */
    ARM
  }

  /** Each column at the points with these ids. */
  static List<SweptColumn> of(SweepJob job, Collection<Integer> ids) {
    List<Point> points = ids.stream().map(job.points()::get).toList();
    Set<Setting> sampled = new HashSet<>();
    job.points()
        .designs()
        .filter(group -> ids.contains(group.pointOfRow().applyAsInt(0)))
        .forEach(group -> sampled.addAll(spreadBy(group, job)));
    List<SweptColumn> columns = new ArrayList<>();
    for (Setting key : job.columns()) {
      Kind kind = sampled.contains(key) ? Kind.SAMPLED : kindOf(key, job);
      columns.add(new SweptColumn(key.name(), meaning(key, points), kind, values(key, points)));
    }
    return columns;
  }

  boolean varies() {
    return values.stream().distinct().count() > 1;
  }

  boolean isSetAt(int point) {
    return values.get(point) != null;
  }

  /** Such as "s_y = 2". */
  String settingAt(int point) {
    return name + " = " + text(values.get(point));
  }

  static String text(@Nullable Object value) {
    if (value instanceof Number) {
      return value instanceof Long count ? Labels.count(count) : Numbers.exact(number(value));
    }
    return value == null ? "none" : value.toString();
  }

  static double number(@Nullable Object value) {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** With the name of its phase, if all points call that alike. */
  private static String meaning(Setting column, List<Point> points) {
    int phase = column.phase();
    var names =
        points.stream()
            .filter(one -> phase > 1 && phase <= one.phases().size())
            .map(one -> one.phases().get(phase - 1).name())
            .distinct()
            .toList();
    boolean alike = names.size() == 1 && names.get(0) != null;
    return Labels.meaning(column) + (alike ? ", “" + names.get(0) + "”" : "");
  }

  private static Kind kindOf(Setting column, SweepJob job) {
    if (column.name().equals(Arms.COLUMN)) {
      return Kind.ARM;
    }
    return job.points().isDerived(column) ? Kind.DERIVED : Kind.LISTED;
  }

  /** The columns that vary from row to row, with those that are tied to a design's keys. */
  private static List<Setting> spreadBy(DesignGroup group, SweepJob job) {
    List<Point> rows =
        IntStream.range(0, Math.min(ROWS_INSPECTED, group.count()))
            .map(group.pointOfRow())
            .mapToObj(job.points()::get)
            .toList();
    int fewest = group.method() == null ? MOST_LISTED + 1 : 2;
    return job.columns().stream()
        .filter(column -> new HashSet<>(values(column, rows)).size() >= fewest)
        .toList();
  }

  private static List<@Nullable Object> values(Setting column, List<Point> points) {
    return points.stream().<@Nullable Object>map(column::valueIn).toList();
  }
}
