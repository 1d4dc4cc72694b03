package ecdnasweep.report.sweep;

import static ecdnasweep.text.Numbers.whole;

import ecdnasweep.job.SweepJob;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a sweep's page says in words of the job as a whole. */
record SweepText(SweepJob job, StoredPoints stored, Snapshots snapshots) {
  private static final int MOST_FAILURES_LISTED = 3;

  /** How many points were grown how often, how far, and how they were looked at. */
  String scope() {
    IntSummaryStatistics used = stored.overall();
    String fewest = used.getMin() < used.getMax() ? whole(used.getMin()) + " to " : "";
    String times = used.getMax() == 1 ? "once" : fewest + whole(used.getMax()) + " times";
    String subject =
        used.getCount() == 1
            ? "One population was"
            : whole(used.getCount()) + " settings, or points, were each";
    String text =
        "%s simulated %s, up to %s. Each such run is a realisation."
            .formatted(subject, times, snapshots.describeStop());
    if (job.hasPosterior()) {
      text +=
          " It takes its parameters from a draw of the fit, so the spread holds the fit's uncertainty.";
    }
    if (job.points().designs().anyMatch(group -> group.method() != null)) {
      text += " The points are spread evenly over the ranges below.";
    }
    if (job.recording().sample() > 0) {
      text +=
          " Cells were counted in a random sample of %s, as under a microscope."
              .formatted(whole(job.recording().sample()));
    }
    return text;
  }

  /** The points that were given up, each with the keys in which the job's points differ. */
  String failures() {
    Map<Integer, String> failures = stored.failures();
    List<Integer> ids = failures.keySet().stream().limit(MOST_FAILURES_LISTED).toList();
    List<Integer> compared =
        Stream.concat(ids.stream(), Stream.of(0, job.points().size() - 1)).toList();
    List<SweptColumn> varied =
        SweptColumn.of(job, compared).stream().filter(SweptColumn::varies).toList();
    StringBuilder text =
        new StringBuilder(
            "Given up, and in no chart: %s of %s."
                .formatted(whole(failures.size()), Words.count(job.points().size(), "point")));
    for (int id : ids) {
      text.append(" Point ").append(id);
      varied.forEach(column -> text.append(", ").append(column.settingAt(ids.indexOf(id))));
      text.append(": ").append(failures.get(id));
    }
    return text + (failures.size() > ids.size() ? " The table points has the others." : "");
  }

  /** What the page leaves out, if anything. */
  Optional<String> omissions(int listed, int withDetails) {
    long total = stored.overall().getCount();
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
    if (snapshots.count() < job.recording().snapshots()) {
      left.add(
          "curves pass through %s of the %s snapshots"
              .formatted(whole(snapshots.count()), whole(job.recording().snapshots())));
    }
    String remedy =
        withDetails < total ? " To add point N, run: ecdna-sweep report DIR --point N" : "";
    String text = "Left out, to keep this page quick: %s. The tables hold everything.%s";
    return left.isEmpty()
        ? Optional.empty()
        : Optional.of(text.formatted(String.join("; ", left), remedy));
  }
}
