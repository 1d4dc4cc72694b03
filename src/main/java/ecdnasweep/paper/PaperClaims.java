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
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Judges the paper's claims. No verdict is written here: each follows from the runs given. */
final class PaperClaims {
  /** In standard errors. Chance exceeds it in about one of 16,000 comparisons. */
  static final int CLEAR = 4;

  /** The largest relative error that counts as a good match. */
  private static final double CLOSE = 0.1;

  private PaperClaims() {}

  static List<Claim> judge(Function<PaperJob, List<PaperRun>> runs) {
    List<PaperRun> fractions = runs.apply(PaperJob.FIGURE_2AB);
    List<PaperRun> distributions = runs.apply(PaperJob.FIGURE_2CD);
    List<PaperRun> species = runs.apply(PaperJob.FIGURE_3);
    List<PaperRun> oneWay = both(runs.apply(PaperJob.FIGURE_4), runs.apply(PaperJob.FIGURE_5));
    List<PaperRun> twoWay = runs.apply(PaperJob.FIGURE_6);
    List<PaperRun> figure2 = both(fractions, distributions);
    List<PaperRun> unequal = figure2.stream().filter(run -> !run.hasEqualFitness()).toList();
    List<PaperRun> fastTwoWay = fractions.stream().filter(r -> r.sY() == 1 && r.p() > 0.1).toList();
    return List.of(
        switchingIsInvisible(figure2.stream().filter(PaperRun::hasEqualFitness).toList()),
        intermediateSwitchingIsBest(both(unequal, runs.apply(PaperJob.CLAIMS))),
        mixCellsFade(species),
        mixCellsCanDominate(both(twoWay, fastTwoWay)),
        switchingTradesYellowForRed(oneWay),
        yellowDecaysExponentially(oneWay),
        approximationsMatch(both(species, both(oneWay, twoWay))));
  }

  static Claim switchingIsInvisible(List<PaperRun> equalFitness) {
    Cases cases = new Cases();
    for (List<PaperRun> runs : PaperRun.acrossSwitching(equalFitness)) {
      double free = largestShift(runs, FREE, FRACTION);
      double mean = largestShift(runs, POSITIVE, MEAN_COPIES);
      double variance = largestShift(runs, POSITIVE, VAR_COPIES);
      cases.add(
          runs.get(0).setting(),
          unlessRefuted(Math.max(free, Math.max(mean, variance))),
          "Against p = 0, switching moves the free fraction by at most %s standard errors, the"
                  .formatted(typeset(free, 2))
              + " mean copy number of positive cells by %s, and its variance by %s"
                  .formatted(typeset(mean, 2), typeset(variance, 2)));
    }
    return cases.claim(
        "With equal fitness, switching changes neither the fraction of free cells nor the copy"
            + " numbers of positive cells.");
  }

  private static double largestShift(List<PaperRun> runs, Subpopulation cells, Statistic what) {
    ValueWithError without = runs.get(0).last(cells, what);
    return runs.stream()
        .mapToDouble(run -> Math.abs(run.last(cells, what).above(without)))
        .max()
        .orElse(Double.NaN);
  }

  static Claim intermediateSwitchingIsBest(List<PaperRun> unequalFitness) {
    Cases cases = new Cases();
    Function<PaperRun, ValueWithError> free = run -> run.last(FREE, FRACTION);
    var fewest = comparingDouble((PaperRun run) -> free.apply(run).value());
    for (List<PaperRun> runs : PaperRun.acrossSwitching(unequalFitness)) {
      PaperRun end = Collections.min(List.of(runs.get(0), runs.get(runs.size() - 1)), fewest);
      PaperRun middle = Collections.min(runs.subList(1, runs.size() - 1), fewest);
      cases.add(
          runs.get(0).setting(),
          ifClearlyPositive(free.apply(end).above(free.apply(middle))),
          "The free fraction is " + along(runs, free));
    }
    return cases.claim(
        "With unequal fitness, intermediate switching leaves the fewest free cells.");
  }

  static Claim mixCellsFade(List<PaperRun> species) {
    Cases cases = new Cases();
    for (PaperRun run : species) {
      Snapshots sizes = run.snapshots();
      int early = sizes.last() / 2;
      ValueWithError before = mixShare(run, early);
      ValueWithError after = mixShare(run, sizes.last());
      cases.add(
          run.setting(),
          ifClearlyPositive(before.surelyAbove(after)),
          "Their share is %s at %s, and %s at %s"
              .formatted(before, sizes.describe(early), after, sizes.describe(sizes.last())));
    }
    return cases.claim(
        "Without switching, mix cells are not maintained: their share of the positive cells falls.");
  }

