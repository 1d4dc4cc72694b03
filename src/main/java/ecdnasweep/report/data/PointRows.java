package ecdnasweep.report.data;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** Some rows of the table {@code points}, in order. */
public final class PointRows {
  private final NavigableMap<Integer, Integer> realisations = new TreeMap<>();
  private final IntSummaryStatistics used = new IntSummaryStatistics();

  private final BitSet imprecise = new BitSet();

  private PointRows() {}

  public static PointRows read(ResultsFolder folder, IntPredicate wanted) {
    PointRows points = new PointRows();
    boolean toPrecision =
        folder.tables().stream()
            .anyMatch(
                table ->
                    table.name().equals(SweepTables.POINTS)
                        && table.columns().stream()
                            .anyMatch(column -> column.name().equals("precise")));
    folder.read(SweepTables.POINTS).forEach(row -> points.add(row, wanted, toPrecision));
    if (points.total() == 0) {
      throw incomplete(folder);
    }
    return points;
  }

  public static BadInputException incomplete(ResultsFolder folder) {
    return new BadInputException(
        "Some table files of %s are missing. Copy the whole folder, or run its job with --overwrite."
            .formatted(folder));
  }

  private void add(Row row, IntPredicate wanted, boolean toPrecision) {
    imprecise.set(row.getInt("point"), toPrecision && Boolean.FALSE.equals(row.get("precise")));
    used.accept(row.getInt("realisations"));
    if (wanted.test(row.getInt("point"))) {
      realisations.put(row.getInt("point"), row.getInt("realisations"));
    }
  }

  /** In the whole table. */
  public long total() {
    return used.getCount();
  }

  /** The most that any point of the whole table has. */
  public int realisations() {
    return used.getMax();
  }

  public int fewestRealisations() {
    return used.getMin();
  }

  public int realisations(int point) {
    return Objects.requireNonNull(realisations.get(point));
  }

  /** False if the point fell short of the job's precision. */
  public boolean isPrecise(int point) {
    return !imprecise.get(point);
  }

  /** How many of the whole table did. */
  public int imprecise() {
    return imprecise.cardinality();
  }

  public boolean has(int point) {
    return realisations.containsKey(point);
  }

  /** The column {@code point}. */
  public List<Integer> ids() {
    return List.copyOf(realisations.keySet());
  }
}
