package ecdnasweep.report.data;

import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/** Some rows of the table {@code points}. */
public final class PointRows {
  private final NavigableSet<Integer> ids = new TreeSet<>();
  private int realisations;

  private PointRows() {}

  public static PointRows read(ResultsFolder folder, IntPredicate wanted) {
    PointRows points = new PointRows();
    folder
        .read(SweepTables.POINTS)
        .forEach(
            row -> {
              points.realisations = Math.max(points.realisations, row.getInt("realisations"));
              if (wanted.test(row.getInt("point"))) {
                points.ids.add(row.getInt("point"));
              }
            });
    return points;
  }

  /** The most that any point of the whole table has. */
  public int realisations() {
    return realisations;
  }

  /** The column {@code point}, rising. */
  public List<Integer> ids() {
    return List.copyOf(ids);
  }
}
