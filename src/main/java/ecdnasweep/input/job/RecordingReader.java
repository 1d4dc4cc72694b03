package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Recording.Extent;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads {@code record}. */
final class RecordingReader {
  private static final int TIME_STEPS = 10;

  private RecordingReader() {}

  static Recording read(@Nullable Node record, StopReader stop, int startCells, Set<String> notes) {
    if (record == null) {
      return Recording.of(stop.clock(), defaultSnapshots(stop, startCells));
    }
    record.allow(Keys.RECORD);
    boolean elapsed = record.has("elapsed") && record.get("elapsed").flag();
    if (elapsed && stop.clock() == Clock.TIME) {
      throw record
          .get("elapsed")
          .fault("times the growth to a size. Remove it, or use stop.cells.");
    }
    return new Recording(
        stop.clock(),
        record.has("at")
            ? snapshots(record.get("at"), stop, startCells, notes)
            : defaultSnapshots(stop, startCells),
        extent(record.find("distributions"), Extent.LAST),
        extent(record.find("joint"), Extent.NONE),
        record.has("realisations") && record.get("realisations").flag(),
        elapsed,
        record.whole("sample", 1, Limits.CELLS, 0));
  }

  static Map<String, Object> resolved(Recording recording) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("at", recording.at());
    record.put("distributions", recording.distributions());
    record.put("joint", recording.joint());
    record.put("realisations", recording.realisations());
    record.put("elapsed", recording.elapsed());
    if (recording.sample() > 0) {
      record.put("sample", recording.sample());
    }
    return record;
  }

  private static Extent extent(@Nullable Node node, Extent fallback) {
    return node == null ? fallback : node.choice(Extent.class);
  }

  private static List<Double> defaultSnapshots(StopReader stop, int startCells) {
    NavigableSet<Double> at = new TreeSet<>(List.of(stop.at()));
    if (stop.clock() == Clock.TIME) {
      BigDecimal step = BigDecimal.valueOf(stop.at()).divide(BigDecimal.valueOf(TIME_STEPS));
      for (int i = 0; i < TIME_STEPS; i++) {
        at.add(step.multiply(BigDecimal.valueOf(i)).doubleValue());
      }
    } else {
      for (double cells = 1; cells < stop.at(); cells *= 2) {
        at.add(Math.max(cells, startCells));
      }
    }
    return List.copyOf(at);
  }

  private static List<Double> snapshots(
      Node node, StopReader stop, int startCells, Set<String> notes) {
    NavigableSet<Double> at = new TreeSet<>(List.of(stop.at()));
    for (Node item : node.items()) {
      Ranges range = item.isBlock() ? new Ranges(item, StopReader.range(stop.clock())) : null;
      if (range == null) {
        at.add(item.number(StopReader.range(stop.clock())));
      } else if (range.size() <= Limits.SNAPSHOTS) {
        for (double value : range.values()) {
          at.add(value);
        }
      }
      if (at.size() > Limits.SNAPSHOTS || (range != null && range.size() > Limits.SNAPSHOTS)) {
        throw item.fault("has more than the limit of " + Limits.SNAPSHOTS + " snapshots.");
      }
    }
    if (at.last() > stop.at()) {
      String past = "goes up to " + TypedNumbers.show(at.last()) + ", past " + stop.shown() + ". ";
      // A shorter stop on the command line is a quick trial of the same job.
      if (!stop.place().isSetting() || node.place().isSetting()) {
        throw node.fault(past + "Remove the later snapshots, or stop later.");
      }
      notes.add(node.place().say(node.key() + " " + past + "The later snapshots are left out."));
    }
    if (stop.clock() == Clock.CELLS && at.first() < startCells) {
      throw node.fault(
          "has the size %s, but a start already has %s. Remove the smaller sizes."
              .formatted(TypedNumbers.show(at.first()), Words.count(startCells, "cell")));
    }
    return List.copyOf(at.headSet(stop.at(), true));
  }
}
