package ecdnasweep.sweep;

import ecdnasweep.design.DesignGroup;
import ecdnasweep.design.DesignMethod;
import ecdnasweep.design.PointList;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Setting;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.TableReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    if (analysed(job.points()).isEmpty()) {
      return tasks;
    }
    List<Measure> measures = Possibilities.at(job, 0).measures(job.engine());
    int points = job.points().size();
    int batch = Math.max(1, MOST_MEANS / points);
    double seconds = SECONDS_FOR_A_ROW * points * measures.size() * job.recording().snapshots();
    for (int from = 0; from < measures.size(); from += batch) {
      List<List<String>> some =
          measures.stream().skip(from).limit(batch).map(Measure::labels).toList();
      tasks.add(new SensitivityTask(seconds, job.recording(), job.points(), crossed(job), some));
    }
    return tasks;
  }

  /** The groups that get indices of their own. */
  static List<DesignGroup> analysed(PointList points) {
    return points.designs().filter(group -> group.method() == DesignMethod.SENSITIVITY).toList();
  }

  /** The columns that tell those groups apart. */
  static List<Setting> crossed(SweepJob job) {
    List<Setting> crossed = new ArrayList<>(job.columns());
    List<Point> firsts = new ArrayList<>();
    for (DesignGroup group : analysed(job.points())) {
      crossed.removeAll(group.settings());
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
    return analysed(job.points()).stream()
        .flatMap(group -> group.settings().stream())
        .anyMatch(setting -> setting.parameter().kind() == ParameterKind.DETECTION);
  }

  private static int[] pointsOf(DesignGroup group) {
    return IntStream.range(0, group.count()).map(group.pointOfRow()).toArray();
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

  /**
   * Reads the means of some measures at the last snapshot, and writes their indices.
   *
   * @param measures each a subpopulation and a statistic
   */
  private record SensitivityTask(
      double seconds,
      Recording recording,
      PointList points,
      List<Setting> crossed,
      List<List<String>> measures)
      implements Task {
    @Override
    public void run(TaskOutput out) {
      double[][] means = new double[measures.size()][points.size()];
      double[][] errors = new double[measures.size()][points.size()];
      read(out.read(SweepTables.MOMENTS), means, errors);
      RowWriter table = out.writer(SweepTables.SENSITIVITY);
      table.lead(List.of());
      List<DesignGroup> groups = analysed(points);
      for (int group = 0; group < groups.size(); group++) {
        List<? extends Setting> keys = groups.get(group).settings();
        int[] ofRows = pointsOf(groups.get(group));
        Point first = points.get(ofRows[0]);
        for (int measure = 0; measure < measures.size(); measure++) {
          SobolIndices indices =
              new SobolIndices(keys.size(), means[measure], errors[measure], ofRows);
          for (int key = 0; key < keys.size(); key++) {
            measures.get(measure).forEach(table::put);
            table.put(keys.get(key).name());
            for (SobolIndices.Index index : List.of(indices.first(key), indices.total(key))) {
              table.putDouble(index.value()).putDouble(index.low()).putDouble(index.high());
            }
            table.putInt(group).putInt(ofRows[0]);
            crossed.forEach(column -> table.put(column.valueIn(first)));
            table.endRow();
          }
        }
      }
    }

    private void read(TableReader table, double[][] means, double[][] errors) {
      String at = SweepTables.snapshotColumn(recording.clock());
      // A point that was given up has no rows.
      Stream.of(means).forEach(own -> Arrays.fill(own, Double.NaN));
      table
          .columns("point", at, "subpopulation", "statistic", "mean", "se")
          .forEach(
              row -> {
                boolean isLast = row.getDouble(at) == recording.stop();
                int measure = isLast ? measures.indexOf(SweepTables.labelsIn(row)) : -1;
                if (measure >= 0) {
                  means[measure][row.getInt("point")] = row.getDouble("mean");
                  errors[measure][row.getInt("point")] = row.getDouble("se");
                }
              });
    }
  }
}
