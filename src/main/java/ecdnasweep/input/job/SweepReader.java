package ecdnasweep.input.job;

import ecdnasweep.cost.Feasibility;
import ecdnasweep.design.DesignMethod;
import ecdnasweep.design.PointList;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Precision;
import ecdnasweep.job.Rank;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Range;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a job that is a sweep. */
record SweepReader(TopLevelReader top) {
  private static final int DEFAULT_REALISATIONS = 1000;
  private static final int DEFAULT_MOST_REALISATIONS = 1_000_000;
  private static final int CHECKED_DRAWS = 16;
  private static final Range WITHIN = new Range(0, false, (double) Limits.CELLS, false);
  private static final Range RELATIVE = new Range(0, false, 1, false);

  private enum Best {
    HIGHEST,
    LOWEST
  }

  SweepJob read() {
    Section job = top.job;
    job.refuse("power", "plans the experiment of a fit. Add a fit block, or remove it.");
    Grid grid = GridReader.ofSweep(top);
    int usual = job.has("precision") ? DEFAULT_MOST_REALISATIONS : DEFAULT_REALISATIONS;
    int realisations = job.whole("realisations", 1, Limits.REALISATIONS, usual);
    if (realisations == 1
        && grid.blocks.stream().anyMatch(block -> block.method() == DesignMethod.SENSITIVITY)) {
      throw job.get("realisations")
          .fault("must be at least 2 with method = sensitivity, to tell noise from effects.");
    }
    RecordingReader record = new RecordingReader(top, grid);
    Recording recording = record.read();
    List<Precision> precision = job.has("precision") ? precision(recording) : List.of();
    PointList points = points(grid, recording, realisations);
    Rank rank = job.has("rank") ? rank(recording) : null;
    return new SweepJob(
        top.basics(grid.blocks, grid.columns, top.follow),
        realisations,
        recording,
        points,
        precision,
        record.intervals,
        rank);
  }

  private PointList points(Grid grid, Recording recording, int realisations) {
    if (top.wasAccepted()) {
      return new PointList(grid.blocks, point -> {});
    }
    Feasibility feasibility =
        new Feasibility(
            top.stop, recording, top.engine, top.follow, grid.columns, realisations, top.notes);
    PointList points = new PointList(grid.blocks, feasibility::check);
    if (top.posterior != null) {
      // The points are those of the first draw. A few more show a bad formula or a limit at once.
      for (int draw = 1; draw < Math.min(realisations, CHECKED_DRAWS); draw++) {
        feasibility.check(points.get(draw % points.size(), draw));
      }
    }
    return points;
  }

  /** One block, or a list of them. */
  private List<Precision> precision(Recording recording) {
    Node node = top.job.get("precision");
    if (node.isText() || node.items().isEmpty()) {
      throw node.mustBe(
          "a block such as { subpopulation = mix, statistic = fraction, within = 0.001 }", "");
    }
    Map<Precision, Section> all = new LinkedHashMap<>();
    for (Node item : node.items()) {
      Section block =
          new Section(item, List.of("subpopulation", "statistic", "within", "relative"));
      Measure measure = measure(block, recording);
      String key = block.either("within", "relative");
      boolean relative = key.equals("relative");
      double width = block.number(key, relative ? RELATIVE : WITHIN);
      all.put(
          new Precision(measure.subpopulation().label(), measure.label(), width, relative), block);
    }
    top.job.resolve("precision", List.copyOf(all.values()));
    return List.copyOf(all.keySet());
  }

  private Measure measure(Section block, Recording recording) {
    List<Measure> recorded = Measures.of(top.types).recordedBy(recording);
    Measure measure =
        SubpopulationReader.measure(block, top.types, recorded, "is not recorded for %s cells");
    block.resolve("subpopulation", measure.subpopulation().label());
    block.resolve("statistic", measure.label());
    return measure;
  }

  private Rank rank(Recording recording) {
    top.job.get("rank").requireBlock("a block such as { event = relapse, best = highest }");
    Section block = top.job.section("rank", List.of("event", "subpopulation", "statistic", "best"));
    if (top.job.has("precision")) {
      throw block.fault(
          "compares the points in each realisation, and precision gives them different numbers. Keep one of the two.");
    }
    if (!block.has("best")) {
      throw block.fault("must say what is best. Add best = highest or best = lowest.");
    }
    boolean highest = block.choice("best", Best.HIGHEST) == Best.HIGHEST;
    if (block.either("event", "statistic").equals("statistic")) {
      Measure measure = measure(block, recording);
      return new Rank(null, measure.subpopulation().label(), measure.label(), highest);
    }
    block.refuse("subpopulation", "goes with statistic. An event names its own cells.");
    Node named = block.get("event");
    if (recording.clock() != Clock.TIME) {
      throw named.fault(
          "needs stop.time in place of stop.cells, so that every point is watched for as long.");
    }
    Event event =
        named.oneOf(recording.events(), Event::name, "record.events does not have", "events");
    return new Rank(block.resolve("event", event.name()), "", "", highest);
  }
}
