package ecdnasweep.cli;

import ecdnasweep.job.SweepJob;
import ecdnasweep.text.Words;
import ecdnasweep.theory.Verdict;
import ecdnasweep.theory.Verdict.Finding;
import ecdnasweep.theory.Verdict.Standing;
import ecdnasweep.theory.comparison.Agreement;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** What {@code theory} prints at its end. */
record TheorySummary(Verdict verdict, SweepJob job, String location) {
  /** With fewer realisations, even a gross fault may pass. */
  private static final int FEW_REALISATIONS = 100;

  void print(PrintWriter out) {
    printMethods(out);
    verdict
        .omitted()
        .forEach(
            (omission, omitted) ->
                out.printf(
                    "%s %s %s (first: point %s).%n",
                    Words.count(omitted.points(), "point"),
                    omitted.points() == 1 ? "was" : "were",
                    omission.reason(),
                    omitted.first()));
    printQuery(out);
    out.println();
    verdict.exact().ifPresentOrElse(exact -> printVerdict(exact, out), () -> printNoVerdict(out));
  }

  private void printMethods(PrintWriter out) {
    List<Standing> standings = verdict.standings();
    if (standings.isEmpty()) {
      return;
    }
    TextTable table =
        new TextTable("method", "points", "off the simulation", "furthest off", "mse");
    for (Standing standing : standings) {
      Finding worst = standing.differing() > 0 ? standing.worst() : null;
      table.add(
          standing.method().label(),
          standing.points(),
          standing.tests() > 0 ? Integer.valueOf(standing.differing()) : null,
          worst == null ? null : describe(worst),
          worst == null ? null : TextTable.brief(worst.agreement().mse()));
    }
    table.print(out);
    printUnsettled(standings, out);
    if (standings.stream().anyMatch(standing -> !standing.method().isExact())) {
      out.println(
          "Every method but exact is an approximation, and is expected to be off at times.");
    }
  }

  /** A reader of the table would take such a gap for a fault that the summary has missed. */
  private static void printUnsettled(List<Standing> standings, PrintWriter out) {
    boolean any = false;
    for (Standing standing : standings) {
      Finding gap = standing.unsettled();
      if (gap != null) {
        any = true;
        out.printf(
            Locale.ROOT,
            "Not counted as off: %s has max_z %.1f for %s.%n",
            standing.method().label(),
            gap.agreement().maxZ(),
            describe(gap));
      }
    }
    if (any) {
      out.println(
          "Rare, lucky realisations could close such a gap, and a run that lacks them also has too small a standard error. More realisations would tell.");
    }
  }

  private void printQuery(PrintWriter out) {
    String query =
        verdict.standings().isEmpty()
            ? "SELECT * FROM theory_skipped LIMIT 20"
            : verdict.disagrees()
                ? "SELECT * FROM agreement WHERE method = 'exact' AND tests > 0 ORDER BY min_p LIMIT 20"
                : "SELECT * FROM agreement WHERE statistic = 'weighted_m1' ORDER BY mse DESC LIMIT 20";
    out.printf("%nTry: %s sql %s \"%s\"%n", Hints.command(), Hints.quote(location), query);
  }

  private void printVerdict(Standing exact, PrintWriter out) {
    String basis =
        "%s, with a %s%% chance of any false alarm"
            .formatted(
                Words.count(exact.tests(), "comparison"),
                TextTable.brief(100 * Verdict.FALSE_ALARM));
    String points = Words.count(exact.points(), "exactly solved point");
    Finding worst = exact.worst();
    if (verdict.disagrees() && worst != null) {
      out.printf(
          "Verdict: the simulation DISAGREES with the exact solution at %s of %s (%s).%n",
          exact.differing(), points, basis);
      out.printf(
          "The clearest case is %s. Do not rely on these results, and please report the job.%n",
          describe(worst));
      return;
    }
    out.printf(
        "Verdict: the simulation agrees with the exact solution at %s (%s).%n", points, basis);
    if (job.realisations() < FEW_REALISATIONS) {
      out.printf(
          "That says little with only %s realisations: run %s or more.%n",
          job.realisations(), 10 * FEW_REALISATIONS);
    }
  }

  private void printNoVerdict(PrintWriter out) {
    boolean solved = verdict.standings().stream().anyMatch(s -> s.method().isExact());
    out.println(
        solved
            ? "No verdict: a comparison needs at least two realisations."
            : "No verdict: no point has an exact solution. Under selection or death it needs"
                + " stop.time, and no record.sample.");
  }

  private static String describe(Finding finding) {
    Agreement curve = finding.agreement();
    return "%s of %s cells at point %s"
        .formatted(curve.statistic(), curve.subpopulation(), finding.point());
  }
}
