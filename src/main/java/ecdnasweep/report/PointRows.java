package ecdnasweep.report;

import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some rows of the table {@code points}, in order. */
public final class PointRows {
  private final List<String> names;
  private final NavigableMap<Integer, List<@Nullable Object>> rows = new TreeMap<>();
  private int total;
  private int realisations;

  private PointRows(List<String> names) {
    this.names = names;
  }

  public static PointRows read(ResultsFolder folder, IntPredicate wanted) {
    PointRows points =
        new PointRows(
            folder.record().identity().pointColumns().stream().map(Column::name).toList());
    folder
        .read(SweepTables.POINTS)
        .forEach(
            row -> {
              points.total++;
              points.realisations = row.getInt("realisations");
              if (wanted.test(row.getInt("point"))) {
                List<@Nullable Object> values = new ArrayList<>();
                points.names.forEach(name -> values.add(row.get(name)));
                points.rows.put(row.getInt("point"), values);
              }
            });
    if (points.total == 0) {
      throw Reports.incomplete(folder);
    }
    return points;
  }

  /** In the whole table. */
  int total() {
    return total;
  }

  public int realisations() {
    return realisations;
  }

  /** The column {@code point}. */
  public List<Integer> ids() {
    return List.copyOf(rows.keySet());
  }

  List<GridDimensions.Parameter> parameters() {
    return IntStream.range(0, names.size())
        .mapToObj(
            i -> {
              List<@Nullable Object> values = new ArrayList<>();
              rows.values().forEach(row -> values.add(row.get(i)));
              return new GridDimensions.Parameter(names.get(i), values);
            })
        .toList();
  }
}
