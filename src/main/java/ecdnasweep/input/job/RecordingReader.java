package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Stop;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Range;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Recording.Extent;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Reads {@code record}. */
final class RecordingReader {
  private static final List<String> EVENT_KEYS =
      List.of("subpopulation", "at_least", "at_most", "from_phase");
  private static final int MOST_EVENTS = 32;
  private static final int TIME_STEPS = 10;
  private static final int MOST_LISTED_CELLS = 1_000_000;

  /** Each takes some kilobytes while its point runs. */
  private static final int MOST_INTERVALS = 50_000;

  final boolean intervals;

  private final TopLevelReader top;
  private final Stop stop;
  private final Grid grid;
  private final Section record;

  RecordingReader(TopLevelReader top, Grid grid) {
    this.top = top;
    this.grid = grid;
    stop = top.stop;
    record = top.job.section("record", Keys.RECORD);
    intervals = record.flag("intervals", top.posterior != null);
  }

  Recording read() {
    Recording recording =
        new Recording(
            stop.clock(),
            record.resolve("at", record.has("at") ? snapshots(record.get("at")) : usualSnapshots()),
            record.choice("distributions", Extent.LAST),
            record.choice("joint", Extent.NONE),
            record.flag("realisations", false),
            record.flag("elapsed", false),
            record.whole("sample", 1, Limits.INDIVIDUAL_CELLS, 0),
            record.choice("transitions", Extent.NONE),
            record.whole("cells", 1, MOST_LISTED_CELLS, 0),
            record.flag("trees", false),
            events(record.block("events")));
    check(recording);
    return recording;
  }

  private void check(Recording recording) {
    if (recording.elapsed() && recording.clock() == Clock.TIME) {
      record.refuse("elapsed", "times the growth to a size. Remove it, or use stop.cells.");
    }
    if (recording.trees() && recording.cells() == 0) {
      record.refuse(
          "trees", "gives the genealogy of sampled cells. Say how many: record.cells = 100.");
    }
    for (Axis detection : Grid.axes(grid.blocks, ParameterKind.DETECTION)) {
      boolean perfect = detection.terms().equals(List.of(new Term.Constant(1)));
      if (!perfect && recording.sample() == 0 && !top.wasAccepted()) {
        throw detection
            .place()
            .fault(
                "detection is about the cells that are looked at. Say how many: record.sample = 300.");
      }
    }
    if (intervals
        && (long) recording.snapshots() * Measures.of(top.types).all().size() > MOST_INTERVALS) {
      throw record.fault(
          "has too many snapshots to keep an interval for each statistic. Use fewer, or record.intervals = false.");
    }
  }

  private List<Double> usualSnapshots() {
    NavigableSet<Double> at = new TreeSet<>(List.of(stop.at()));
    if (stop.clock() == Clock.TIME) {
      BigDecimal step = BigDecimal.valueOf(stop.at()).divide(BigDecimal.valueOf(TIME_STEPS));
      for (int i = 0; i < TIME_STEPS; i++) {
        at.add(step.multiply(BigDecimal.valueOf(i)).doubleValue());
      }
    } else {
      for (double cells = 1; cells < stop.at(); cells *= 2) {
        at.add(Math.max(cells, (double) grid.largestStart));
      }
    }
    return List.copyOf(at);
  }

  private List<Double> snapshots(Node node) {
    NavigableSet<Double> at = new TreeSet<>(List.of(stop.at()));
    for (Node item : node.items()) {
      Ranges range = item.isBlock() ? new Ranges(item, Stop.range(stop.clock())) : null;
      if (range == null) {
        at.add(item.number(Stop.range(stop.clock())));
      } else if (range.size() <= Limits.SNAPSHOTS) {
        Arrays.stream(range.values()).forEach(at::add);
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
      top.notes.add(node.say("%sThe later snapshots are left out.", past));
    }
    if (stop.clock() == Clock.CELLS && at.first() < grid.largestStart) {
      throw node.fault(
          "has the size %s, but a start already has %s. Remove the smaller sizes.",
          Numbers.exact(at.first()), Words.count(grid.largestStart, "cell"));
    }
    return List.copyOf(at.headSet(stop.at(), true));
  }

  /** Events are sorted by name, so that their order in the file changes nothing. */
  private List<Event> events(Node all) {
    List<Event> events = new ArrayList<>();
    Map<String, Section> resolved = new LinkedHashMap<>();
    for (String key : new TreeSet<>(all.keys())) {
      Node node = all.get(key);
      if (!node.isBlock()) {
        throw node.fault(
            "is not an event. Name each one: events { relapse { subpopulation = all, at_least = 1000 } }.");
      }
      if (events.size() == MOST_EVENTS) {
        throw node.fault("is past the limit of " + MOST_EVENTS + " events.");
      }
      Section block = new Section(node, EVENT_KEYS);
      events.add(event(all.spelling(key), block));
      resolved.put(all.spelling(key), block);
      record.resolve("events", resolved);
    }
    return List.copyOf(events);
  }

  private Event event(String name, Section block) {
    List<Subpopulation> parts =
        block.has("subpopulation")
            ? block.get("subpopulation").items().stream()
                .map(item -> SubpopulationReader.one(item, top.types))
                .distinct()
                .toList()
            : List.of(Subpopulation.ALL);
    Subpopulation union =
        parts.stream()
            .reduce(Subpopulation::union)
            .orElseThrow(() -> block.get("subpopulation").mustBe("a name, or a list of them", ""));
    block.resolve(
        "subpopulation",
        parts.size() == 1 ? union.label() : parts.stream().map(Subpopulation::label).toList());
    String bound = block.either("at_least", "at_most");
    long cells = (long) block.number(bound, Range.CELLS_OR_NONE);
    int from = block.has("from_phase") ? phase(block.get("from_phase")) : 1;
    return new Event(
        name, union, bound.equals("at_least"), cells, block.resolve("from_phase", from));
  }

  private int phase(Node node) {
    int phases = grid.blocks.stream().mapToInt(GridBlock::phases).max().orElse(1);
    String typed = node.isText() ? Words.fold(node.raw()) : "";
    String number = typed.replaceFirst("^phase_?", "").replaceFirst("\\.0{0,2}$", "");
    if (!number.matches("[1-9]\\d?") || Integer.parseInt(number) > phases) {
      throw node.mustBe(
          phases == 1
              ? "1, as the grid has no phase2"
              : "the number of a phase, from 1 to " + phases,
          "");
    }
    return Integer.parseInt(number);
  }
}
