package ecdnasweep.report.sweep;

import ecdnasweep.job.ModelText;
import ecdnasweep.job.ProtocolText;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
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
import ecdnasweep.report.page.Tone;
import ecdnasweep.report.sweep.GridDimensions.Dimension;
import ecdnasweep.report.sweep.GridDimensions.Parameter;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.StoredEvents;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.Unresolved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page of a sweep. It holds the data; sweep.js draws what the reader picks. */
public final class SweepReport {
  /** A page of about 25 MB at most, which a browser opens in a second or two. */
  static final Budget BUDGET = new Budget(20_000, 1_600_000);

  /**
   * The name of a curve, and the words and rates of a phase, take about the room of this many
   * numbers.
   */
  private static final int NUMBERS_PER_NAME = 6;

  private static final int NUMBERS_PER_PHASE = 200;

  /**
   * How much a page holds.
   *
   * @param points in the picker and the maps
   * @param numbers in the curves and distributions of all points together
   */
  record Budget(int points, long numbers) {}

  private final ResultsFolder folder;
  private final SweepJob job;
  private final List<Integer> requested;
  private final StoredPoints stored;
  private final Snapshots snapshots;
  private final WholeSweep whole;
  private final NavigableSet<Integer> points;
  private final Overview overview;
  private final Map<Integer, PointResults> details;
  private final List<EventResults> events;

  /** The page opens at the first of the {@code requested} points, and holds them all in full. */
  public SweepReport(ResultsFolder folder, SweepJob job, List<Integer> requested) {
    this(folder, job, requested, BUDGET);
  }

  SweepReport(ResultsFolder folder, SweepJob job, List<Integer> requested, Budget budget) {
    this.folder = folder;
    this.job = job;
    this.requested = requested;
    stored = new StoredPoints(folder, job.points().size());
    requested.forEach(this::requireResults);
    snapshots = new Snapshots(job.recording());
    whole = new WholeSweep(folder, job, stored, snapshots);
    if (whole.losses.points() != finished()) {
      throw new BadInputException(
          "Some table files of %s are missing. Copy the whole folder, or run its job with --overwrite."
              .formatted(folder));
    }
    points = listedPoints(budget.points());
    overview = new Overview(folder, snapshots, points);
    details = readDetails(budget.numbers());
    events = readEvents();
  }

  private int finished() {
    return job.points().size() - stored.failures().size();
  }

  private void requireResults(int point) {
    if (point < 0 || point >= job.points().size()) {
      throw new BadInputException(
          "%s has no point %s. Its points are numbered from 0 to %s."
              .formatted(folder, point, job.points().size() - 1));
    }
    if (stored.failures().containsKey(point)) {
      throw new BadInputException(
          "Point %s has no results, since it was given up: %s"
              .formatted(point, stored.failures().get(point)));
    }
  }

  private NavigableSet<Integer> listedPoints(int most) {
    NavigableSet<Integer> listed = new TreeSet<>(requested);
    IntStream.range(0, Math.min(job.points().size(), most)).forEach(listed::add);
    if (job.points().size() > most) {
      listed.addAll(whole.extremes());
      listed.addAll(WholeSweep.spanning(job, SweepText.MOST_LEVELS_LISTED + 1));
    }
    listed.removeAll(stored.failures().keySet());
    return listed;
  }

  private Map<Integer, PointResults> readDetails(long numbers) {
    long measures = Measures.of(job.types()).recordedBy(job.recording()).size();
    long forCurves = 2 * measures * snapshots.count();
    long forOthers =
        NUMBERS_PER_NAME * measures
            + (long) EventResults.CURVE_SIZE * job.recording().events().size()
            + (long) NUMBERS_PER_PHASE * job.points().get(0).phases().size();
    List<Integer> required = requested.isEmpty() ? points.stream().limit(1).toList() : requested;
    // The page opens at one of the extremes.
    List<Integer> optional =
        Stream.concat(whole.extremes().stream(), shuffled(points).stream())
            .distinct()
            .filter(point -> !required.contains(point))
            .limit(numbers / (forCurves + forOthers))
            .toList();
    return new Details(folder, snapshots, required, optional, numbers - forOthers * optional.size())
        .read(job.types().names());
  }

  /** At random, since every n-th point of a grid may share one value of a parameter. */
  private static List<Integer> shuffled(Set<Integer> points) {
    List<Integer> shuffled = new ArrayList<>(points);
    Collections.shuffle(shuffled, new Random(0));
    return shuffled;
  }

  private List<EventResults> readEvents() {
    List<EventResults> all =
        job.recording().events().stream().map(one -> new EventResults()).toList();
    if (!all.isEmpty()) {
      StoredEvents.forEach(
          folder,
          job.recording(),
          stored,
          points::contains,
          (point, event, survival) -> {
            all.get(event).add(point, survival);
            if (details.containsKey(point)) {
              all.get(event).addCurve(point, survival, job.recording());
            }
          });
    }
    return all;
  }

