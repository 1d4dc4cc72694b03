package ecdnasweep.sweep;

import static ecdnasweep.sweep.SweepTables.putSnapshot;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.accumulate.CountTable;
import ecdnasweep.stats.accumulate.Estimate;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.TransitionRates;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.RowWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes the rows of one point, and begins those of its realisations. A table's writer is asked for
 * with its first row.
 */
final class PointRows {
  final OpenPoint point;
  final Possibilities possible;
  final List<Measure> measures;
  private final SweepSettings settings;
  private final Recording recording;
  private final Function<String, RowWriter> writers;

  /** By table, those that are set to the rows of this point. */
  private final Map<String, RowWriter> open = new HashMap<>();

  PointRows(SweepSettings settings, OpenPoint point, Function<String, RowWriter> writers) {
    this.settings = settings;
    this.point = point;
    this.writers = writers;
    recording = settings.recording();
    possible = new Possibilities(point.index(), point.point(), recording, settings.drawn());
    measures = possible.measures(settings.engine());
  }

  /**
   * The writer for a row of one realisation. It drops a row that is copied from earlier results, or
   * whose realisation is only run again for its summary.
   */
  RowWriter ownRow(String table, int realisation) {
    return realisation < Math.max(point.copied(), point.done()) ? RowWriter.NOWHERE : row(table);
  }

  /** Writes the only row of a point that has passed a limit. */
  void givenUp(String failure) {
    pointRow(0, null, failure);
  }

  /** Writes the summary of all realisations. */
  void summary(int realisations, boolean precise, PointSummary summary) {
    pointRow(realisations, precise, null);
    for (int snapshot = 0; snapshot < recording.snapshots(); snapshot++) {
      snapshot(snapshot, summary);
    }
  }

  private void snapshot(int snapshot, PointSummary summary) {
    for (Measure measure : measures) {
      moment(snapshot, measure, estimate(snapshot, measure, summary));
      if (settings.intervals()) {
        interval(snapshot, measure, summary);
      }
    }
    for (Subpopulation cells : Subpopulation.main(settings.types())) {
      if (!cells.equals(Subpopulation.FREE)) {
        counts(
            summary.distribution(snapshot, cells),
            () -> snapshotRow(SweepTables.DISTRIBUTIONS, snapshot).put(cells.label()));
      }
    }
    counts(summary.joint(snapshot), () -> snapshotRow(SweepTables.JOINT, snapshot));
    for (int phase = 0;
        settings.recordsPhases() && phase < point.point().phases().size();
        phase++) {
      RowWriter row = snapshotRow(SweepTables.PHASES, snapshot).putInt(phase + 1);
      row.putDouble(summary.shareInPhase(snapshot, phase)).endRow();
    }
    if (recording.transitions().covers(snapshot, recording.snapshots())) {
      transitions(snapshot, summary.transitions(snapshot));
    }
  }

  private void pointRow(int realisations, @Nullable Boolean precise, @Nullable String failure) {
    RowWriter row = row(SweepTables.POINTS).putInt(realisations);
    (settings.precision().isEmpty() ? row : row.put(precise)).put(failure).endRow();
  }

  /**
   * Student's interval has no width where all values were alike, though they could have differed.
   */
  private Estimate estimate(int snapshot, Measure measure, PointSummary summary) {
    Estimate estimate = summary.estimate(snapshot, measure);
    if (estimate.sd() != 0 || !possible.mayVaryInBounds(snapshot, measure)) {
      return estimate;
    }
    Measure size = settings.measure(Subpopulation.ALL.label(), Statistic.COUNT.label());
    return estimate.allowingForUnseen(
        measure.statistic() == Statistic.COUNT ? summary.estimate(snapshot, size).mean() : 1);
  }

  private void moment(int snapshot, Measure measure, Estimate estimate) {
    putMeasure(row(SweepTables.MOMENTS), snapshot, measure)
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

  private void interval(int snapshot, Measure measure, PointSummary summary) {
    putMeasure(row(SweepTables.INTERVALS), snapshot, measure)
        .putDouble(summary.quantile(snapshot, measure, 0.025))
        .putDouble(summary.quantile(snapshot, measure, 0.5))
        .putDouble(summary.quantile(snapshot, measure, 0.975))
        .endRow();
  }

  /** Ends a row for each entry with its copies, its cells and their frequency. */
  private static void counts(CountTable counts, Supplier<RowWriter> begun) {
    counts.forEach(
        (copies, cells, frequency) -> {
          RowWriter row = begun.get();
          Arrays.stream(copies).forEach(row::putInt);
          row.putLong(cells).putDouble(frequency).endRow();
        });
  }

  private void transitions(int snapshot, TransitionRates rates) {
    List<Subpopulation> mothers = Flows.mothers(settings.types());
    List<Subpopulation> daughters = Flows.daughters(settings.types());
    for (int mother = 0; mother < mothers.size(); mother++) {
      for (int daughter = 0; daughter < daughters.size(); daughter++) {
        TransitionRates.Rate rate = rates.rate(mother, daughter);
        snapshotRow(SweepTables.TRANSITIONS, snapshot)
            .put(mothers.get(mother).label())
            .put(daughters.get(daughter).label())
            .putDouble(rate.value())
            .putDouble(rate.se())
            .endRow();
      }
    }
  }

  RowWriter putMeasure(RowWriter row, int snapshot, Measure measure) {
    return putSnapshot(row, recording, snapshot)
        .put(measure.subpopulation().label())
        .put(measure.label());
  }

  private RowWriter snapshotRow(String table, int snapshot) {
    return putSnapshot(row(table), recording, snapshot);
  }

  private RowWriter row(String table) {
    RowWriter writer = open.get(table);
    if (writer == null) {
      writer = writers.apply(table);
      writer.lead(settings.columns().values(point.index(), point.point()));
      open.put(table, writer);
    }
    return writer;
  }
}