  static Claim mixCellsCanDominate(List<PaperRun> twoWay) {
    Cases cases = new Cases();
    Function<PaperRun, ValueWithError> share = run -> mixShare(run, run.snapshots().last());
    for (List<PaperRun> runs : PaperRun.acrossSwitching(twoWay)) {
      double lead =
          runs.stream()
              .mapToDouble(run -> share.apply(run).above(ValueWithError.exactly(0.5)))
              .max()
              .orElse(Double.NaN);
      cases.add(
          runs.get(0).setting(), ifClearlyPositive(lead), "Their share is " + along(runs, share));
    }
    return cases.claim(
        "With two-way switching, mix cells persist and can be the majority of the positive cells.");
  }

  private static ValueWithError mixShare(PaperRun run, int snapshot) {
    return run.at(snapshot, MIX, FRACTION).shareOf(run.at(snapshot, POSITIVE, FRACTION));
  }

  static Claim switchingTradesYellowForRed(List<PaperRun> oneWay) {
    Cases cases = new Cases();
    Function<PaperRun, ValueWithError> yellow = run -> run.last(YELLOW, WEIGHTED_M1);
    Function<PaperRun, ValueWithError> red = run -> run.last(RED, WEIGHTED_M1);
    for (List<PaperRun> runs : PaperRun.acrossSwitching(oneWay)) {
      PaperRun slow = runs.get(0);
      PaperRun fast = runs.get(runs.size() - 1);
      double fall = yellow.apply(slow).above(yellow.apply(fast));
      double rise = red.apply(fast).above(red.apply(slow));
      List<PaperRun> ends = List.of(slow, fast);
      cases.add(
          slow.setting(),
          ifClearlyPositive(Math.min(fall, rise)),
          "Yellow is %s; red is %s".formatted(along(ends, yellow), along(ends, red)));
    }
    return cases.claim(
        "Faster one-way switching lowers the weighted first moment of yellow cells, and raises"
            + " that of red cells.");
  }

  static Claim yellowDecaysExponentially(List<PaperRun> oneWay) {
    Cases cases = new Cases();
    for (PaperRun run : oneWay) {
      double logSize = Math.log(run.snapshots().at()[run.snapshots().last()]);
      double least = run.y0() * Math.exp(-run.p() * logSize);
      // Under selection t is shorter than ln N, but no shorter than if every cell had rate s.
      double most = run.y0() * Math.exp(-run.p() * logSize / run.sY());
      ValueWithError found = run.last(YELLOW, WEIGHTED_M1);
      ValueWithError nearest =
          ValueWithError.exactly(Math.max(least, Math.min(most, found.value())));
      double gap = Math.abs(found.above(nearest));
      // A noisy value fits any law. To count, it must resolve both the fall and what is left.
      boolean sharp = CLEAR * found.se() < CLOSE * Math.min(least, run.y0() - most);
      cases.add(
          run.setting() + ", " + run.switching(),
          gap > CLEAR ? FAILS : gap >= 0 && sharp ? HOLDS : UNDECIDED,
          "It is %s, where the claim gives %s"
              .formatted(found, typeset(least) + (most > least ? " to " + typeset(most) : "")));
    }
    return cases.claim(
        "With one-way switching, the weighted first moment of yellow cells falls like exp(−p t).");
  }

  static Claim approximationsMatch(List<PaperRun> runs) {
    Map<String, Map<PaperRun, Double>> errors = new TreeMap<>();
    for (PaperRun run : runs) {
      double total = run.last(ALL, WEIGHTED_M1).value();
      for (Subpopulation cells : List.of(YELLOW, RED, MIX)) {
        ValueWithError found = run.last(cells, WEIGHTED_M1);
        run.of(cells, WEIGHTED_M1)
            .predictions
            .forEach(
                (method, prediction) -> {
                  if (method.startsWith("paper_")) {
                    double miss = prediction.values[run.snapshots().last()] - found.value();
                    errors
                        .computeIfAbsent(method, key -> new LinkedHashMap<>())
                        .merge(run, Math.abs(miss) / total, Math::max);
                  }
                });
      }
    }
    Cases cases = new Cases();
    errors.forEach(
        (method, byRun) -> {
          var worst = Collections.max(byRun.entrySet(), Map.Entry.comparingByValue());
          long close = byRun.values().stream().filter(error -> error <= CLOSE).count();
          cases.add(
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
    return cases.claim(
        "The approximations of the weighted first moments match the simulation well, which is"
            + " taken here as within %s%% of the total moment.".formatted(typeset(100 * CLOSE)));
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

  private static List<PaperRun> both(List<PaperRun> some, List<PaperRun> others) {
    return Stream.concat(some.stream(), others.stream()).toList();
  }

  private static final class Cases {
    private final List<Judgement> judgements = new ArrayList<>();
    private final List<String> evidence = new ArrayList<>();

    void add(String setting, Judgement judgement, String reason) {
      judgements.add(judgement);
      evidence.add(
          "%s: %s. %s.".formatted(setting, judgement.label().toLowerCase(Locale.ROOT), reason));
    }

    Claim claim(String statement) {
      return new Claim(statement, Judgement.ofCases(judgements), evidence);
    }
  }
}
