package ecdnasweep.sweep;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.accumulate.Estimate;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.TransitionRates;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.store.parquet.RowWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Turns the results of a sweep into rows. A table's writer is asked for with its first row. */
public final class SweepRows {
  private final Recording recording;
  private final Types types;
  private final List<Measure> measures;
  private final boolean recordsPhases;
  private final boolean hasPrecision;
  private final PointColumns columns;
  private final Function<String, RowWriter> writers;
  private final Map<String, Open> open = new HashMap<>();

  private record Open(RowWriter writer, int point) {}

  SweepRows(SweepSettings study, Function<String, RowWriter> writers) {
    recording = study.recording();
    types = study.types();
    recordsPhases = study.recordsPhases();
    measures = Measures.of(types).recordedBy(recording);
    hasPrecision = !study.precision().isEmpty();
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
  void point(int index, Point point, int realisations, boolean precise, PointSummary summary) {
    RowWriter row = writer(SweepTables.POINTS, index, point).putInt(realisations);
    (hasPrecision ? row.putBoolean(precise) : row).endRow();
    for (int snapshot = 0; snapshot < recording.snapshots(); snapshot++) {
      moments(writer(SweepTables.MOMENTS, index, point), snapshot, summary);
      distributions(index, point, snapshot, summary);
      for (int phase = 0; recordsPhases && phase < point.phases().size(); phase++) {
        putSnapshot(writer(SweepTables.PHASES, index, point), recording, snapshot)
            .putInt(phase + 1)
            .putDouble(summary.shareInPhase(snapshot, phase))
            .endRow();
      }
      if (recording.transitions().covers(snapshot, recording.snapshots())) {
        transitions(
            writer(SweepTables.TRANSITIONS, index, point), snapshot, summary.transitions(snapshot));
      }
    }
  }

  private void transitions(RowWriter row, int snapshot, TransitionRates rates) {
    List<Subpopulation> mothers = Flows.mothers(types);
    List<Subpopulation> daughters = Flows.daughters(types);
    for (int mother = 0; mother < mothers.size(); mother++) {
      for (int daughter = 0; daughter < daughters.size(); daughter++) {
        TransitionRates.Rate rate = rates.rate(mother, daughter);
        putSnapshot(row, recording, snapshot)
            .putText(mothers.get(mother).label())
            .putText(daughters.get(daughter).label())
            .putDouble(rate.value())
            .putDouble(rate.se())
            .endRow();
      }
    }
  }

  private void moments(RowWriter row, int snapshot, PointSummary summary) {
    for (Measure measure : measures) {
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

  private void distributions(int index, Point point, int snapshot, PointSummary summary) {
    for (Subpopulation subpopulation : Subpopulation.main(types)) {
      if (!subpopulation.equals(Subpopulation.FREE)) {
        summary
            .distribution(snapshot)
            .rows(
                subpopulation,
                (copies, cells, frequency) ->
                    putSnapshot(
                            writer(SweepTables.DISTRIBUTIONS, index, point), recording, snapshot)
                        .putText(subpopulation.label())
                        .putInt(copies)
                        .putLong(cells)
                        .putDouble(frequency)
                        .endRow());
      }
    }
    summary
        .joint(snapshot)
        .rows(
            (state, cells, frequency) -> {
              RowWriter row =
                  putSnapshot(writer(SweepTables.JOINT, index, point), recording, snapshot);
              Arrays.stream(state.toArray()).forEach(row::putInt);
              row.putLong(cells).putDouble(frequency).endRow();
            });
  }

  /** Writes one snapshot of one realisation. */
  void realisation(int index, Point point, int realisation, int snapshot, Measurement measurement) {
    RowWriter row = writer(SweepTables.REALISATIONS, index, point);
    for (Measure measure : measures) {
      putMeasure(row.putInt(realisation), snapshot, measure)
          .putDouble(measurement.value(measure))
          .endRow();
    }
  }

  private RowWriter putMeasure(RowWriter row, int snapshot, Measure measure) {
    return putSnapshot(row, recording, snapshot)
        .putText(measure.subpopulation().label())
        .putText(measure.label());
  }

  /** The writer of a table, set to the rows of this point. */
  RowWriter writer(String table, int index, Point point) {
    Open current = open.get(table);
    if (current == null || current.point() != index) {
      current = new Open(current == null ? writers.apply(table) : current.writer(), index);
      current.writer().lead(columns.values(index, point));
      open.put(table, current);
    }
    return current.writer();
  }
}
