package ecdnasweep.cli;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitSummary;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.inference.result.FitVerdict;
import ecdnasweep.inference.result.PowerFindings;
import ecdnasweep.inference.result.PowerTables;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitPower;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;

/** Prints a finished fit, cohort or {@code power}: its verdict, a table, and its warnings. */
record FitPrinter(FitJob job, PrintWriter out) {
  private static final int MOST_ROWS = 50;

  void print(ResultsFolder folder) {
    if (job.power() != null) {
      PowerFindings findings = PowerFindings.read(folder, job);
      print(new FitSummary(findings.answer(), findings.warnings()), power(findings), List.of());
      return;
    }
    List<FitResult> results = FitResult.readAll(folder, job);
    FitSummary summary = FitSummary.of(results);
    if (job.hasDatasets()) {
      String rest =
          "The tables have " + Words.count(results.size() - MOST_ROWS, "more dataset") + ".";
      print(summary, cohort(results), results.size() > MOST_ROWS ? List.of(rest) : List.of());
    } else {
      print(summary, estimates(results.get(0)), results.get(0).findings().account());
    }
  }

  private void print(FitSummary summary, TextTable table, List<String> account) {
    summary.verdict().stream().map(TextTable::printable).forEach(out::println);
    out.println();
    table.print(out);
    out.println();
    account.stream().map(TextTable::printable).forEach(out::println);
    summary.warnings().forEach(warning -> out.println("Warning: " + TextTable.printable(warning)));
    out.println();
  }

  /** The most probable model comes first. */
  private TextTable estimates(FitResult result) {
    String first = job.hasModels() ? "model: parameter" : "parameter";
    TextTable table = new TextTable(first, "median", "mean", "2.5%", "97.5%", "prior");
    for (ModelOdds model : result.models()) {
      for (PosteriorEstimate estimate : result.estimatesOf(model.model())) {
        table.add(
            (job.hasModels() ? estimate.model() + ": " : "") + estimate.parameter(),
            TextTable.brief(estimate.median()),
            TextTable.brief(estimate.mean()),
            TextTable.brief(estimate.low()),
            TextTable.brief(estimate.high()),
            estimate.prior(job).map(Prior::describe).orElse("follows from the others"));
      }
    }
    return table;
  }

  private TextTable cohort(List<FitResult> results) {
    TextTable table = new TextTable("dataset", "verdict", "median (95% interval)");
    for (FitResult result :
        results.stream().filter(own -> !own.models().isEmpty()).limit(MOST_ROWS).toList()) {
      // A misfit may be the most probable, but its estimates are of no use.
      var fitting = result.models().stream().filter(own -> Boolean.TRUE.equals(own.fits()));
      ModelOdds best = fitting.findFirst().orElse(result.best());
      String model = "%s (%s) ".formatted(best.model(), Numbers.decimals(best.probability(), 2));
      String verdict = best.isMisfit() ? "does not fit" : "fits";
      String estimates =
          result.estimatesOf(best.model()).stream()
              .map(e -> e.parameter() + " " + FitVerdict.interval(e.median(), e.low(), e.high()))
              .collect(Collectors.joining(", "));
      table.add(
          result.dataset(),
          (job.hasModels() ? model : "") + (best.fits() == null ? "not checked" : verdict),
          best.isMisfit() ? "not to be trusted" : estimates);
    }
    return table;
  }

  private TextTable power(PowerFindings findings) {
    TextTable table = new TextTable("truth", "design", "of", "favoured", "covered", "width");
    for (int index = 0; index < Math.min(MOST_ROWS, findings.plans().size()); index++) {
      FitPower.Plan plan = findings.plans().get(index);
      String truth = findings.truth(plan).isEmpty() ? "drawn" : findings.truth(plan);
      String design = findings.design(plan);
      for (PowerTables.Power row : findings.power()) {
        if (row.plan() == index && job.models().size() > 1) {
          table.add(truth, design, row.model(), Numbers.decimals(row.favoured(), 2), "", "");
        }
      }
      for (PowerTables.Recovery row : findings.recovery()) {
        if (row.plan() == index) {
          String covered = Numbers.decimals(row.covered(), 3);
          table.add(truth, design, row.parameter(), "", covered, TextTable.brief(row.width()));
        }
      }
    }
    return table;
  }
}
