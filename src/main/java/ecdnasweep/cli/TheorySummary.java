package ecdnasweep.cli;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Words;
import ecdnasweep.theory.Agreement;
import ecdnasweep.theory.TheoryRun;
import ecdnasweep.theory.TheoryTables;
import ecdnasweep.theory.Verdict;
import ecdnasweep.theory.Verdict.Finding;
import ecdnasweep.theory.Verdict.Standing;
import ecdnasweep.theory.solver.Method;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What {@code theory} prints at its end. */
record TheorySummary(Verdict verdict, SweepJob job, ResultsFolder folder) {
  /** With fewer realisations, even a gross fault may pass. */
  private static final int FEW_REALISATIONS = 100;

  private static final int MOST_POINTS_SHOWN = 20;

  void print(PrintWriter out) {
    if (TheoryRun.isUnsimulated(folder)) {
      printFractions(out);
      printOmissions(out);
      printQuery("SELECT * FROM theory WHERE statistic = 'fraction' LIMIT 20", out);
      out.printf("%nSolved without a run, so there is no verdict. The tables are in %s.%n", folder);
      return;
    }
    printMethods(out);
    printOmissions(out);
    printQuery(comparingQuery(), out);
    out.println();
    if (job.engine() == EngineChoice.SCALED) {
      out.printf(
          "The run is approximate (engine = scaled). Its expected counts are right at any time, and are tested there; at a size, only up to %s.%n",
          Words.count(job.follow(), "cell"));
    }
    verdict.exact().ifPresentOrElse(exact -> printVerdict(exact, out), () -> printNoVerdict(out));
  }

  /** Those of the master equation, at the stop. */
  private void printFractions(PrintWriter out) {
    List<Point> shown = job.points().stream().limit(MOST_POINTS_SHOWN).toList();
    List<Setting> varied =
        job.columns().stream()
            .filter(column -> shown.stream().map(column::valueIn).distinct().count() > 1)
            .toList();
    List<String> parts =
        Subpopulation.partition(job.types()).stream().map(Subpopulation::label).toList();
    String at = SweepTables.snapshotColumn(job.recording().clock());
    Map<Integer, List<String>> rows = new TreeMap<>();
    folder
        .read(TheoryTables.THEORY)
        .points(point -> point < shown.size())
        .forEach(
            row -> {
              String method = row.requireText("method");
              if (row.getDouble(at) == job.recording().stop()
                  && Statistic.FRACTION.label().equals(row.getText("statistic"))
                  && parts.contains(row.requireText("subpopulation"))
                  && !method.equals(Method.PAPER_FREE.label())) {
                rows.computeIfAbsent(row.getInt("point"), point -> describe(point, varied, method))
                    .add(TextTable.brief(row.getDouble("value")));
              }
            });
    if (rows.isEmpty()) {
      return;
    }
    List<String> headers = new ArrayList<>(List.of("point"));
    varied.forEach(column -> headers.add(column.name()));
    headers.add("method");
    headers.addAll(parts);
    TextTable table = new TextTable(headers);
    rows.values().forEach(table::add);
    String some =
        ", for the first " + shown.size() + " of " + Words.count(job.points().size(), "point");
    out.printf(
        "Expected fractions of the cells at the stop%s:%n",
        shown.size() < job.points().size() ? some : "");
    table.print(out);
  }

  private List<String> describe(int point, List<Setting> varied, String method) {
    List<String> cells = new ArrayList<>(List.of(Integer.toString(point)));
    varied.forEach(column -> cells.add(TextTable.text(column.valueIn(job.points().get(point)))));
    cells.add(method);
    return cells;
  }

  private void printOmissions(PrintWriter out) {
    verdict
        .omitted()
        .forEach(
            (note, omitted) ->
                out.printf(
                    "%s %s %s (first: point %s).%n",
                    Words.count(omitted.getCount(), "point"),
                    omitted.getCount() == 1 ? "was" : "were",
                    note,
                    omitted.getMin()));
  }

  private void printMethods(PrintWriter out) {
    List<Standing> standings = verdict.standings();
    if (standings.isEmpty()) {
      return;
    }
    TextTable table =
        new TextTable(
            "method", "points", "off the simulation", "in doubt", "furthest off", "mse", "max_z");
    for (Standing standing : standings) {
      List<Finding> off =
          standing.differing().isEmpty() ? standing.doubtful() : standing.differing();
      Finding worst = off.isEmpty() ? null : off.get(0);
      table.add(
          standing.method(),
          standing.points(),
          standing.tests() > 0 ? Integer.valueOf(standing.differing().size()) : null,
          standing.tests() > 0 ? Integer.valueOf(standing.doubtful().size()) : null,
          worst == null ? null : describe(worst),
          worst == null ? null : TextTable.brief(worst.agreement().mse()),
          worst == null ? null : TextTable.brief(worst.agreement().maxZ()));
    }
    table.print(out);
    if (standings.stream().anyMatch(standing -> !standing.doubtful().isEmpty())) {
      out.println(
          "In doubt: the gap is many standard errors (max_z), but a few rare, lucky realisations could close it. A run that lacks them also has too small a standard error. More realisations would tell.");
    }
    if (standings.stream().anyMatch(standing -> !standing.isExact())) {
      out.println(
          "Every method but exact is an approximation, and is expected to be off at times.");
    }
  }

  private String comparingQuery() {
    if (verdict.standings().isEmpty()) {
      return "SELECT * FROM theory_skipped LIMIT 20";
    }
    return verdict.disagrees()
        ? "SELECT * FROM agreement WHERE method = 'exact' AND tests > 0 ORDER BY min_p LIMIT 20"
        : "SELECT * FROM agreement WHERE statistic = 'weighted_m1' ORDER BY mse DESC LIMIT 20";
  }

  private void printQuery(String query, PrintWriter out) {
    out.printf("%nTry: %s sql %s \"%s\"%n", Hints.command(), Hints.quote(folder.toString()), query);
  }

  private void printVerdict(Standing exact, PrintWriter out) {
    String basis =
        "%s, with a %s%% chance of any false alarm"
            .formatted(
                Words.count(exact.tests(), "comparison"),
                TextTable.brief(100 * Verdict.FALSE_ALARM));
    String points = Words.count(exact.points(), "exactly solved point");
    if (verdict.disagrees()) {
      out.printf(
          "Verdict: the simulation DISAGREES with the exact solution at %s of %s (%s).%n",
          exact.differing().size(), points, basis);
      out.printf(
          "The clearest case is %s. Do not rely on these results, and please report the job.%n",
          describe(exact.differing().get(0)));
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
    boolean solved = verdict.standings().stream().anyMatch(Standing::isExact);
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
