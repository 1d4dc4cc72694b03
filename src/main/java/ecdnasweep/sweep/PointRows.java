package ecdnasweep.sweep;

import static ecdnasweep.sweep.SweepTables.putSnapshot;

import ecdnasweep.job.Rank;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.population.Population;
import ecdnasweep.stats.accumulate.CopyDistribution;
import ecdnasweep.stats.accumulate.Estimate;
import ecdnasweep.stats.accumulate.JointDistribution;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.Survival;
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

/** Writes the rows of one point. A table's writer is asked for with its first row. */
final class PointRows {
  private final SweepSettings settings;
  private final Recording recording;
  private final OpenPoint point;
  private final Possibilities possible;
  private final List<Measure> measures;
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

  OpenPoint point() {
    return point;
  }

  Possibilities possible() {
    return possible;
  }

  /** Writes one snapshot of one realisation. */
  void statistics(int realisation, int snapshot, Measurement measurement) {
    if (recording.realisations()) {
      RowWriter row = ownRow(SweepTables.REALISATIONS, realisation);
      for (Measure measure : measures) {
        putMeasure(row.putInt(realisation), snapshot, measure);
        row.putDouble(measurement.value(measure)).endRow();
      }
    }
  }

  void cells(int realisation, int snapshot, Population cells) {
    RowWriter row = ownRow(SweepTables.CELLS, realisation);
    int[] number = {0};
    cells.forEachState(
        (copies, one) -> {
          putSnapshot(row.putInt(realisation), recording, snapshot).putInt(number[0]++);
          Arrays.stream(copies).forEach(row::putInt);
          row.endRow();
        });
  }

  /** Writes how the wait for the event with this index ended, and its score if it is ranked. */
  void event(
      int realisation, int index, Survival.Outcome outcome, double endTime, @Nullable Long cells) {
    String name = recording.events().get(index).name();
    double time = outcome == Survival.Outcome.HAPPENED ? endTime : Double.NaN;
    RowWriter row = ownRow(SweepTables.EVENTS, realisation).putText(name).putInt(realisation);
    row.putDouble(time).put(cells).putText(outcome.label()).putDouble(endTime).endRow();
    if (settings.rank() != null && name.equals(settings.rank().event())) {
      ownRow(SweepTables.SCORES, realisation).putInt(realisation).putDouble(time).endRow();
    }
  }

  /** Writes a realisation's tree, and its score if a statistic is ranked. */
  void ending(int realisation, Measurement last, @Nullable String newick) {
    Rank rank = settings.rank();
    if (rank != null && rank.event() == null) {
      double score = last.value(settings.measure(rank.subpopulation(), rank.statistic()));
      ownRow(SweepTables.SCORES, realisation).putInt(realisation).putDouble(score).endRow();
    }
    if (recording.trees()) {
      ownRow(SweepTables.TREES, realisation).putInt(realisation).put(newick).endRow();
    }
  }

  /** Writes the only row of a point that has passed a limit. */
  void givenUp(String failure) {
    pointRow(0, null, failure);
  }

  /** Writes the summary of all realisations. */
  void summary(int realisations, boolean precise, PointSummary summary) {
    pointRow(realisations, precise, null);
    for (int snapshot = 0; snapshot < recording.snapshots(); snapshot++) {
      for (Measure measure : measures) {
        moment(snapshot, measure, estimate(snapshot, measure, summary));
        if (settings.intervals()) {
          interval(snapshot, measure, summary);
        }
      }
      for (Subpopulation cells : Subpopulation.main(settings.types())) {
        if (!cells.equals(Subpopulation.FREE)) {
          distribution(snapshot, cells, summary.distribution(snapshot));
        }
      }
      joint(snapshot, summary.joint(snapshot));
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
    Measure size = Measures.of(settings.types()).get(Subpopulation.ALL, Statistic.COUNT);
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

  private void distribution(int snapshot, Subpopulation of, CopyDistribution distribution) {
    distribution.rows(
        of,
        (copies, cells, frequency) -> {
          RowWriter row = snapshotRow(SweepTables.DISTRIBUTIONS, snapshot).putText(of.label());
          row.putInt(copies).putLong(cells).putDouble(frequency).endRow();
        });
  }

  private void joint(int snapshot, JointDistribution distribution) {
    distribution.rows(
        (state, cells, frequency) -> {
          RowWriter row = snapshotRow(SweepTables.JOINT, snapshot);
          Arrays.stream(state.toArray()).forEach(row::putInt);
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
            .putText(mothers.get(mother).label())
            .putText(daughters.get(daughter).label())
            .putDouble(rate.value())
            .putDouble(rate.se())
            .endRow();
      }
    }
  }

  private RowWriter putMeasure(RowWriter row, int snapshot, Measure measure) {
    return putSnapshot(row, recording, snapshot)
        .putText(measure.subpopulation().label())
        .putText(measure.label());
  }

  private RowWriter snapshotRow(String table, int snapshot) {
    return putSnapshot(row(table), recording, snapshot);
  }

  /** A realisation's own rows are dropped if they are copied from earlier results. */
  private RowWriter ownRow(String table, int realisation) {
    return realisation < point.copied() ? RowWriter.NOWHERE : row(table);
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
