package ecdnasweep.sweep;

import ecdnasweep.design.DesignGroup;
import ecdnasweep.design.DesignMethod;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.store.parquet.RowWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tasks that write a design's tables. They run once all points of the sweep are stored. */
final class DesignTasks {
  /** Means that one task holds, each with its error: 64 MB. */
  private static final int MOST_MEANS = 4_000_000;

  private static final double SECONDS_FOR_A_ROW = 2e-7;

  private DesignTasks() {}

  /** None for a job without a design. */
  static List<Task> of(SweepJob job) {
    List<Task> tasks = new ArrayList<>();
    List<int[]> designs = job.points().designs().map(DesignTasks::pointsOf).toList();
    if (!designs.isEmpty()) {
      tasks.add(new RowsTask(designs));
    }
    List<PointColumn> crossed = crossed(job);
    List<SensitivityTask.Group> groups =
        analysed(job).stream().map(group -> describe(job, group, crossed)).toList();
    List<Measure> measures = Possibilities.at(job, 0).measures(job.engine());
    int points = job.points().size();
    int batch = Math.max(1, MOST_MEANS / points);
    double seconds = SECONDS_FOR_A_ROW * points * measures.size() * job.recording().snapshots();
    for (int from = 0; from < measures.size() && !groups.isEmpty(); from += batch) {
      List<List<String>> some =
          measures.stream().skip(from).limit(batch).map(Measure::labels).toList();
      tasks.add(new SensitivityTask(seconds, job.recording(), points, some, groups));
    }
    return tasks;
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
    List<PointColumn> crossed = new ArrayList<>(job.columns());
    List<Point> firsts = new ArrayList<>();
    for (DesignGroup group : analysed(job)) {
      crossed.removeAll(group.rows().settings());
      firsts.add(job.points().get(group.pointOfRow().applyAsInt(0)));
    }
    crossed.removeIf(column -> firsts.stream().map(column::valueIn).distinct().count() < 2);
    return crossed;
  }

  /**
   * Whether {@code detection} gets indices. Its points must then grow cells of their own: noise can
   * be taken off only where two points share all of it or none, and missed copies are never shared.
   */
  static boolean analysesDetection(SweepJob job) {
    return analysed(job).stream()
        .flatMap(group -> group.rows().settings().stream())
        .anyMatch(setting -> setting.parameter().kind() == ParameterKind.DETECTION);
  }

  private static int[] pointsOf(DesignGroup group) {
    return IntStream.range(0, group.rows().count()).map(group.pointOfRow()).toArray();
  }

  private static SensitivityTask.Group describe(
      SweepJob job, DesignGroup group, List<PointColumn> crossed) {
    int[] points = pointsOf(group);
    Point first = job.points().get(points[0]);
    return new SensitivityTask.Group(
        group.rows().settings().stream().map(PointColumn::name).toList(),
        points,
        crossed.stream().<@Nullable Object>map(column -> column.valueIn(first)).toList());
  }

  /** Takes the point of each row, for each design. */
  private record RowsTask(List<int[]> designs) implements Task {
    @Override
    public double seconds() {
      return SECONDS_FOR_A_ROW * designs.stream().mapToInt(points -> points.length).sum();
    }

    @Override
    public void run(TaskOutput out) {
      RowWriter table = out.writer(SweepTables.DESIGN);
      table.lead(List.of());
      for (int[] points : designs) {
        for (int row = 0; row < points.length; row++) {
          table.putInt(row).putInt(points[row]).endRow();
        }
      }
    }
  }
}
