package ecdnasweep.sweep;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.accumulate.CopyCounts;
import ecdnasweep.stats.accumulate.Estimate;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.store.parquet.RowWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Turns the results of a sweep into rows. A table's writer is asked for with its first row. */
public final class SweepRows {
  private final Recording recording;
  private final int realisations;
  private final PointColumns columns;
  private final Function<String, RowWriter> writers;
  private final Map<String, Open> open = new HashMap<>();

  private record Open(RowWriter writer, int point) {}

  SweepRows(SweepSettings study, Function<String, RowWriter> writers) {
    recording = study.recording();
    realisations = study.realisations();
    columns = study.columns();
    this.writers = writers;
  }

  /** Puts {@code at_cells} and {@code at_time}. */
  public static RowWriter putSnapshot(RowWriter row, Recording recording, int snapshot) {
    double at = recording.at().get(snapshot);
    return recording.clock() == Clock.CELLS
        ? row.putLong((long) at).putNull()
        : row.putNull().putDouble(at);
  }

  /** Writes the summary of all realisations of a point. */
  void point(int index, Point point, PointSummary summary) {
    writer(SweepTables.POINTS, index, point).putInt(realisations).endRow();
    for (int snapshot = 0; snapshot < recording.snapshots(); snapshot++) {
      moments(writer(SweepTables.MOMENTS, index, point), snapshot, summary);
      distributions(index, point, snapshot, summary.copyCounts(snapshot));
    }
  }

  private void moments(RowWriter row, int snapshot, PointSummary summary) {
    for (Measure measure : Measure.of(recording)) {
      Estimate estimate = summary.estimate(snapshot, measure);
      putMeasure(row, snapshot, measure)
          .putLong(estimate.n())
          .putDouble(estimate.mean())
          .putDouble(estimate.sd())
          .putDouble(estimate.se())
          .putDouble(estimate.ciLow())
          .putDouble(estimate.ciHigh())
          .putDouble(estimate.pooled())
          .putDouble(estimate.pooledSe())
          .endRow();
    }
  }

  private void distributions(int index, Point point, int snapshot, CopyCounts counts) {
    for (Subpopulation subpopulation : Subpopulation.values()) {
      if (subpopulation != Subpopulation.FREE) {
        counts.distribution(
            subpopulation,
            (copies, cells, frequency) ->
                putSnapshot(writer(SweepTables.DISTRIBUTIONS, index, point), recording, snapshot)
                    .putText(subpopulation.label())
                    .putInt(copies)
                    .putLong(cells)
                    .putDouble(frequency)
                    .endRow());
      }
    }
    counts.joint(
        (yellow, red, cells, frequency) ->
            putSnapshot(writer(SweepTables.JOINT, index, point), recording, snapshot)
                .putInt(yellow)
                .putInt(red)
                .putLong(cells)
                .putDouble(frequency)
                .endRow());
  }

  /** Writes one snapshot of one realisation. */
  void realisation(int index, Point point, int realisation, int snapshot, Measurement measurement) {
    RowWriter row = writer(SweepTables.REALISATIONS, index, point);
    for (Measure measure : Measure.of(recording)) {
      putMeasure(row.putInt(realisation), snapshot, measure)
          .putDouble(measurement.value(measure))
          .endRow();
    }
  }

  private RowWriter putMeasure(RowWriter row, int snapshot, Measure measure) {
    return putSnapshot(row, recording, snapshot)
        .putText(measure.subpopulation().label())
        .putText(measure.statistic().label());
  }

  private RowWriter writer(String table, int index, Point point) {
    Open current = open.get(table);
    if (current == null || current.point() != index) {
      current = new Open(current == null ? writers.apply(table) : current.writer(), index);
      current.writer().lead(columns.values(index, point));
      open.put(table, current);
    }
    return current.writer();
  }
}
