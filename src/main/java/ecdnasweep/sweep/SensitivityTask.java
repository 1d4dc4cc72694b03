package ecdnasweep.sweep;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.model.Recording;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.TableReader;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the means of some measures at the last snapshot, and writes their indices.
 *
 * @param measures each a subpopulation and a statistic
 */
record SensitivityTask(
    double seconds,
    Recording recording,
    int points,
    List<List<String>> measures,
    List<Group> groups)
    implements Task {

  /**
   * A design with one combination of the crossed lists.
   *
   * @param points of each row
   * @param crossed the values of {@link DesignTasks#crossed}
   */
  @SuppressWarnings("ArrayRecordComponent") // A list would box a million rows.
  record Group(List<String> parameters, int[] points, List<@Nullable Object> crossed)
      implements Serializable {}

  @Override
  public void run(TaskOutput out) {
    double[][] means = new double[measures.size()][points];
    double[][] errors = new double[measures.size()][points];
    read(out.read(SweepTables.MOMENTS), means, errors);
    RowWriter table = out.writer(SweepTables.SENSITIVITY);
    table.lead(List.of());
    for (int number = 0; number < groups.size(); number++) {
      Group group = groups.get(number);
      for (int measure = 0; measure < measures.size(); measure++) {
        SobolIndices indices =
            new SobolIndices(
                group.parameters().size(),
                ofRows(group, means[measure]),
                ofRows(group, errors[measure]),
                group.points());
        for (int parameter = 0; parameter < group.parameters().size(); parameter++) {
          measures.get(measure).forEach(table::putText);
          table.putText(group.parameters().get(parameter));
          for (SobolIndices.Index index :
              List.of(indices.first(parameter), indices.total(parameter))) {
            table.putDouble(index.value()).putDouble(index.low()).putDouble(index.high());
          }
          table.putInt(number).putInt(group.points()[0]);
          group.crossed().forEach(table::put);
          table.endRow();
        }
      }
    }
  }

  private void read(TableReader table, double[][] means, double[][] errors) {
    String at = SweepTables.snapshotColumn(recording.clock());
    Map<List<String>, Integer> places = new HashMap<>();
    measures.forEach(measure -> places.put(measure, places.size()));
    // A point that was given up has no rows.
    Stream.of(means).forEach(own -> Arrays.fill(own, Double.NaN));
    table
        .columns("point", at, "subpopulation", "statistic", "mean", "se")
        .forEach(
            row -> {
              Integer measure =
                  row.getDouble(at) == recording.stop()
                      ? places.get(SweepTables.labelsIn(row))
                      : null;
              if (measure != null) {
                means[measure][row.getInt("point")] = row.getDouble("mean");
                errors[measure][row.getInt("point")] = row.getDouble("se");
              }
            });
  }

  private static double[] ofRows(Group group, double[] ofPoints) {
    return IntStream.of(group.points()).mapToDouble(point -> ofPoints[point]).toArray();
  }
}
