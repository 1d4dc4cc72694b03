package ecdnasweep.report;

import static ecdnasweep.report.NumberText.whole;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The page of a sweep. It holds the data; sweep.js draws what the reader picks. */
final class SweepReport {
  /** A page of about 25 MB at most, which a browser opens in a second or two. */
  static final Budget BUDGET = new Budget(20_000, 1_600_000);

  /** Two numbers for each quantity of a default recording. */
  private static final int NUMBERS_PER_SNAPSHOT = 74;

  /**
   * How much a page holds.
   *
   * @param points in the picker and the maps
   * @param numbers in the curves and distributions of all points together
   */
  record Budget(int points, long numbers) {}

  private final ResultsFolder folder;
  private final PointRows points;
  private final Snapshots snapshots;
  private final Overview overview;
  private final Extinction extinction;
  private final Map<Integer, PointResults> details;
  private final int first;

  /** The page opens at the first of the {@code requested} points, and holds them all in full. */
  SweepReport(ResultsFolder folder, List<Integer> requested, Budget budget) {
    this.folder = folder;
    Set<Integer> required = new TreeSet<>(requested.isEmpty() ? List.of(0) : requested);
    points = PointRows.read(folder, point -> point < budget.points() || required.contains(point));
    for (int point : required) {
      if (point < 0 || point >= points.total()) {
        throw new BadInputException(
            "%s has no point %s. Its points are numbered from 0 to %s."
                .formatted(folder, point, points.total() - 1));
      }
    }
    snapshots = Snapshots.read(folder);
    overview = new Overview(points.ids());
    extinction = new Extinction(points.realisations());
    long fitting = budget.numbers() / (NUMBERS_PER_SNAPSHOT * (long) snapshots.count());
    details =
        new Details(
                folder,
                snapshots,
                List.copyOf(required),
                sample(points.ids(), required, fitting),
                budget.numbers())
            .read(
                row -> {
                  if (snapshots.indexOf(row) == snapshots.last()) {
                    overview.add(row);
                    extinction.add(row);
                  }
                });
    if (extinction.points() != points.total()) {
      throw Reports.incomplete(folder);
    }
    first = requested.isEmpty() ? richestPoint() : requested.get(0);
  }

  byte[] html() {
    GridDimensions grid = new GridDimensions(points.parameters());
    Page page = new Page(folder.record().identity().name());
    page.paragraph(summary(grid)).run(folder.record());
    if (extinction.occurred()) {
      page.notice(extinction.describe(snapshots));
    }
    omissions().forEach(page::notice);
    page.interactive("sweep.html", "grid.js", "point-charts.js", "map-charts.js", "sweep.js");
    page.data("sweep", description(grid));
    overview.quantities().stream()
        .sorted((a, b) -> a.toString().compareTo(b.toString()))
        .forEach(quantity -> page.data("last/" + quantity, overview.toPage(quantity)));
    details.forEach((point, results) -> page.data("point/" + point, results.toPage()));
    return page.html();
  }

  /** At random, since every n-th point of a grid may share one value of a parameter. */
  private static List<Integer> sample(List<Integer> all, Set<Integer> except, long count) {
    List<Integer> shuffled = new ArrayList<>(all);
    shuffled.removeAll(except);
    Collections.shuffle(shuffled, new Random(0));
    return shuffled.subList(0, (int) Math.min(shuffled.size(), count));
  }

  /** Point 0 often has no switching and no selection, so open where the classes are most even. */
  private int richestPoint() {
    Quantity diversity = new Quantity("all", Statistic.SHANNON.label());
    int richest = 0;
    double most = 0;
    for (var point : details.entrySet()) {
      double value = point.getValue().trajectory(diversity).mean[snapshots.last()];
      if (value > most) {
        richest = point.getKey();
        most = value;
      }
    }
    return richest;
  }

  private String summary(GridDimensions grid) {
    String text =
        "%s, %s to %s."
            .formatted(
                points.total() == 1 ? "One point" : whole(points.total()) + " points",
                (points.total() == 1 ? "grown " : "each grown ")
                    + (points.realisations() == 1
                        ? "once"
                        : whole(points.realisations()) + " times"),
                snapshots.describe(snapshots.last()));
    if (!grid.fixed().isEmpty()) {
      text += " Throughout this page, " + String.join(", ", grid.fixed()) + ".";
    }
    return extinction.occurred() ? text : text + " " + extinction.describe(snapshots);
  }

  private List<String> omissions() {
    List<String> left = new ArrayList<>();
    int listed = points.ids().size();
    if (listed < points.total()) {
      left.add(
          "the picker and the maps hold only %s of the %s points, from the start of the grid"
              .formatted(whole(listed), whole(points.total())));
    }
    if (details.size() < points.total()) {
      left.add(
          "only %s of the %s points, drawn at random, have their curves and distributions here"
              .formatted(whole(details.size()), whole(points.total())));
    }
    if (snapshots.count() < snapshots.recorded()) {
      left.add(
          "curves pass through %s of the %s snapshots"
              .formatted(whole(snapshots.count()), whole(snapshots.recorded())));
    }
    if (left.isEmpty()) {
      return List.of();
    }
    return List.of(
        "Left out, to keep this page quick: %s. The tables hold everything.%s"
            .formatted(
                String.join("; ", left),
                details.size() < points.total()
                    ? " To add point N, run: ecdna-sweep report DIR --point N"
                    : ""));
  }

  private Map<String, Object> description(GridDimensions grid) {
    Map<String, String> statistics = new LinkedHashMap<>();
    for (Measure measure : Measures.of(Types.PAPER).all()) {
      if (overview.quantities().contains(new Quantity("all", measure.label()))) {
        statistics.put(measure.label(), measure.title());
      }
    }
    Map<String, Object> sweep = new HashMap<>();
    sweep.put("ids", points.ids());
    sweep.put("first", points.ids().indexOf(first));
    sweep.put("realisations", points.realisations());
    sweep.put("dimensions", grid.dimensions());
    sweep.put("fixed", grid.fixed());
    sweep.put("clock", snapshots.clock());
    sweep.put("clockLabel", Labels.of(snapshots.clock()));
    sweep.put("at", snapshots.at());
    sweep.put(
        "snapshotNames",
        IntStream.range(0, snapshots.count()).mapToObj(snapshots::describe).toList());
    sweep.put("mostDistributions", Snapshots.MOST_WITH_DISTRIBUTIONS);
    sweep.put("statistics", statistics);
    sweep.put("methods", Labels.METHODS);
    sweep.put("tables", Table.names(folder.tables()));
    return sweep;
  }
}
