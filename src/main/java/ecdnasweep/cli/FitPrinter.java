package ecdnasweep.cli;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.Findings;
import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.FitSummary;
import ecdnasweep.inference.FitVerdict;
import ecdnasweep.inference.ModelOdds;
import ecdnasweep.inference.PosteriorEstimate;
import ecdnasweep.inference.PowerFindings;
import ecdnasweep.inference.PowerTables;
import ecdnasweep.inference.StoredFit;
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
    List<FitResult> results = StoredFit.readAll(folder, job);
    FitSummary summary = FitSummary.of(job, results);
    if (job.hasDatasets()) {
      String rest =
          "The tables have " + Words.count(results.size() - MOST_ROWS, "more dataset") + ".";
      print(summary, cohort(results), results.size() > MOST_ROWS ? List.of(rest) : List.of());
    } else {
      print(summary, estimates(results.get(0)), new Findings(job, results.get(0)).account());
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
    for (ModelOdds model : FitVerdict.ranked(result.models())) {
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
      List<ModelOdds> ranked = FitVerdict.ranked(result.models());
      ModelOdds best =
          ranked.stream()
              .filter(own -> Boolean.TRUE.equals(own.fits()))
              .findFirst()
              .orElse(ranked.get(0));
      Boolean fits = best.fits();
      table.add(
          result.dataset(),
          (job.hasModels()
                  ? "%s (%s) ".formatted(best.model(), Numbers.decimals(best.probability(), 2))
                  : "")
              + (fits == null ? "not checked" : fits ? "fits" : "does not fit"),
          Boolean.FALSE.equals(fits)
              ? "not to be trusted"
              : result.estimatesOf(best.model()).stream()
                  .map(
                      own ->
                          "%s %s (%s to %s)"
                              .formatted(
                                  own.parameter(),
                                  Numbers.brief(own.median()),
                                  Numbers.brief(own.low()),
                                  Numbers.brief(own.high())))
                  .collect(Collectors.joining(", ")));
    }
    return table;
  }

  private TextTable power(PowerFindings findings) {
    TextTable table = new TextTable("truth", "design", "of", "favoured", "covered", "width");
    List<FitPower.Plan> plans = findings.planned().plans();
    for (int index = 0; index < Math.min(MOST_ROWS, plans.size()); index++) {
      String truth = PowerFindings.truth(job, plans.get(index)).replaceFirst("^ with ", "");
      String design = findings.design(plans.get(index));
      for (PowerTables.Power row : findings.power()) {
        if (row.plan() == index && job.models().size() > 1) {
          table.add(
              truth.isEmpty() ? "drawn" : truth,
              design,
              row.model(),
              Numbers.decimals(row.favoured(), 2),
              "",
              "");
        }
      }
      for (PowerTables.Recovery row : findings.recovery()) {
        if (row.plan() == index) {
          table.add(
              truth.isEmpty() ? "drawn" : truth,
              design,
              row.parameter(),
              "",
              Numbers.decimals(row.covered(), 3),
              TextTable.brief(row.width()));
        }
      }
    }
    return table;
  }
}
