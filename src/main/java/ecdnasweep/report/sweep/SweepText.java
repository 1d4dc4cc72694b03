package ecdnasweep.report.sweep;

import static ecdnasweep.report.page.NumberText.whole;

import ecdnasweep.job.Precision;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.NumberText;
import ecdnasweep.report.sweep.GridDimensions.Dimension;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.sweep.Effort;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a sweep's page says in words of the job as a whole. */
final class SweepText {
  private static final int MOST_LEVELS_LISTED = 8;

  private SweepText() {}

  /** Such as "time 9", "30 days" or "10,000 cells". */
  static String snapshot(SweepJob job, double at) {
    return Labels.snapshot(job.recording().clock(), at, job.timeUnit());
  }

  /** How many points were grown how often, how far, and how they were looked at. */
  static String scope(SweepJob job, Effort effort) {
    IntSummaryStatistics used = effort.overall();
    int most = used.getMax();
    String times =
        most == 1
            ? "once"
            : (used.getMin() < most ? whole(used.getMin()) + " to " : "") + whole(most) + " times";
    String subject =
        used.getCount() == 1
            ? "One setting of the parameters was"
            : whole(used.getCount()) + " settings of the parameters, called points, were each";
    String text =
        "%s simulated %s, up to %s. Each such run of a population of cells is a realisation."
            .formatted(subject, times, snapshot(job, job.recording().stop()));
    if (job.points().designs().anyMatch(group -> group.rows().method() != null)) {
      text +=
          " The points are spread evenly over the ranges below, with several parameters varying at once.";
    }
    if (!job.precision().isEmpty()) {
      text +=
          " A point was run until the 95%% interval reached no further than %s, or for at most %s realisations."
              .formatted(
                  job.precision().stream()
                      .map(one -> goal(one, job))
                      .collect(Collectors.joining(" and ")),
                  whole(job.realisations()));
      text += " " + shortfall(effort.imprecisePoints());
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
            ? NumberText.format(100 * precision.width()) + "%"
            : NumberText.exact(precision.width());
    String title =
        Measures.of(job.types())
            .find(precision.subpopulation(), precision.statistic())
            .orElseThrow()
            .title();
    return "±%s for “%s: %s”".formatted(width, title, precision.subpopulation());
  }

  /** What may tell one variant from another. */
  static List<String> sentences(Point point, SweepJob job) {
    List<String> sentences = new ArrayList<>(Labels.sentences(point, job));
    if (point.laterPhases().isEmpty()) {
      sentences.add("There is one phase only: the rates never change.");
    }
    return sentences;
  }

  /** A row of the table of what varies. */
  static List<String> describe(Dimension dimension) {
    List<Double> numbers = dimension.numbers();
    List<String> levels =
        numbers == null
            ? dimension.levels()
            : numbers.stream().map(value -> NumberText.format(value, 4)).toList();
    String values =
        levels.size() <= MOST_LEVELS_LISTED
            ? String.join("; ", levels)
            : "%s values from %s to %s"
                .formatted(whole(levels.size()), levels.get(0), levels.get(levels.size() - 1));
    return List.of(dimension.label(), dimension.meaning(), values);
  }

  /** What the page leaves out, if anything. */
  static Optional<String> omissions(int total, int listed, int withDetails, Snapshots snapshots) {
    List<String> left = new ArrayList<>();
    if (listed < total) {
      left.add(
          "the menus and the maps hold only %s of the %s points, from the start of the grid"
              .formatted(whole(listed), whole(total)));
    }
    if (withDetails < total) {
      left.add(
          "only %s of the %s points, drawn at random, have their curves and distributions here"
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
