package ecdnasweep.inference;

import ecdnasweep.job.FitJob;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** What a finished fit, cohort or {@code power} says, in lines. The first is its finding. */
public record FitSummary(List<String> verdict, List<String> warnings) {

  public static FitSummary read(ResultsFolder folder, FitJob job) {
    if (job.power() != null) {
      PowerFindings findings = PowerFindings.read(folder, job);
      return new FitSummary(findings.answer(), findings.warnings());
    }
    return of(job, StoredFit.readAll(folder, job));
  }

  /** With the result of each dataset. */
  public static FitSummary of(FitJob job, List<FitResult> results) {
    if (!job.hasDatasets()) {
      Findings findings = new Findings(job, results.get(0));
      return new FitSummary(findings.verdict(), findings.warnings());
    }
    List<String> failed = names(results, result -> result.models().isEmpty());
    List<String> misfits =
        names(
            results,
            own ->
                !own.models().isEmpty()
                    && new FitVerdict(job, own).grade() == FitVerdict.Grade.BAD);
    String model = job.models().size() > 1 ? "The most probable model" : "The model";
    String all = Words.count(results.size() - failed.size(), "dataset");
    List<String> warnings = new ArrayList<>();
    for (FitResult result : results) {
      if (result.models().isEmpty()) {
        warnings.add(result.dataset() + " could not be fitted. " + result.diagnostics().failure());
      }
    }
    List<String> early = names(results, own -> own.diagnostics().endedEarly());
    if (!early.isEmpty()) {
      warnings.add(
          "The draws were too few for %s. Raise fit.draws, and add --extend."
              .formatted(Words.list(early)));
    }
    List<String> verdict = new ArrayList<>(Findings.approximation(job));
    verdict.add(
        0,
        misfits.isEmpty()
            ? "%s fits each of the %s.".formatted(model, all)
            : "%s does not fit %d of the %s: %s."
                .formatted(model, misfits.size(), all, Words.list(misfits)));
    return new FitSummary(verdict, warnings);
  }

  private static List<String> names(List<FitResult> results, Predicate<FitResult> test) {
    return results.stream().filter(test).map(FitResult::dataset).toList();
  }
}
