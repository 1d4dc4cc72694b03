package ecdnasweep.report.sweep;

import ecdnasweep.job.ModelText;
import ecdnasweep.job.ProtocolText;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.report.data.Details;
import ecdnasweep.report.data.PointResults;
import ecdnasweep.report.data.Quantity;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Terms;
import ecdnasweep.report.sweep.GridDimensions.Dimension;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The page of a sweep. It holds the data; sweep.js draws what the reader picks. */
public final class SweepReport {
  /** A page of about 25 MB at most, which a browser opens in a second or two. */
  static final Budget BUDGET = new Budget(20_000, 1_600_000);

  /** The name of a curve, and the words of a phase, take about the room of this many numbers. */
  private static final int NUMBERS_PER_NAME = 6;

  private static final int NUMBERS_PER_PHASE = 40;

  /**
   * How much a page holds.
   *
   * @param points in the picker and the maps
   * @param numbers in the curves and distributions of all points together
   */
  record Budget(int points, long numbers) {}

  private final ResultsFolder folder;
  private final SweepJob job;
  private final NavigableSet<Integer> points;
  private final Effort effort;
  private final Snapshots snapshots;
  private final Overview overview;
  private final Extinction extinction = new Extinction();
  private final Map<Integer, PointResults> details;
  private final List<EventResults> events;
  private final int first;

  /** The page opens at the first of the {@code requested} points, and holds them all in full. */
  public SweepReport(ResultsFolder folder, SweepJob job, List<Integer> requested) {
    this(folder, job, requested, BUDGET);
  }

  SweepReport(ResultsFolder folder, SweepJob job, List<Integer> requested, Budget budget) {
    this.folder = folder;
    this.job = job;
    Set<Integer> required = new TreeSet<>(requested.isEmpty() ? List.of(0) : requested);
    points = listedPoints(required, budget.points());
    effort = new Effort(folder, job);
    snapshots = Snapshots.read(folder);
    overview = new Overview(points);
    details = readDetails(required, budget.numbers());
    if (extinction.points() != job.points().size()) {
      throw Snapshots.incomplete(folder);
    }
    events = EventResults.read(folder, job.recording(), points, effort, details.keySet());
    first = requested.isEmpty() ? richestPoint() : requested.get(0);
  }

  private NavigableSet<Integer> listedPoints(Set<Integer> required, int most) {
    int total = job.points().size();
    NavigableSet<Integer> listed = new TreeSet<>(required);
    for (int point : required) {
      if (point < 0 || point >= total) {
        throw new BadInputException(
            "%s has no point %s. Its points are numbered from 0 to %s."
                .formatted(folder, point, total - 1));
      }
    }
    IntStream.range(0, Math.min(total, most)).forEach(listed::add);
    return listed;
  }

  private Map<Integer, PointResults> readDetails(Set<Integer> required, long numbers) {
    long measures = Measures.of(job.types()).recordedBy(job.recording()).size();
    long forCurves = 2 * measures * snapshots.count();
    long forOthers =
        NUMBERS_PER_NAME * measures
            + (long) SurvivalCurve.SIZE * job.recording().events().size()
            + (long) NUMBERS_PER_PHASE * job.points().get(0).phases().size();
    List<Integer> optional = sample(points, required, numbers / (forCurves + forOthers));
    Details reader =
        new Details(
            folder,
            snapshots,
            List.copyOf(required),
            optional,
            numbers - forOthers * optional.size());
    Map<Integer, PointResults> results = reader.read(this::addIfLast);
    reader.readJoint(job.types().names());
    return results;
  }

  private void addIfLast(Row moment) {
    if (snapshots.indexOf(moment) == snapshots.last()) {
      overview.add(moment);
      extinction.add(moment);
    }
  }

  /** At random, since every n-th point of a grid may share one value of a parameter. */
  private static List<Integer> sample(Set<Integer> all, Set<Integer> except, long count) {
    List<Integer> shuffled = new ArrayList<>(all);
    shuffled.removeAll(except);
    Collections.shuffle(shuffled, new Random(0));
    return shuffled.subList(0, (int) Math.min(shuffled.size(), count));
  }

