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
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.RowWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the results of a sweep into rows. A table's writer is asked for with its first row. */
public final class SweepRows {
  private final Recording recording;
  private final Types types;
  private final SweepSettings study;
  private final Function<String, RowWriter> writers;
  private final Map<String, Open> open = new HashMap<>();

  /** Those of the point with this index. */
  private List<Measure> measures = List.of();

  private int measured = -1;

  private record Open(RowWriter writer, int point) {}

  SweepRows(SweepSettings study, Function<String, RowWriter> writers) {
    recording = study.recording();
    types = study.types();
    this.study = study;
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
    pointRow(index, point, realisations, precise, null);
    Possibilities possible = study.possibilities(index, point);
    for (int snapshot = 0; snapshot < recording.snapshots(); snapshot++) {
      for (Measure measure : measuresAt(index, point)) {
        moment(
            writer(SweepTables.MOMENTS, index, point),
            snapshot,
            measure,
            estimate(summary, snapshot, measure, possible));
        if (study.intervals()) {
          interval(writer(SweepTables.INTERVALS, index, point), snapshot, measure, summary);
        }
      }
      distributions(index, point, snapshot, summary);
      for (int phase = 0; study.recordsPhases() && phase < point.phases().size(); phase++) {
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

  /** Writes the only row of a point that has passed a limit. */
  void givenUp(int index, Point point, String failure) {
    pointRow(index, point, 0, null, failure);
  }

  private void pointRow(
      int index,
      Point point,
      int realisations,
      @Nullable Boolean precise,
      @Nullable String failure) {
    RowWriter row = writer(SweepTables.POINTS, index, point).putInt(realisations);
    (study.precision().isEmpty() ? row : row.put(precise)).put(failure).endRow();
  }

  private List<Measure> measuresAt(int index, Point point) {
    if (measured != index) {
      measured = index;
      measures = study.possibilities(index, point).measures(study.engine());
    }
    return measures;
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

  /**
   * Student's interval has no width where all values were alike, though they could have differed.
   */
  private Estimate estimate(
      PointSummary summary, int snapshot, Measure measure, Possibilities possible) {
    Estimate estimate = summary.estimate(snapshot, measure);
    if (estimate.sd() != 0 || !possible.mayVaryInBounds(snapshot, measure)) {
      return estimate;
    }
    return estimate.allowingForUnseen(
        measure.statistic() == Statistic.COUNT
            ? summary
                .estimate(snapshot, Measures.of(types).get(Subpopulation.ALL, Statistic.COUNT))
                .mean()
            : 1);
  }

  private void moment(RowWriter row, int snapshot, Measure measure, Estimate estimate) {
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

  private void interval(RowWriter row, int snapshot, Measure measure, PointSummary summary) {
    putMeasure(row, snapshot, measure)
        .putDouble(summary.quantile(snapshot, measure, 0.025))
        .putDouble(summary.quantile(snapshot, measure, 0.5))
        .putDouble(summary.quantile(snapshot, measure, 0.975))
        .endRow();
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
    for (Measure measure : measuresAt(index, point)) {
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
      current.writer().lead(study.columns().values(index, point));
      open.put(table, current);
    }
    return current.writer();
  }
}
