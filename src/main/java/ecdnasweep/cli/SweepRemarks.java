package ecdnasweep.cli;

import static ecdnasweep.text.Numbers.whole;
import static ecdnasweep.text.Words.count;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.Losses;
import ecdnasweep.sweep.Possibilities;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.sweep.Unresolved;
import java.io.PrintWriter;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The lines of a run's summary on realisations that missed the stop, on precision, and on scaling.
 */
record SweepRemarks(SweepJob job, ResultsFolder folder, StoredPoints stored) {
  private static final int MOST_CHECKED = 2000;

  /** Empty if no realisation missed the stop, and no cell could die. */
  Optional<String> extinction() {
    List<Integer> atRisk =
        IntStream.range(0, job.points().size())
            .filter(
                point ->
                    stored.realisations(point) > 0 && Possibilities.at(job, point).mayMissStop())
            .boxed()
            .toList();
    Set<Integer> checked = Set.copyOf(atRisk.subList(0, Math.min(atRisk.size(), MOST_CHECKED)));
    Losses losses = new Losses(folder, job);
    stored.forEachAtStop(SweepTables.MOMENTS, checked, List.of("n", "mean"), losses::add);
    if (!losses.occurred()
        && checked.stream().noneMatch(point -> job.points().get(point).hasDeath())) {
      return Optional.empty();
    }
    String first = checked.size() < atRisk.size() ? "first " + whole(checked.size()) + " of " : "";
    String scope =
        checked.size() < job.points().size()
            ? "among the " + first + count(atRisk.size(), "point") + " at risk, "
            : "";
    return Optional.of(
        "Extinction: " + scope + losses.tally() + " " + losses.fate(RunSummary.stop(job)));
  }

  void printPrecision(PrintWriter out) {
    if (job.precision().isEmpty()) {
      return;
    }
    IntSummaryStatistics used = stored.overall();
    List<Integer> imprecise = stored.imprecisePoints();
    out.printf(
        "Precision: %s of %s reached it, with %s in all (%s to %s for a point).%n",
        whole(used.getCount() - imprecise.size()),
        count(used.getCount(), "point"),
        count(used.getSum(), "realisation"),
        whole(used.getMin()),
        whole(used.getMax()));
    if (!imprecise.isEmpty()) {
      out.printf(
          "Fell short at the limit of %s: %s (see the column precise of points). To go on, raise realisations and add --extend.%n",
          count(job.realisations(), "realisation"), StoredPoints.named(imprecise));
    }
  }

  void printScaling(PrintWriter out) {
    if (job.engine() != EngineChoice.SCALED) {
      return;
    }
    out.printf(
        "Approximate: engine = scaled follows at most %s, each of which may stand for many. Spreads between realisations come out too wide.%n",
        count(job.follow(), "cell"));
    Unresolved.describe(folder, job, point -> point < MOST_CHECKED).lines().forEach(out::println);
    if (job.points().size() > MOST_CHECKED) {
      out.printf(
          "Only the first %s points were checked for subpopulations that are too rare.%n",
          whole(MOST_CHECKED));
    }
  }
}
