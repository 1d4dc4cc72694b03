package ecdnasweep.sweep;

import ecdnasweep.engine.Ending;
import ecdnasweep.engine.Genealogy;
import ecdnasweep.engine.Realisation;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.job.Rank;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Population;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.Survival.Outcome;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.store.parquet.RowWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Watches one realisation: adds it to its point's summary, and writes the rows that are its own.
 */
final class RealisationRecorder implements SnapshotObserver {
  /** What the realisations of one point share. */
  record Shared(
      SweepSettings settings,
      GridPoint point,
      Simulator simulator,
      SweepRows rows,
      Measurement measurement,
      Flows flows) {}

  private final Shared shared;
  private final Recording recording;
  private final int realisation;
  private final PointSummary summary;
  private final @Nullable Rank rank;
  private double score = Double.NaN;
  private int next;
  private String newick = "";

  RealisationRecorder(Shared shared, int realisation, PointSummary summary) {
    this.shared = shared;
    this.realisation = realisation;
    this.summary = summary;
    recording = shared.settings().recording();
    rank = shared.settings().rank();
  }

  @Override
  public void snapshot(int snapshot, Population cells, double time) {
    missUpTo(snapshot, false);
    Realisation current = shared.simulator().current();
    shared.measurement().setHistory(current.grown(), current.standsFor());
    summary.add(snapshot, cells, time, shared.measurement());
    writeStatistics();
    if (shared.settings().recordsPhases() && cells.size() > 0) {
      summary.addPhase(snapshot, current.phase());
    }
    if (recording.transitions().covers(snapshot, recording.snapshots())) {
      shared.flows().take(current.population(), current.phase());
      summary.transitions(snapshot).add(shared.flows());
    }
    if (recording.cells() > 0 && next == recording.snapshots() && cells.size() > 0) {
      Genealogy listed = current.listCells();
      writeCells(listed.cells(), snapshot);
      newick = listed.newick();
    }
  }

  @Override
  public void event(int index, double time, long cells) {
    eventRow(index)
        .putDouble(time)
        .putLong(cells)
        .putText(Outcome.HAPPENED.label())
        .putDouble(time)
        .endRow();
    if (rank != null && recording.events().get(index).name().equals(rank.event())) {
      score = time;
    }
  }

  @Override
  public void missed(int index, Ending why, double endTime) {
    Outcome outcome =
        switch (why) {
          case EXTINCT -> Outcome.DIED_OUT;
          case STALLED -> Outcome.STALLED;
          case STOPPED -> Outcome.STOPPED;
        };
    eventRow(index).putNull().putNull().putText(outcome.label()).putDouble(endTime).endRow();
  }

  /** Accounts for all that the realisation never came to. */
  void finish(Ending ending) {
    missUpTo(recording.snapshots(), ending == Ending.STALLED);
    if (rank != null) {
      if (rank.event() == null) {
        Measures measures = Measures.of(shared.settings().types());
        score =
            shared
                .measurement()
                .value(measures.find(rank.subpopulation(), rank.statistic()).orElseThrow());
      }
      writer(SweepTables.SCORES).putInt(realisation).putDouble(score).endRow();
    }
    if (recording.trees()) {
      RowWriter row = writer(SweepTables.TREES).putInt(realisation);
      (newick.isEmpty() ? row.putNull() : row.putText(newick)).endRow();
    }
  }

  private void missUpTo(int snapshot, boolean stalled) {
    while (next < snapshot) {
      shared.measurement().setStalled(stalled);
      summary.addMissed(next, shared.measurement());
      writeStatistics();
    }
  }

  private void writeStatistics() {
    if (recording.realisations()) {
      shared
          .rows()
          .realisation(
              shared.point().index(),
              shared.point().point(),
              realisation,
              next,
              shared.measurement());
    }
    next++;
  }

  private void writeCells(Population cells, int snapshot) {
    RowWriter row = writer(SweepTables.CELLS);
    int[] number = {0};
    cells.forEachState(
        (copies, one) -> {
          SweepRows.putSnapshot(row.putInt(realisation), recording, snapshot).putInt(number[0]++);
          Arrays.stream(copies).forEach(row::putInt);
          row.endRow();
        });
  }

  private RowWriter eventRow(int index) {
    return writer(SweepTables.EVENTS)
        .putText(recording.events().get(index).name())
        .putInt(realisation);
  }

  private RowWriter writer(String table) {
    return shared.rows().writer(table, shared.point().index(), shared.point().point());
  }
}
