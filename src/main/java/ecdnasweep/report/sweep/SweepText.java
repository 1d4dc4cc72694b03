package ecdnasweep.report.sweep;

import static ecdnasweep.text.Numbers.whole;

import ecdnasweep.job.Precision;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.sweep.GridDimensions.Dimension;
import ecdnasweep.report.sweep.GridDimensions.Kind;
import ecdnasweep.report.sweep.GridDimensions.Parameter;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.Unresolved;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a sweep's page says in words of the job as a whole. */
final class SweepText {
  static final int MOST_LEVELS_LISTED = 8;
  private static final int MOST_FAILURES_LISTED = 3;

  private SweepText() {}

  /** Such as "time 9", "30 days" or "10,000 cells". */
  static String snapshot(SweepJob job, double at) {
    return Labels.snapshot(job.recording().clock(), at, job.timeUnit());
  }

  /** How many points were grown how often, how far, and how they were looked at. */
  static String scope(SweepJob job, StoredPoints stored) {
    IntSummaryStatistics used = stored.overall();
    int most = used.getMax();
    String times =
        most == 1
            ? "once"
            : (used.getMin() < most ? whole(used.getMin()) + " to " : "") + whole(most) + " times";
    String subject =
        used.getCount() == 1
            ? "One population was"
            : whole(used.getCount()) + " settings, or points, were each";
    String text =
        "%s simulated %s, up to %s. Each such run is a realisation."
            .formatted(subject, times, snapshot(job, job.recording().stop()));
    if (job.hasPosterior()) {
      text +=
          " It takes its parameters from a draw of the fit, so the spread holds the fit's uncertainty.";
    }
    if (job.points().designs().anyMatch(group -> group.rows().method() != null)) {
      text += " The points are spread evenly over the ranges below.";
    }
    if (!job.precision().isEmpty()) {
      text +=
          " A point was run until the 95%% interval reached no further than %s, or for at most %s realisations."
              .formatted(
                  job.precision().stream()
                      .map(one -> goal(one, job))
                      .collect(Collectors.joining(" and ")),
                  whole(job.realisations()));
      text += " " + shortfall(stored.imprecisePoints());
    }
    int sample = job.recording().sample();
    return sample == 0
        ? text
        : text
            + " Cells were counted in a random sample of "
            + whole(sample)
            + ", as under a microscope.";
  }

  private static String shortfall(List<Integer> points) {
    List<String> numbers = points.stream().map(String::valueOf).toList();
    return points.isEmpty()
        ? "All got there."
        : "%s fell short: number %s."
            .formatted(Words.count(points.size(), "point"), Words.list(numbers));
  }

  private static String goal(Precision precision, SweepJob job) {
    String width =
        precision.relative()
            ? Numbers.typeset(100 * precision.width()) + "%"
            : Numbers.exact(precision.width());
    String title =
        Measures.of(job.types())
            .find(precision.subpopulation(), precision.statistic())
            .orElseThrow()
            .title();
    return "±%s for “%s: %s”".formatted(width, title, precision.subpopulation());
  }

  /** What may tell one arm from another. */
  static List<String> sentences(Point point, SweepJob job) {
    List<String> sentences = new ArrayList<>(Labels.sentences(point, job));
    if (point.laterPhases().isEmpty()) {
      sentences.add("There is one phase only: the rates never change.");
    }
    return sentences;
  }

  /** Its values and its meaning. {@code whole} is whether the page holds all points. */
  static String describe(Dimension dimension, boolean whole) {
    List<Double> numbers = dimension.numbers();
    List<String> levels =
        numbers == null
            ? dimension.levels()
            : numbers.stream()
                .filter(Double::isFinite)
                .map(value -> Numbers.typeset(value, 4))
                .toList();
    String count = whole ? whole(levels.size()) + " values " : "";
    String values =
        levels.size() <= MOST_LEVELS_LISTED
            ? String.join("; ", levels)
            : count + "from " + levels.get(0) + " to " + levels.get(levels.size() - 1);
    return dimension.kind() == Kind.ARM ? values : values + " (" + dimension.meaning() + ")";
  }

  /** The points that were given up, each with the keys in which the job's points differ. */
  static String failures(SweepJob job, SortedMap<Integer, String> failures) {
    List<Integer> ids = failures.keySet().stream().limit(MOST_FAILURES_LISTED).toList();
    List<Integer> compared =
        Stream.concat(ids.stream(), Stream.of(0, job.points().size() - 1)).toList();
    List<Parameter> varied =
        SweptColumns.of(job, compared).stream().filter(Parameter::varies).toList();
    List<String> sentences = new ArrayList<>();
    for (int id : ids) {
      String settings =
          varied.stream()
              .map(one -> ", " + one.name() + " = " + one.text(ids.indexOf(id)))
              .collect(Collectors.joining());
      sentences.add("Point " + id + settings + ": " + failures.get(id));
    }
    return "Given up, and in no chart: %s of %s. %s%s"
        .formatted(
            whole(failures.size()),
            Words.count(job.points().size(), "point"),
            String.join(" ", sentences),
            failures.size() > sentences.size() ? " The table points has the others." : "");
  }

  /** Takes the subpopulations of each point that a scaled run follows too few cells of. */
  static String unresolved(Map<Integer, Set<String>> byPoint, int points) {
    Map<String, List<String>> byCells = new LinkedHashMap<>();
    for (var point : byPoint.entrySet()) {
      for (String cells : point.getValue()) {
        byCells.computeIfAbsent(cells, key -> new ArrayList<>()).add(point.getKey().toString());
      }
    }
    List<String> parts = new ArrayList<>();
    byCells.forEach(
        (cells, where) ->
            parts.add(
                where.size() == points ? cells : cells + " (point " + Words.list(where) + ")"));
    return parts.isEmpty()
        ? ""
        : " These rest on under %s followed cells at some snapshot: %s."
            .formatted(Unresolved.FEWEST_FOLLOWED, String.join("; ", parts));
  }

  /** What the page leaves out, if anything. */
  static Optional<String> omissions(int total, int listed, int withDetails, Snapshots snapshots) {
    List<String> left = new ArrayList<>();
    if (listed < total) {
      left.add(
          "the menus and the maps hold only %s of the %s points: the first ones, and those with the lowest and highest values"
              .formatted(whole(listed), whole(total)));
    }
    if (withDetails < total) {
      left.add(
          "only %s of the %s points, most of them drawn at random, have their curves and distributions here"
              .formatted(whole(withDetails), whole(total)));
    }
    if (snapshots.count() < snapshots.recorded()) {
      left.add(
          "curves pass through %s of the %s snapshots"
              .formatted(whole(snapshots.count()), whole(snapshots.recorded())));
    }
    String remedy =
        withDetails < total ? " To add point N, run: ecdna-sweep report DIR --point N" : "";
    return left.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Left out, to keep this page quick: %s. The tables hold everything.%s"
                .formatted(String.join("; ", left), remedy));
  }
}
