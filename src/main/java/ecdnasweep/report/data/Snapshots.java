package ecdnasweep.report.data;

import ecdnasweep.job.SweepJob;
import ecdnasweep.report.page.Labels;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.sweep.SweepTables;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/** The sizes or times that a page shows: all that were recorded, unless there are very many. */
public record Snapshots(SweepJob job, List<Double> at, List<Double> withDistributions) {
  private static final int MOST = 200;
  public static final int MOST_WITH_DISTRIBUTIONS = 32;

  public static Snapshots of(SweepJob job) {
    List<Double> at = thin(job.recording().at(), MOST);
    return new Snapshots(job, at, thin(at, MOST_WITH_DISTRIBUTIONS));
  }

  /** Evenly by rank, with both ends. */
  public static List<Double> thin(List<Double> values, int most) {
    if (values.size() <= most) {
      return values;
    }
    return LongStream.range(0, most)
        .mapToObj(i -> values.get((int) (i * (values.size() - 1) / (most - 1))))
        .toList();
  }

  public int count() {
    return at.size();
  }

  public int last() {
    return at.size() - 1;
  }

  /** Such as "time 9", "30 days" or "10,000 cells". */
  public String describe(int snapshot) {
    return Labels.snapshot(job.recording().clock(), at.get(snapshot), job.timeUnit());
  }

  public String describeStop() {
    return describe(last());
  }

  public String axis() {
    return Labels.axis(job.recording().clock(), job);
  }

  public String column() {
    return SweepTables.snapshotColumn(job.recording().clock());
  }

  /** Negative if the row's snapshot is not shown. */
  public int indexOf(Row row) {
    return Collections.binarySearch(at, row.getDouble(column()));
  }

  boolean showsDistributionsAt(int snapshot) {
    return Collections.binarySearch(withDistributions, at.get(snapshot)) >= 0;
  }
}
