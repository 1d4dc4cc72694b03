package ecdnasweep.paper;

import static ecdnasweep.model.Subpopulation.ALL;
import static ecdnasweep.model.Subpopulation.FREE;
import static ecdnasweep.model.Subpopulation.MIX;
import static ecdnasweep.model.Subpopulation.POSITIVE;
import static ecdnasweep.model.Subpopulation.RED;
import static ecdnasweep.model.Subpopulation.YELLOW;
import static ecdnasweep.paper.Claim.Judgement.FAILS;
import static ecdnasweep.paper.Claim.Judgement.HOLDS;
import static ecdnasweep.paper.Claim.Judgement.UNDECIDED;
import static ecdnasweep.stats.measure.Statistic.FRACTION;
import static ecdnasweep.stats.measure.Statistic.MEAN_COPIES;
import static ecdnasweep.stats.measure.Statistic.VAR_COPIES;
import static ecdnasweep.stats.measure.Statistic.WEIGHTED_M1;
import static ecdnasweep.text.Numbers.typeset;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.paper.Claim.Judgement;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.page.Labels;
import ecdnasweep.stats.measure.Statistic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Judges the paper's claims. No verdict is written here: each follows from the runs given. */
final class PaperClaims {
  /** In standard errors. Chance exceeds it in about one of 16,000 comparisons. */
  static final int CLEAR = 4;

  /** The largest relative error that counts as a good match. */
  private static final double CLOSE = 0.1;

  private PaperClaims() {}

  /** Takes the runs of all jobs. */
  static List<Claim> judge(List<PaperRun> runs) {
    List<PaperRun> free =
        PaperRun.ofJobs(runs, PaperJob.FIGURE_2AB, PaperJob.FIGURE_2CD, PaperJob.CLAIMS);
    List<PaperRun> oneWay = PaperRun.ofJobs(runs, PaperJob.FIGURE_4, PaperJob.FIGURE_5);
    List<PaperRun> twoWay = new ArrayList<>(PaperRun.ofJobs(runs, PaperJob.FIGURE_2AB));
    twoWay.removeIf(run -> run.sY() != 1 || run.p() <= 0.1);
    twoWay.addAll(PaperRun.ofJobs(runs, PaperJob.FIGURE_6));
    return List.of(
        switchingIsInvisible(free.stream().filter(PaperRun::hasEqualFitness).toList()),
        intermediateSwitchingIsBest(free.stream().filter(run -> !run.hasEqualFitness()).toList()),
        mixCellsFade(PaperRun.ofJobs(runs, PaperJob.FIGURE_3)),
        mixCellsCanDominate(twoWay),
        switchingTradesYellowForRed(oneWay),
        yellowDecaysExponentially(oneWay),
        approximationsMatch(
            PaperRun.ofJobs(
                runs, PaperJob.FIGURE_3, PaperJob.FIGURE_4, PaperJob.FIGURE_5, PaperJob.FIGURE_6)));
  }

  static Claim switchingIsInvisible(List<PaperRun> equalFitness) {
    Claim claim =
        new Claim(
            "With equal fitness, switching changes neither the fraction of free cells nor the copy"
                + " numbers of positive cells.");
    for (List<PaperRun> runs : PaperRun.acrossSwitching(equalFitness)) {
      double free = largestShift(runs, FREE, FRACTION);
      double mean = largestShift(runs, POSITIVE, MEAN_COPIES);
      double variance = largestShift(runs, POSITIVE, VAR_COPIES);
      claim.addCase(
          runs.get(0).setting(),
          unlessRefuted(Math.max(free, Math.max(mean, variance))),
          "Against p = 0, switching moves the free fraction by at most %s standard errors, the"
                  .formatted(typeset(free, 2))
              + " mean copy number of positive cells by %s, and its variance by %s"
                  .formatted(typeset(mean, 2), typeset(variance, 2)));
    }
    return claim;
  }

  private static double largestShift(List<PaperRun> runs, Subpopulation cells, Statistic what) {
    ValueWithError without = runs.get(0).last(cells, what);
    return runs.stream()
        .mapToDouble(run -> Math.abs(run.last(cells, what).above(without)))
        .max()
        .orElse(Double.NaN);
  }

  static Claim intermediateSwitchingIsBest(List<PaperRun> unequalFitness) {
    Claim claim =
        new Claim("With unequal fitness, intermediate switching leaves the fewest free cells.");
    Function<PaperRun, ValueWithError> free = run -> run.last(FREE, FRACTION);
    var fewest = comparingDouble((PaperRun run) -> free.apply(run).value());
    for (List<PaperRun> runs : PaperRun.acrossSwitching(unequalFitness)) {
      PaperRun end = Collections.min(List.of(runs.get(0), runs.get(runs.size() - 1)), fewest);
      PaperRun middle = Collections.min(runs.subList(1, runs.size() - 1), fewest);
      claim.addCase(
          runs.get(0).setting(),
          ifClearlyPositive(free.apply(end).above(free.apply(middle))),
          "The free fraction is " + along(runs, free));
    }
    return claim;
  }

  static Claim mixCellsFade(List<PaperRun> species) {
    Claim claim =
        new Claim(
            "Without switching, mix cells are not maintained: their share of the positive cells falls.");
    for (PaperRun run : species) {
      Snapshots sizes = run.snapshots();
      int early = sizes.last() / 2;
      ValueWithError before = mixShare(run, early);
      ValueWithError after = mixShare(run, sizes.last());
      claim.addCase(
          run.setting(),
          ifClearlyPositive(before.surelyAbove(after)),
          "Their share is %s at %s, and %s at %s"
              .formatted(before, sizes.describe(early), after, sizes.describeStop()));
    }
    return claim;
  }

