package ecdnasweep.inference.result;

import ecdnasweep.job.FitJob;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;

/** What a finished fit, cohort or {@code power} says, in lines. The first is its finding. */
public record FitSummary(List<String> verdict, List<String> warnings) {

  public static FitSummary read(ResultsFolder folder, FitJob job) {
    if (job.power() != null) {
      PowerFindings findings = PowerFindings.read(folder, job);
      return new FitSummary(findings.answer(), findings.warnings());
    }
    return of(FitResult.readAll(folder, job));
  }

  /** With the result of each dataset. */
  public static FitSummary of(List<FitResult> results) {
    FitJob job = results.get(0).job();
    if (!job.hasDatasets()) {
      Findings findings = results.get(0).findings();
      return new FitSummary(findings.verdict(), findings.warnings());
    }
    List<String> warnings = new ArrayList<>();
    List<String> misfits = new ArrayList<>();
    for (FitResult result : results) {
      if (result.models().isEmpty()) {
        warnings.add(result.dataset() + " could not be fitted. " + result.diagnostics().failure());
      } else if (result.best().isMisfit()) {
        misfits.add(result.dataset());
      }
    }
    String model = job.models().size() > 1 ? "The most probable model" : "The model";
    String all = Words.count(results.size() - warnings.size(), "dataset");
    List<String> verdict = new ArrayList<>();
    verdict.add(
        misfits.isEmpty()
            ? "%s fits each of the %s.".formatted(model, all)
            : "%s does not fit %d of the %s: %s."
                .formatted(model, misfits.size(), all, Words.list(misfits)));
    verdict.addAll(Findings.approximation(job));
    var early = results.stream().filter(FitResult::endedEarly).map(FitResult::dataset).toList();
    if (!early.isEmpty()) {
      warnings.add(
          "The draws were too few for "
              + Words.list(early)
              + ". Raise fit.draws, and add --extend.");
    }
    return new FitSummary(verdict, warnings);
  }
}
