package ecdnasweep.inference.result;

import ecdnasweep.job.FitJob;
import ecdnasweep.store.run.ResultsFolder;
import java.util.ArrayList;
import java.util.List;

/** What a finished fit, cohort or {@code power} says, alike on the terminal and on its page. */
public sealed interface FitSummary permits Findings, CohortFindings, PowerFindings {

  /** Rows of text, for a reader. */
  record Table(String title, List<String> header, List<List<String>> rows) {
    /** With no rows yet. */
    public Table(String title, String... header) {
      this(title, List.of(header), new ArrayList<>());
    }

    public void add(String... cells) {
      rows.add(List.of(cells));
    }
  }

  static FitSummary read(ResultsFolder folder, FitJob job) {
    if (job.power() != null) {
      return PowerFindings.read(folder, job);
    }
    List<FitResult> results = FitResult.readAll(folder, job);
    return job.hasDatasets() ? new CohortFindings(job, results) : results.get(0).findings();
  }

  /** The first line is the finding. */
  List<String> verdict();

  List<Table> tables();

  /** The data, the draws and the method, where there is one dataset. */
  default List<String> account() {
    return List.of();
  }

  /** The gravest comes first. */
  List<String> warnings();
}
