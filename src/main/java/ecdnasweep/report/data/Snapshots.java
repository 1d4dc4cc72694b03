package ecdnasweep.report.data;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Clock;
import ecdnasweep.report.page.Labels;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The sizes or times that a page shows: all that were recorded, unless there are very many. */
public final class Snapshots {
  static final int MOST = 200;
  public static final int MOST_WITH_DISTRIBUTIONS = 32;

  private final Clock clock;
  private final int recorded;
  private final double[] at;
  private final double[] withDistributions;

  public Snapshots(Clock clock, double[] rising) {
    this.clock = clock;
    recorded = rising.length;
    at = thin(rising, MOST);
    withDistributions = thin(at, MOST_WITH_DISTRIBUTIONS);
  }

  /** Every point has a row for every snapshot, so the first one tells them all. */
  public static Snapshots read(ResultsFolder folder) {
    Map<Clock, NavigableSet<Double>> found = new EnumMap<>(Clock.class);
    folder
        .read(SweepTables.MOMENTS)
        .columns("at_cells", "at_time")
        .points(point -> point == 0)
        .forEach(
            row -> {
              Clock clock = row.isNull("at_cells") ? Clock.TIME : Clock.CELLS;
              found
                  .computeIfAbsent(clock, c -> new TreeSet<>())
                  .add(row.getDouble(SweepTables.snapshotColumn(clock)));
            });
    var only = found.entrySet().stream().findFirst().orElseThrow(() -> incomplete(folder));
    return new Snapshots(only.getKey(), only.getValue().stream().mapToDouble(x -> x).toArray());
  }

  public static BadInputException incomplete(ResultsFolder folder) {
    return new BadInputException(
        "Some table files of %s are missing. Copy the whole folder, or run its job with --overwrite."
            .formatted(folder));
  }

  public Clock clock() {
    return clock;
  }

  public double[] at() {
    return at.clone();
  }

  public int count() {
    return at.length;
  }

  public int recorded() {
    return recorded;
  }

  public int last() {
    return at.length - 1;
  }

  public String describe(int snapshot) {
    return Labels.snapshot(clock, at[snapshot], "");
  }

  String column() {
    return SweepTables.snapshotColumn(clock);
  }

  /** Negative if the row's snapshot is not shown. */
  public int indexOf(Row row) {
    return Arrays.binarySearch(at, row.getDouble(column()));
  }

  boolean showsDistributionsAt(int snapshot) {
    return snapshot >= 0 && Arrays.binarySearch(withDistributions, at[snapshot]) >= 0;
  }

  /** Evenly by rank, with both ends. */
  private static double[] thin(double[] values, int most) {
    if (values.length <= most) {
      return values.clone();
    }
    return IntStream.range(0, most)
        .mapToDouble(i -> values[(int) ((long) i * (values.length - 1) / (most - 1))])
        .toArray();
  }
}
