package ecdnasweep.sweep;

import static ecdnasweep.text.Numbers.whole;
import static ecdnasweep.text.Words.count;

import ecdnasweep.job.Precision;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.TableReader;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the terminal and the page say of how far a sweep's results can be trusted. Each remark is
 * empty where there is nothing to say.
 */
public record SweepRemarks(ResultsFolder folder, SweepJob job, StoredPoints stored) {
  private static final int MOST_LISTED = 10;

  /**
   * With fewer, on average, a count's relative error in one realisation is about a fifth or more.
   */
  private static final int FEWEST_FOLLOWED = 30;

  /** Counts over so many points at most. Empty if none missed the stop, and no cell could die. */
  public String extinction(int most, String stop) {
    List<Integer> atRisk =
        IntStream.range(0, job.points().size())
            .filter(
                point ->
                    stored.realisations(point) > 0 && Possibilities.at(job, point).mayMissStop())
            .boxed()
            .toList();
    Set<Integer> checked = Set.copyOf(atRisk.subList(0, Math.min(atRisk.size(), most)));
    Losses losses = new Losses(folder, job);
    stored.forEachAtStop(SweepTables.MOMENTS, checked, List.of("n", "mean"), losses::add);
    if (!losses.occurred()
        && checked.stream().noneMatch(point -> job.points().get(point).hasDeath())) {
      return "";
    }
    String first = checked.size() < atRisk.size() ? "first " + whole(most) + " of " : "";
    String scope = "among the " + first + count(atRisk.size(), "point") + " at risk, ";
    return "Extinction: "
        + (checked.size() < job.points().size() ? scope : "")
        + losses.describe(stop);
  }

  /** What precision was asked for, what it took, and which points fell short. */
  public String precision() {
    if (job.precision().isEmpty()) {
      return "";
    }
    IntSummaryStatistics used = stored.overall();
    List<Integer> imprecise = stored.imprecisePoints();
    String text =
        "Precision: %s of %s brought the 95%% interval within %s, with %s in all (%s to %s for a point)."
            .formatted(
                whole(used.getCount() - imprecise.size()),
                count(used.getCount(), "point"),
                job.precision().stream().map(this::goal).collect(Collectors.joining(" and ")),
                count(used.getSum(), "realisation"),
                whole(used.getMin()),
                whole(used.getMax()));
    String shortfall =
        " %s fell short at the limit of %s: %s (see the column precise of points). To go on, raise realisations and add --extend."
            .formatted(
                count(imprecise.size(), "point"),
                count(job.realisations(), "realisation"),
                named(imprecise));
    return imprecise.isEmpty() ? text : text + shortfall;
  }

  private String goal(Precision precision) {
    String width =
        precision.relative()
            ? Numbers.brief(100 * precision.width(), 4) + "%"
            : Numbers.exact(precision.width());
    var measure = Measures.of(job.types()).find(precision.subpopulation(), precision.statistic());
    return "%s for \"%s: %s\""
        .formatted(width, measure.orElseThrow().title(), precision.subpopulation());
  }

  /**
   * Names the subpopulations that could occur at these points of a scaled run, and rest on too few
   * followed cells at some snapshot.
   */
  public String unresolved(IntPredicate points) {
    List<String> named = new ArrayList<>();
    Map<String, Set<Integer>> few = withFewFollowed(points);
    for (Subpopulation cells : Subpopulation.of(job.types())) {
      List<Integer> where = new ArrayList<>(few.getOrDefault(cells.label(), Set.of()));
      where.removeIf(point -> !Possibilities.at(job, point).mayHave(cells));
      if (!where.isEmpty()) {
        named.add(cells.label() + " at " + named(where));
      }
    }
    return named.isEmpty()
        ? ""
        : "Not resolved, with under %s followed cells at some snapshot: %s. Raise follow, or use an exact engine."
            .formatted(FEWEST_FOLLOWED, String.join("; ", named));
  }

  /** The points, by the subpopulation's label. */
  private Map<String, Set<Integer>> withFewFollowed(IntPredicate points) {
    String at = SweepTables.snapshotColumn(job.recording().clock());
    TableReader moments =
        folder
            .read(SweepTables.MOMENTS)
            .columns("point", at, "subpopulation", "statistic", "mean")
            .points(points);
    Map<List<Object>, Double> standsFor = new HashMap<>();
    moments.forEach(
        row -> {
          if (Statistic.STANDS_FOR.label().equals(row.get("statistic"))
              && row.getDouble("mean") > 1) {
            standsFor.put(Arrays.asList(row.get("point"), row.get(at)), row.getDouble("mean"));
          }
        });
    // The count of a sample tells nothing of the size, but at least half of `follow` are followed.
    boolean sampled = job.recording().sample() > 0;
    String statistic = (sampled ? Statistic.FRACTION : Statistic.COUNT).label();
    Map<String, Set<Integer>> found = new HashMap<>();
    moments.forEach(
        row -> {
          Double each =
              statistic.equals(row.get("statistic"))
                  ? standsFor.get(Arrays.asList(row.get("point"), row.get(at)))
                  : null;
          if (each != null
              && row.getDouble("mean") * (sampled ? job.follow() / 2.0 : 1 / each)
                  < FEWEST_FOLLOWED) {
            found
                .computeIfAbsent(row.getText("subpopulation"), cells -> new TreeSet<>())
                .add(row.getInt("point"));
          }
        });
    return found;
  }

  /** Such as "points 1, 2, 3 and 40 more". */
  private static String named(List<Integer> points) {
    int more = points.size() - MOST_LISTED;
    return (points.size() == 1 ? "point " : "points ")
        + points.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
        + (more > 0 ? " and " + whole(more) + " more" : "");
  }
}
