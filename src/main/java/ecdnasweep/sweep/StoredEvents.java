package ecdnasweep.sweep;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.stats.accumulate.Survival.Outcome;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;

/** Reads the table {@code events}. A point's times are held only until its last row has come. */
public final class StoredEvents {
  /** Takes one event, by its index in the recording, at one point. */
  public interface Visitor {
    void visit(int point, int event, Survival survival);
  }

  private StoredEvents() {}

  /** Visits every event of the wanted points, in no fixed order. */
  public static void forEach(
      ResultsFolder folder,
      Recording recording,
      StoredPoints points,
      IntPredicate wanted,
      Visitor visitor) {
    List<String> names = recording.events().stream().map(Event::name).toList();
    Map<List<Integer>, Survival.Builder> arriving = new HashMap<>();
    folder
        .read(SweepTables.EVENTS)
        .columns("point", "event", "time", "outcome", "end_time")
        .points(wanted)
        .forEach(
            row -> {
              int point = row.getInt("point");
              int event = names.indexOf(row.getText("event"));
              Survival.Builder rows =
                  arriving.computeIfAbsent(List.of(point, event), key -> new Survival.Builder());
              if (add(row, recording, rows).realisations() == points.realisations(point)) {
                arriving.remove(List.of(point, event));
                visitor.visit(point, event, rows.build());
              }
            });
  }

  private static Survival.Builder add(Row row, Recording recording, Survival.Builder rows) {
    if (!row.isNull("time")) {
      return rows.add(Outcome.HAPPENED, row.getDouble("time"));
    }
    if (!row.has("outcome")) {
      // Older formats do not say how a wait ended, nor, with stop.cells, when.
      return rows.add(Outcome.STOPPED, recording.clock() == Clock.TIME ? recording.stop() : 0);
    }
    String outcome = Objects.requireNonNull(row.getText("outcome"));
    return rows.add(Outcome.valueOf(outcome.toUpperCase(Locale.ROOT)), row.getDouble("end_time"));
  }
}