  public byte[] html() {
    Page page = new Page(job.name());
    if (points.isEmpty()) {
      return page.lead(Tone.BAD, "No point has results.", List.of(), remarks -> {})
          .notice(SweepText.failures(job, stored.failures()))
          .run(folder.record())
          .html();
    }
    List<Parameter> parameters = SweptColumns.of(job, points);
    List<Integer> ids = List.copyOf(points);
    List<Dimension> dimensions =
        Arms.dimensions(
            parameters, index -> SweepText.sentences(job.points().get(ids.get(index)), job));
    // The finding and its chart are left to lead.js.
    page.lead(Tone.PLAIN, "", List.of(), remarks -> introduce(remarks, dimensions))
        .interactive("/ecdnasweep/report/sweep/sweep.html", "/ecdnasweep/report/sweep/sweep.js")
        .run(folder.record());

    page.data("sweep", description(parameters, dimensions));
    overview.addTo(page);
    for (int event = 0; event < events.size(); event++) {
      page.data("event/" + event, events.get(event).toPage());
    }
    details.forEach((point, results) -> page.data("point/" + point, detailsOf(point, results)));
    return page.html();
  }

  private void introduce(Page page, List<Dimension> dimensions) {
    if (!stored.failures().isEmpty()) {
      page.notice(SweepText.failures(job, stored.failures()));
    }
    if (job.engine() == EngineChoice.SCALED) {
      var unresolved = Unresolved.read(folder, job, points::contains);
      Terms.addCaveat(page, job, SweepText.unresolved(unresolved, points.size()));
    }
    page.paragraph(
        SweepText.scope(job, stored)
            + (whole.losses.occurred() ? "" : " No realisation died out."));
    Map<String, String> varied = new LinkedHashMap<>();
    dimensions.forEach(one -> varied.put(one.label(), SweepText.describe(one, isWhole())));
    page.definitions(varied);
    if (whole.losses.occurred()) {
      page.notice(whole.losses.describe(job, tellsStalls()));
    }
    SweepText.omissions(finished(), points.size(), details.size(), snapshots)
        .ifPresent(page::notice);
    List<String> arms = dimensions.stream().flatMap(one -> one.words().stream()).toList();
    if (!arms.isEmpty()) {
      page.fold("How the arms differ", fold -> fold.list(arms));
    }
  }

  private boolean isWhole() {
    return points.size() == finished();
  }

  /** Older formats count a realisation that stopped growing like one that died out. */
  private boolean tellsStalls() {
    return snapshots.clock() == Clock.TIME || !folder.record().isOfOlderFormat();
  }

  /** What data.js calls {@code sweep}. */
  private Map<String, @Nullable Object> description(
      List<Parameter> parameters, List<Dimension> dimensions) {
    Map<String, @Nullable Object> sweep = new TreeMap<>();
    sweep.put("name", job.name());
    sweep.put("cellTerms", Terms.cells(job.types()));
    sweep.put("ids", points);
    sweep.put("requested", requested);
    sweep.put("isWhole", isWhole());
    sweep.put("tellsStalls", tellsStalls());
    sweep.put("isPrediction", job.hasPosterior());
    sweep.put("rank", job.rank());
    sweep.put(
        "constants",
        parameters.stream()
            .filter(one -> !one.varies() && one.isSetAt(0))
            .map(one -> Arrays.asList(one.name(), one.values().get(0)))
            .toList());
    sweep.put("realisations", points.stream().map(stored::realisations).toList());
    sweep.put("toPrecision", !job.precision().isEmpty());
    sweep.put("imprecise", stored.imprecisePoints().stream().filter(points::contains).toList());
    sweep.put("dimensions", dimensions);
    sweep.put("types", job.types().names());
    sweep.put("inks", Ink.forCells(job.types()));
    sweep.put("sample", job.recording().sample());
    sweep.put("clock", snapshots.clock());
    sweep.put("clockLabel", Labels.axis(snapshots.clock(), job));
    sweep.put("timeLabel", Labels.axis(Clock.TIME, job));
    sweep.put("timeUnit", job.timeUnit());
    sweep.put("perTime", ModelText.per(job.timeUnit()));
    sweep.put("at", Arrays.stream(snapshots.at()).boxed().toList());
    sweep.put(
        "snapshotNames",
        Arrays.stream(snapshots.at()).mapToObj(at -> SweepText.snapshot(job, at)).toList());
    sweep.put("mostDistributions", Snapshots.MOST_WITH_DISTRIBUTIONS);
    sweep.put("statistics", StatisticEntry.of(job, overview));
    sweep.put(
        "events",
        job.recording().events().stream()
            .map(
                event ->
                    Map.of(
                        "name",
                        event.name(),
                        "meaning",
                        ProtocolText.event(event),
                        "cells",
                        event.subpopulation().label()))
            .toList());
    sweep.put("methods", Labels.METHODS);
    sweep.put("tables", Table.names(folder.tables()));
    return sweep;
  }

  /** {@code words} has the model and the protocol in sentences. */
  record PointDetails(
      Map<String, Object> results,
      List<String> words,
      @Nullable String passage,
      PhaseMarks phases,
      List<Map<String, double[]>> events) {}

  private PointDetails detailsOf(int id, PointResults results) {
    Point point = job.points().get(id);
    Quantity copies = Quantity.of(Subpopulation.POSITIVE, Statistic.MEAN_COPIES);
    // Few cells hold more than three times the mean.
    int most = 10 * (int) Math.max(1, Math.ceil(0.3 * results.trajectory(copies).largestMean()));
    return new PointDetails(
        results.toPage(),
        Labels.sentences(point, job),
        new ProtocolText(point, job.timeUnit()).passage().orElse(null),
        PhaseMarks.of(point, job, results.phaseShares(), most),
        events.stream().map(event -> event.curveOf(id)).toList());
  }
}