  /** Point 0 often has no switching and no selection, so open where the classes are most even. */
  private int richestPoint() {
    Quantity diversity = Quantity.of(Subpopulation.ALL, Statistic.SHANNON);
    int richest = 0;
    double most = 0;
    for (var point : details.entrySet()) {
      double value = point.getValue().trajectory(diversity).meanAt(snapshots.last());
      if (value > most) {
        richest = point.getKey();
        most = value;
      }
    }
    return richest;
  }

  public byte[] html() {
    List<Dimension> dimensions = SweptColumns.dimensions(job, points);
    Page page = new Page(job.name());
    introduce(page, dimensions);
    page.interactive("/ecdnasweep/report/sweep/sweep.html", "/ecdnasweep/report/sweep/sweep.js");
    page.heading("Terms").definitions(Terms.ofSweep()).heading("This run").run(folder.record());

    page.data("sweep", description(dimensions));
    overview.addTo(page);
    SobolIndexRows.addTo(page, folder);
    for (int event = 0; event < events.size(); event++) {
      page.data("event/" + event, events.get(event).toPage());
    }
    details.forEach((point, results) -> page.data("point/" + point, detailsOf(point, results)));
    return page.html();
  }

  private void introduce(Page page, List<Dimension> dimensions) {
    String extinctions =
        extinction.describe(snapshots.clock(), SweepText.snapshot(job, job.recording().stop()));
    page.paragraph(SweepText.scope(job, effort) + (extinction.occurred() ? "" : " " + extinctions))
        .paragraph(Terms.cells(job.types()));
    if (!dimensions.isEmpty()) {
      page.table(
          List.of("What varies", "Meaning", "Values"),
          dimensions.stream().map(SweepText::describe).toList());
    }
    dimensions.stream().flatMap(dimension -> dimension.words().stream()).forEach(page::paragraph);
    if (extinction.occurred()) {
      page.notice(extinctions);
    }
    SweepText.omissions(job.points().size(), points.size(), details.size(), snapshots)
        .ifPresent(page::notice);
  }

  /** What data.js calls {@code sweep}. */
  private Map<String, Object> description(List<Dimension> dimensions) {
    Map<String, Object> sweep = new TreeMap<>();
    sweep.put("name", job.name());
    sweep.put("ids", points);
    sweep.put("first", points.headSet(first).size());
    sweep.put("realisations", points.stream().map(effort::realisations).toList());
    sweep.put("toPrecision", !job.precision().isEmpty());
    sweep.put("imprecise", effort.imprecisePoints().stream().filter(points::contains).toList());
    sweep.put("dimensions", dimensions);
    sweep.put("types", job.types().names());
    sweep.put("inks", Ink.forCells(job.types()));
    sweep.put("sample", job.recording().sample());
    sweep.put("clock", snapshots.clock());
    sweep.put("clockLabel", Labels.axis(snapshots.clock(), job));
    sweep.put("timeLabel", Labels.axis(Clock.TIME, job));
    sweep.put("timeUnit", job.timeUnit());
    sweep.put("at", snapshots.at());
    sweep.put(
        "snapshotNames",
        Arrays.stream(snapshots.at()).mapToObj(at -> SweepText.snapshot(job, at)).toList());
    sweep.put("mostDistributions", Snapshots.MOST_WITH_DISTRIBUTIONS);
    sweep.put("statistics", StatisticEntry.of(job));
    sweep.put(
        "events",
        job.recording().events().stream()
            .map(event -> new EventEntry(event.name(), ProtocolText.event(event)))
            .toList());
    sweep.put("methods", Labels.METHODS);
    sweep.put("tables", Table.names(folder.tables()));
    return sweep;
  }

  record EventEntry(String name, String meaning) {}

  /** {@code routine} has the sentences of the protocol that belong to no one phase. */
  record PointDetails(
      Map<String, Object> results,
      List<String> model,
      List<String> routine,
      PhaseMarks phases,
      List<Map<String, double[]>> events) {}

  private PointDetails detailsOf(int id, PointResults results) {
    Point point = job.points().get(id);
    ProtocolText protocol = new ProtocolText(point, job.timeUnit());
    List<String> phases =
        IntStream.range(0, point.phases().size()).mapToObj(protocol::phase).toList();
    return new PointDetails(
        results.toPage(),
        ModelText.of(point),
        protocol.all().stream().filter(Predicate.not(phases::contains)).toList(),
        PhaseMarks.of(point, job.recording(), phases, results.phaseShares()),
        events.stream().map(event -> event.curveOf(id)).toList());
  }
}
