package ecdnasweep.report;

import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.report.fit.FitReport;
import ecdnasweep.report.sweep.SweepReport;
import ecdnasweep.store.run.ResultsFolder;
import java.util.List;

/** Writes the page of a results folder. It starts no Spark. */
public final class Reports {

  private Reports() {}

  /**
   * Returns the page's path, spelt as the user spelt the folder.
   *
   * @param job the one that the folder stores
   * @param points of a sweep, to keep in full however large it is
   */
  public static String write(ResultsFolder folder, Job job, List<Integer> points) {
    folder.requireComplete();
    return folder.writeReport(
        job instanceof SweepJob sweep
            ? new SweepReport(folder, sweep, points).html()
            : FitReport.html(folder, (FitJob) job));
  }
}
