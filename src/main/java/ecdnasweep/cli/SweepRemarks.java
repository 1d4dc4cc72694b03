package ecdnasweep.cli;

import static ecdnasweep.text.Numbers.whole;
import static ecdnasweep.text.Words.count;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.Endpoints;
import ecdnasweep.sweep.Possibilities;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.sweep.Unresolved;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lines of a run's summary on realisations that missed the stop, on precision, and on scaling.
 */
final class SweepRemarks {
  private static final int MOST_NAMED = 10;
  private static final int MOST_CHECKED = 2000;

  private final SweepJob job;
  private final ResultsFolder folder;
  private final StoredPoints stored;
  private final Optional<String> extinction;

  SweepRemarks(SweepJob job, ResultsFolder folder, StoredPoints stored) {
    this.job = job;
    this.folder = folder;
    this.stored = stored;
    extinction = countMissed();
  }

  Optional<String> extinction() {
    return extinction;
  }

  List<String> lines() {
    return Stream.of(extinction.stream().toList(), precision(), scaling())
        .flatMap(List::stream)
        .toList();
  }

  private Optional<String> countMissed() {
    List<Integer> atRisk =
        IntStream.range(0, job.points().size())
            .filter(
                point ->
                    stored.realisations(point) > 0 && Possibilities.at(job, point).mayMissStop())
            .boxed()
            .toList();
    List<Integer> checked = atRisk.subList(0, Math.min(atRisk.size(), MOST_CHECKED));
    Endpoints means =
        new Endpoints(folder, job.recording(), Set.copyOf(checked), SweepTables.MOMENTS, "mean");
    long all = 0;
    long lost = 0;
    long stalled = 0;
    int wipedOut = 0;
    for (int point : checked) {
      double reached = means.get(point, Subpopulation.ALL, Statistic.REACHED);
      all += stored.realisations(point);
      lost += Math.round((1 - reached) * stored.realisations(point));
      // NaN, where nothing can stall, rounds to 0.
      stalled +=
          Math.round(
              means.get(point, Subpopulation.ALL, Statistic.STALLED) * stored.realisations(point));
      wipedOut += reached == 0 ? 1 : 0;
    }
    if (lost == 0 && checked.stream().noneMatch(point -> job.points().get(point).hasDeath())) {
      return Optional.empty();
    }
    return Optional.of(
        "Extinction: %s%s of %s died out%s before %s%s.%s"
            .formatted(
                scope(checked.size(), atRisk.size()),
                whole(lost - stalled),
                count(all, "realisation"),
                stalled > 0
                    ? ", and " + whole(stalled) + " stopped growing,"
                    : folder.record().isOfOlderFormat() && job.recording().clock() == Clock.CELLS
                        ? " or stopped growing"
                        : "",
                RunSummary.stop(job),
                wipedOut > 0 && checked.size() > 1
                    ? " (every one at " + count(wipedOut, "point") + ")"
                    : "",
                lost > 0 && lost < all ? " Fractions and copies are of the others." : ""));
  }

  private String scope(int checked, int atRisk) {
    if (checked < atRisk) {
      return "at the first %s of %s at risk, ".formatted(whole(checked), count(atRisk, "point"));
    }
    return atRisk < job.points().size() ? "at the " + count(atRisk, "point") + " at risk, " : "";
  }

  private List<String> precision() {
    if (job.precision().isEmpty()) {
      return List.of();
    }
    IntSummaryStatistics used = stored.overall();
    List<Integer> imprecise = stored.imprecisePoints();
    String line =
        "Precision: %s of %s reached it, with %s in all (%s to %s for a point)."
            .formatted(
                whole(used.getCount() - imprecise.size()),
                count(used.getCount(), "point"),
                count(used.getSum(), "realisation"),
                whole(used.getMin()),
                whole(used.getMax()));
    return imprecise.isEmpty()
        ? List.of(line)
        : List.of(
            line,
            "Fell short at the limit of %s: %s (see the column precise of points). To go on, raise realisations and add --extend."
                .formatted(count(job.realisations(), "realisation"), named(imprecise)));
  }

  private List<String> scaling() {
    if (job.engine() != EngineChoice.SCALED) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Approximate: engine = scaled follows at most %s, each of which may stand for many. Spreads between realisations come out too wide."
            .formatted(count(job.follow(), "cell")));
    Map<String, List<Integer>> points = new LinkedHashMap<>();
    Unresolved.read(folder, job, point -> point < MOST_CHECKED)
        .forEach(
            (point, own) ->
                own.forEach(
                    cells -> points.computeIfAbsent(cells, key -> new ArrayList<>()).add(point)));
    if (!points.isEmpty()) {
      lines.add(
          "Not resolved, with under %s followed cells at some snapshot: %s. Raise follow, or use an exact engine."
              .formatted(
                  Unresolved.FEWEST_FOLLOWED,
                  points.entrySet().stream()
                      .map(own -> own.getKey() + " at " + named(own.getValue()))
                      .collect(Collectors.joining("; "))));
    }
    if (job.points().size() > MOST_CHECKED) {
      lines.add(
          "Only the first "
              + whole(MOST_CHECKED)
              + " points were checked for subpopulations that are too rare.");
    }
    return lines;
  }

  private static String named(List<Integer> points) {
    return (points.size() == 1 ? "point " : "points ")
        + points.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
        + (points.size() > MOST_NAMED ? " and " + whole(points.size() - MOST_NAMED) + " more" : "");
  }
}
