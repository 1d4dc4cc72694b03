package ecdnasweep.report.sweep;

import ecdnasweep.job.ModelText;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.report.data.Columns;
import ecdnasweep.report.data.Details;
import ecdnasweep.report.data.PointResults;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Tone;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.Losses;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.SweepRemarks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The page of a sweep. It holds the data; sweep.js draws what the reader picks. */
public final class SweepReport {
  /** A page of about 25 MB at most, which a browser opens in a second or two. */
  static final Budget BUDGET = new Budget(20_000, 1_600_000);

  /** The name of a curve, and the words and rates of a phase, take the room of so many numbers. */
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
  private final SweepText text;
  private final Overview overview;

  /** Those in the menus and the maps. */
  private final NavigableSet<Integer> points;

  private final Map<Integer, PointResults> details;

  /** Of the points with details, by the event's index. */
  private final Map<Integer, Map<Integer, Columns>> survival = new HashMap<>();

  /** The page opens at the first of the {@code requested} points, and holds them all in full. */
  public SweepReport(ResultsFolder folder, SweepJob job, List<Integer> requested) {
    this(folder, job, requested, BUDGET);
  }

  SweepReport(ResultsFolder folder, SweepJob job, List<Integer> requested, Budget budget) {
    this.folder = folder;
    this.job = job;
    this.requested = requested;
    stored = new StoredPoints(folder, job);
    requested.forEach(this::requireResults);
    snapshots = Snapshots.of(job);
    text = new SweepText(job, stored, snapshots);
    overview =
        new Overview(folder, snapshots, stored, Math.min(job.points().size(), budget.points()));
    if (overview.losses.points() != stored.overall().getCount()) {
      throw new BadInputException(
          "Some table files of %s are missing. Copy the whole folder, or run its job with --overwrite."
              .formatted(folder));
    }
    if (job.points().size() > budget.points()) {
      Set<Integer> further = new TreeSet<>(requested);
      further.addAll(overview.extremes.points());
      further.addAll(Extremes.spanning(job, Dimension.MOST_LEVELS_LISTED + 1));
      overview.keep(further);
    }
    points = new TreeSet<>(overview.points);
    details = readDetails(budget.numbers());
    double stop = job.recording().clock() == Clock.TIME ? job.recording().stop() : 0;
    stored.forEachEvent(
        details::containsKey,
        (point, event, times) -> survivalAt(point).put(event, SurvivalCurve.of(times, stop)));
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

  private Map<Integer, PointResults> readDetails(long numbers) {
    long measures = Measures.of(job.types()).recordedBy(job.recording()).size();
    long forCurves = 2 * measures * snapshots.count();
    long forOthers =
        NUMBERS_PER_NAME * measures
            + (long) SurvivalCurve.SIZE * job.recording().events().size()
            + (long) NUMBERS_PER_PHASE * job.points().get(0).phases().size();
    List<Integer> required = requested.isEmpty() ? points.stream().limit(1).toList() : requested;
    // At random, since every n-th point of a grid may share one value of a parameter.
    List<Integer> wanted = new ArrayList<>(points);
    Collections.shuffle(wanted, new Random(0));
    // The page opens at one of the extremes.
    wanted.addAll(0, overview.extremes.points());
    List<Integer> optional =
        wanted.stream()
            .distinct()
            .filter(point -> !required.contains(point))
            .limit(numbers / (forCurves + forOthers))
            .toList();
    long left = numbers - forOthers * optional.size();
    return new Details(folder, snapshots, required, optional, left).read();
  }

  private Map<Integer, Columns> survivalAt(int point) {
    return survival.computeIfAbsent(point, key -> new TreeMap<>());
  }

  public byte[] html() {
    Page page = new Page(job.name());
    if (points.isEmpty()) {
      return page.lead(Tone.BAD, "No point has results.", List.of(), remarks -> {})
          .notice(text.failures())
          .run(folder.record())
          .html();
    }
    List<SweptColumn> columns = SweptColumn.of(job, points);
    List<Dimension> dimensions =
        Arms.dimensions(columns, index -> armInWords(overview.points.get(index)));
    // The finding and its chart are left to lead.js.
    page.lead(Tone.PLAIN, "", List.of(), remarks -> introduce(remarks, dimensions))
        .interactive("/ecdnasweep/report/sweep/sweep.html", "/ecdnasweep/report/sweep/sweep.js")
        .run(folder.record());

    page.data("sweep", description(columns, dimensions));
    overview.addTo(page);
    details.forEach((point, results) -> page.data("point/" + point, detailsOf(point, results)));
    return page.html();
  }

  /** What may tell one arm from another. */
  private List<String> armInWords(int id) {
    Point point = job.points().get(id);
    List<String> sentences = new ArrayList<>(Labels.sentences(point, job));
    if (point.laterPhases().isEmpty()) {
      sentences.add("There is one phase only: the rates never change.");
    }
    return sentences;
  }

  private void introduce(Page page, List<Dimension> dimensions) {
    if (!stored.failures().isEmpty()) {
      page.notice(text.failures());
    }
    SweepRemarks remarks = new SweepRemarks(folder, job, stored);
    if (job.engine() == EngineChoice.SCALED) {
      page.caveat(job, remarks.unresolved(points::contains));
    }
    page.paragraph(text.scope() + (overview.losses.occurred() ? "" : " No realisation died out."));
    remarks.precision().lines().forEach(page::paragraph);
    Map<String, String> varied = new LinkedHashMap<>();
    dimensions.forEach(one -> varied.put(one.label(), one.describe(isWhole())));
    page.definitions(varied);
    if (overview.losses.occurred()) {
      page.notice(overview.losses.describe(snapshots.describeStop()));
    }
    text.omissions(points.size(), details.size()).ifPresent(page::notice);
    List<String> arms = dimensions.stream().flatMap(one -> one.words().stream()).toList();
    if (!arms.isEmpty()) {
      page.fold("How the arms differ", fold -> fold.list(arms));
    }
  }

  private boolean isWhole() {
    return points.size() + stored.failures().size() == job.points().size();
  }

  /** What data.js calls {@code sweep}. */
  private Map<String, @Nullable Object> description(
      List<SweptColumn> columns, List<Dimension> dimensions) {
    Map<String, @Nullable Object> sweep = new TreeMap<>();
    sweep.put("name", job.name());
    sweep.put("cellTerms", Labels.cells(job.types()));
    sweep.put("ids", points);
    sweep.put("requested", requested);
    sweep.put("isWhole", isWhole());
    sweep.put("tellsStalls", Losses.tellsStalls(folder, job));
    sweep.put("isPrediction", job.hasPosterior());
    sweep.put("rank", job.rank());
    sweep.put(
        "constants",
        columns.stream()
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
    sweep.put("clock", job.recording().clock());
    sweep.put("clockLabel", snapshots.axis());
    sweep.put("timeLabel", Labels.axis(Clock.TIME, job));
    sweep.put("timeUnit", job.timeUnit());
    sweep.put("perTime", ModelText.per(job.timeUnit()));
    sweep.put("at", snapshots.at());
    sweep.put(
        "snapshotNames",
        IntStream.range(0, snapshots.count()).mapToObj(snapshots::describe).toList());
    sweep.put("mostDistributions", Snapshots.MOST_WITH_DISTRIBUTIONS);
    sweep.put("statistics", StatisticEntry.of(job, overview));
    sweep.put("events", job.recording().events().stream().map(SweepReport::describe).toList());
    sweep.put("methods", Labels.METHODS);
    sweep.put("tables", Table.names(folder.tables()));
    return sweep;
  }

  private static Map<String, String> describe(Event event) {
    String cells = event.subpopulation().label();
    return Map.of("name", event.name(), "meaning", ModelText.event(event), "cells", cells);
  }

  /** {@code words} has the model and the protocol in sentences. */
  record PointDetails(
      PointResults results,
      List<String> words,
      @Nullable String passage,
      PhaseMarks phases,
      Map<Integer, Columns> events) {}

  private PointDetails detailsOf(int id, PointResults results) {
    Point point = job.points().get(id);
    double copies = results.trajectory(Subpopulation.POSITIVE, Statistic.MEAN_COPIES).largestMean();
    // Few cells hold more than three times the mean.
    int most = 10 * (int) Math.max(1, Math.ceil(0.3 * copies));
    return new PointDetails(
        results,
        Labels.sentences(point, job),
        new ModelText(point, job.timeUnit()).passage().orElse(null),
        PhaseMarks.of(point, job, results.phaseShares(), most),
        survivalAt(id));
  }
}
