package ecdnasweep.inference.result;

import ecdnasweep.inference.result.FitVerdict.Grade;
import ecdnasweep.job.FitJob;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Says what the fits of many datasets found, each under its most probable model. */
public record CohortFindings(FitJob job, List<FitResult> results) implements FitSummary {

  public List<String> datasets(Grade grade) {
    return datasets(own -> own.verdict().grade() == grade);
  }

  private List<String> datasets(Predicate<FitResult> test) {
    return results.stream().filter(test).map(FitResult::dataset).toList();
  }

  @Override
  public List<String> verdict() {
    String model = job.models().size() > 1 ? "The most probable model" : "The model";
    String all = Words.count(results.size() - datasets(Grade.FAILED).size(), "dataset");
    List<String> lines = new ArrayList<>();
    for (Grade grade : List.of(Grade.BAD, Grade.DOUBTFUL)) {
      List<String> own = datasets(grade);
      String says = grade == Grade.BAD ? "does not fit" : "is in doubt for";
      if (!own.isEmpty()) {
        lines.add(
            "%s %s %d of the %s: %s.".formatted(model, says, own.size(), all, Words.list(own)));
      }
    }
    if (lines.isEmpty()) {
      boolean none = datasets(Grade.GOOD).isEmpty();
      lines.add(none ? "No dataset could be fitted." : model + " fits each of the " + all + ".");
    }
    lines.addAll(Findings.approximation(job));
    return lines;
  }

  @Override
  public List<Table> tables() {
    Table table = new Table("Datasets", "Dataset", "Verdict", "Median (95% interval)");
    for (FitResult result : results.stream().filter(own -> !own.models().isEmpty()).toList()) {
      var best = result.best();
      String model = "%s (%s) ".formatted(best.model(), Numbers.decimals(best.probability(), 2));
      String estimates =
          result.bestEstimates().stream()
              .map(own -> own.parameter() + " " + own.inWords())
              .collect(Collectors.joining(", "));
      // Where the most probable model does not fit, the headline names the best that does.
      String misfit = job.models().size() > 1 ? result.verdict().headline() : "not to be trusted";
      table.add(
          result.dataset(),
          (job.hasModels() ? model : "") + result.verdict().grade().words,
          best.isMisfit() ? misfit : estimates);
    }
    return List.of(table);
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (FitResult result : results.stream().filter(own -> own.models().isEmpty()).toList()) {
      warnings.add(result.dataset() + " could not be fitted. " + result.diagnostics().failure());
    }
    String early = Words.list(datasets(FitResult::endedEarly));
    if (!early.isEmpty()) {
      warnings.add("The draws were too few for " + early + ". Raise fit.draws, and add --extend.");
    }
    return warnings;
  }
}
