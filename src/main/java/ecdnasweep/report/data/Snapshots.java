package ecdnasweep.report.data;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Recording;
import ecdnasweep.report.page.Labels;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.sweep.SweepTables;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The sizes or times that a page shows: all that were recorded, unless there are very many. */
public final class Snapshots {
  static final int MOST = 200;
  public static final int MOST_WITH_DISTRIBUTIONS = 32;

  private final Clock clock;
  private final int recorded;
  private final double[] at;
  private final double[] withDistributions;

  public Snapshots(Recording recording) {
    clock = recording.clock();
    recorded = recording.snapshots();
    at = thin(recording.at().stream().mapToDouble(x -> x).toArray(), MOST);
    withDistributions = thin(at, MOST_WITH_DISTRIBUTIONS);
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

  public String column() {
    return SweepTables.snapshotColumn(clock);
  }

  /** Negative if the row's snapshot is not shown. */
  public int indexOf(Row row) {
    return Arrays.binarySearch(at, row.getDouble(column()));
  }

  boolean showsDistributionsAt(int snapshot) {
    return Arrays.binarySearch(withDistributions, at[snapshot]) >= 0;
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