  static Claim mixCellsCanDominate(List<PaperRun> twoWay) {
    Claim claim =
        new Claim(
            "With two-way switching, mix cells persist and can be the majority of the positive cells.");
    Function<PaperRun, ValueWithError> share = run -> mixShare(run, run.snapshots().last());
    for (List<PaperRun> runs : PaperRun.acrossSwitching(twoWay)) {
      double lead =
          runs.stream()
              .mapToDouble(run -> share.apply(run).above(ValueWithError.exactly(0.5)))
              .max()
              .orElse(Double.NaN);
      claim.addCase(
          runs.get(0).setting(), ifClearlyPositive(lead), "Their share is " + along(runs, share));
    }
    return claim;
  }

  private static ValueWithError mixShare(PaperRun run, int snapshot) {
    return run.at(snapshot, MIX, FRACTION).shareOf(run.at(snapshot, POSITIVE, FRACTION));
  }

  static Claim switchingTradesYellowForRed(List<PaperRun> oneWay) {
    Claim claim =
        new Claim(
            "Faster one-way switching lowers the weighted first moment of yellow cells, and raises"
                + " that of red cells.");
    Function<PaperRun, ValueWithError> yellow = run -> run.last(YELLOW, WEIGHTED_M1);
    Function<PaperRun, ValueWithError> red = run -> run.last(RED, WEIGHTED_M1);
    for (List<PaperRun> runs : PaperRun.acrossSwitching(oneWay)) {
      PaperRun slow = runs.get(0);
      PaperRun fast = runs.get(runs.size() - 1);
      double fall = yellow.apply(slow).above(yellow.apply(fast));
      double rise = red.apply(fast).above(red.apply(slow));
      List<PaperRun> ends = List.of(slow, fast);
      claim.addCase(
          slow.setting(),
          ifClearlyPositive(Math.min(fall, rise)),
          "Yellow is %s; red is %s".formatted(along(ends, yellow), along(ends, red)));
    }
    return claim;
  }

  static Claim yellowDecaysExponentially(List<PaperRun> oneWay) {
    Claim claim =
        new Claim(
            "With one-way switching, the weighted first moment of yellow cells falls like exp(−p t).");
    for (PaperRun run : oneWay) {
      double logSize = Math.log(run.snapshots().at().get(run.snapshots().last()));
      double least = run.y0() * Math.exp(-run.p() * logSize);
      // Under selection t is shorter than ln N, but no shorter than if every cell had rate s.
      double most = run.y0() * Math.exp(-run.p() * logSize / run.sY());
      ValueWithError found = run.last(YELLOW, WEIGHTED_M1);
      ValueWithError nearest =
          ValueWithError.exactly(Math.max(least, Math.min(most, found.value())));
      double gap = Math.abs(found.above(nearest));
      // A noisy value fits any law. To count, it must resolve both the fall and what is left.
      boolean sharp = CLEAR * found.se() < CLOSE * Math.min(least, run.y0() - most);
      claim.addCase(
          run.setting() + ", " + run.switching(),
          gap > CLEAR ? FAILS : gap >= 0 && sharp ? HOLDS : UNDECIDED,
          "It is %s, where the claim gives %s"
              .formatted(found, typeset(least) + (most > least ? " to " + typeset(most) : "")));
    }
    return claim;
  }

  static Claim approximationsMatch(List<PaperRun> runs) {
    Map<String, Map<PaperRun, Double>> errors = new TreeMap<>();
    for (PaperRun run : runs) {
      double total = run.last(ALL, WEIGHTED_M1).value();
      for (Subpopulation cells : PaperRun.POSITIVE_CLASSES) {
        double found = run.last(cells, WEIGHTED_M1).value();
        for (var method : run.of(cells, WEIGHTED_M1).theory.byName().entrySet()) {
          double error = Math.abs(method.getValue()[run.snapshots().last()] - found) / total;
          errors
              .computeIfAbsent(method.getKey(), key -> new LinkedHashMap<>())
              .merge(run, error, Math::max);
        }
      }
    }
    errors.keySet().removeIf(method -> !method.startsWith("paper_"));
    Claim claim =
        new Claim(
            "The approximations of the weighted first moments match the simulation well, which is"
                + " taken here as within %s%% of the total moment."
                    .formatted(typeset(100 * CLOSE)));
    errors.forEach(
        (method, byRun) -> {
          var worst = Collections.max(byRun.entrySet(), Map.Entry.comparingByValue());
          long close = byRun.values().stream().filter(error -> error <= CLOSE).count();
          claim.addCase(
              "Approximation “" + Labels.method(method).source() + "”",
              close == byRun.size() ? HOLDS : FAILS,
              "It is that close at %s of %s points. Its largest error is %s%%, with %s, %s"
                  .formatted(
                      close,
                      byRun.size(),
                      typeset(100 * worst.getValue(), 2),
                      worst.getKey().setting(),
                      worst.getKey().switching()));
        });
    return claim;
  }

  private static Judgement ifClearlyPositive(double standardErrors) {
    return standardErrors > CLEAR ? HOLDS : standardErrors < -CLEAR ? FAILS : UNDECIDED;
  }

  private static Judgement unlessRefuted(double standardErrors) {
    return standardErrors <= CLEAR ? HOLDS : standardErrors > CLEAR ? FAILS : UNDECIDED;
  }

  private static String along(List<PaperRun> runs, Function<PaperRun, ValueWithError> value) {
    return runs.stream()
        .map(run -> value.apply(run) + " at " + run.switching())
        .collect(joining(", "));
  }
}
