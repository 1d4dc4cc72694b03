package ecdnasweep.sensitivity;

import ecdnasweep.design.DesignGroup;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.store.parquet.RowWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tasks that write a design's tables. They run once all points of the sweep are stored. */
public final class DesignTasks {
  /** Means that one task holds, each with its error: 64 MB. */
  private static final int MOST_MEANS = 4_000_000;

  private static final double SECONDS_FOR_A_ROW = 2e-7;

  private DesignTasks() {}

  /** None for a job without a design. {@code moments} names the table of means. */
  public static List<Task> of(SweepJob job, String moments, List<Measure> recorded) {
    int[] rows =
        job.points()
            .designs()
            .flatMapToInt(group -> IntStream.range(0, group.rows().count()))
            .toArray();
    if (rows.length == 0) {
      return List.of();
    }
    List<Task> tasks = new ArrayList<>();
    tasks.add(
        new RowsTask(rows, job.points().designs().flatMapToInt(DesignTasks::points).toArray()));
    List<PointColumn> crossed = DesignTables.crossed(job);
    List<SensitivityTask.Group> groups =
        DesignTables.analysed(job).stream().map(group -> describe(job, group, crossed)).toList();
    List<List<String>> measures =
        recorded.stream()
            .map(measure -> List.of(measure.subpopulation().label(), measure.label()))
            .toList();
    int points = job.points().size();
    int batch = Math.max(1, MOST_MEANS / points);
    double seconds = SECONDS_FOR_A_ROW * points * measures.size() * job.recording().snapshots();
    for (int from = 0; from < measures.size() && !groups.isEmpty(); from += batch) {
      List<List<String>> some =
          List.copyOf(measures.subList(from, Math.min(measures.size(), from + batch)));
      tasks.add(new SensitivityTask(seconds, moments, job.recording(), points, some, groups));
    }
    return tasks;
  }

  private static IntStream points(DesignGroup group) {
    return IntStream.range(0, group.rows().count()).map(group.pointOfRow());
  }

  private static SensitivityTask.Group describe(
      SweepJob job, DesignGroup group, List<PointColumn> crossed) {
    int[] points = points(group).toArray();
    List<Setting> settings = group.rows().settings();
    Point first = job.points().get(points[0]);
    List<@Nullable Object> values = new ArrayList<>();
    crossed.forEach(column -> values.add(column.valueIn(first)));
    return new SensitivityTask.Group(settings.stream().map(Setting::name).toList(), points, values);
  }

  @SuppressWarnings("ArrayRecordComponent") // A list would box a million rows.
  private record RowsTask(int[] rows, int[] points) implements Task {
    @Override
    public double seconds() {
      return SECONDS_FOR_A_ROW * rows.length;
    }

    @Override
    public void run(TaskOutput out) {
      RowWriter table = out.writer(DesignTables.DESIGN);
      table.lead(List.of());
      for (int i = 0; i < rows.length; i++) {
        table.putInt(rows[i]).putInt(points[i]).endRow();
      }
    }
  }
}
