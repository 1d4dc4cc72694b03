package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Stop;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Recording.Extent;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads {@code record}. */
final class RecordingReader {
  private static final int TIME_STEPS = 10;
  private static final int MOST_LISTED_CELLS = 1_000_000;

  /** Each takes some kilobytes while its point runs. */
  private static final int MOST_INTERVALS = 50_000;

  private RecordingReader() {}

  static Recording read(TopLevelReader top, GridReader grid) {
    Node record =
        Objects.requireNonNullElse(top.job().find("record"), top.job().emptyBlock("record"));
    record.allow(Keys.RECORD);
    Stop stop = top.stop();
    EventsReader events = new EventsReader(record.find("events"), top.types(), grid.phases());
    Recording recording =
        new Recording(
            stop.clock(),
            record.has("at")
                ? snapshots(record.get("at"), stop, grid.largestStart(), top.notes())
                : defaultSnapshots(stop, grid.largestStart()),
            extent(record.find("distributions"), Extent.LAST),
            extent(record.find("joint"), Extent.NONE),
            flag(record, "realisations"),
            flag(record, "elapsed"),
            record.whole("sample", 1, Limits.INDIVIDUAL_CELLS, 0),
            extent(record.find("transitions"), Extent.NONE),
            record.whole("cells", 1, MOST_LISTED_CELLS, 0),
            flag(record, "trees"),
            events.events());
    check(recording, record, grid);
    if (intervals(top)
        && (long) recording.snapshots() * Measures.of(top.types()).all().size() > MOST_INTERVALS) {
      throw record.fault(
          "has too many snapshots to keep an interval for each statistic. Use fewer, or record.intervals = false.");
    }
    top.resolve("record", resolved(recording, events, intervals(top)));
    return recording;
  }

  static boolean intervals(TopLevelReader top) {
    Node asked = top.job().findPath("record.intervals");
    return asked == null ? top.job().has("posterior") : asked.flag();
  }

  private static void check(Recording recording, Node record, GridReader grid) {
    if (recording.elapsed() && recording.clock() == Clock.TIME) {
      throw record
          .get("elapsed")
          .fault("times the growth to a size. Remove it, or use stop.cells.");
    }
    if (recording.trees() && recording.cells() == 0) {
      throw record
          .get("trees")
          .fault("gives the genealogy of sampled cells. Say how many: record.cells = 100.");
    }
    Optional<Axis> detection =
        grid.find(ParameterKind.DETECTION)
            .filter(axis -> !axis.terms().equals(List.of(new Term.Constant(1))));
    if (detection.isPresent() && recording.sample() == 0) {
      throw detection
          .get()
          .place()
          .fault(
              "detection is about the cells that are looked at. Say how many: record.sample = 300.");
    }
  }

  private static Map<String, Object> resolved(
      Recording recording, EventsReader events, boolean intervals) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("at", recording.at());
    record.put("distributions", recording.distributions());
    record.put("joint", recording.joint());
    record.put("transitions", recording.transitions());
    record.put("realisations", recording.realisations());
    record.put("elapsed", recording.elapsed());
    record.put("intervals", intervals);
    record.put("trees", recording.trees());
    record.put("sample", recording.sample());
    record.put("cells", recording.cells());
    record.put("events", events.resolved());
    // For these, no key is the only way to say none.
    record.values().removeIf(value -> value.equals(0) || value.equals(Map.of()));
    return record;
  }

  private static boolean flag(Node record, String key) {
    return record.has(key) && record.get(key).flag();
  }

  private static Extent extent(@Nullable Node node, Extent fallback) {
    return node == null ? fallback : node.choice(Extent.class);
  }

  private static List<Double> defaultSnapshots(Stop stop, long startCells) {
    NavigableSet<Double> at = new TreeSet<>(List.of(stop.at()));
    if (stop.clock() == Clock.TIME) {
      BigDecimal step = BigDecimal.valueOf(stop.at()).divide(BigDecimal.valueOf(TIME_STEPS));
      for (int i = 0; i < TIME_STEPS; i++) {
        at.add(step.multiply(BigDecimal.valueOf(i)).doubleValue());
      }
    } else {
      for (double cells = 1; cells < stop.at(); cells *= 2) {
        at.add(Math.max(cells, (double) startCells));
      }
    }
    return List.copyOf(at);
  }

  private static List<Double> snapshots(Node node, Stop stop, long startCells, Set<String> notes) {
    NavigableSet<Double> at = new TreeSet<>(List.of(stop.at()));
    for (Node item : node.items()) {
      Ranges range = item.isBlock() ? new Ranges(item, Stop.range(stop.clock())) : null;
      if (range == null) {
        at.add(item.number(Stop.range(stop.clock())));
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
      String past = "goes up to " + Numbers.exact(at.last()) + ", past " + stop.shown() + ". ";
      // A shorter stop on the command line is a quick trial of the same job.
      if (!stop.place().isSetting() || node.place().isSetting()) {
        throw node.fault(past + "Remove the later snapshots, or stop later.");
      }
      notes.add(node.place().say(node.key() + " " + past + "The later snapshots are left out."));
    }
    if (stop.clock() == Clock.CELLS && at.first() < startCells) {
      throw node.fault(
          "has the size %s, but a start already has %s. Remove the smaller sizes."
              .formatted(Numbers.exact(at.first()), Words.count(startCells, "cell")));
    }
    return List.copyOf(at.headSet(stop.at(), true));
  }
}
