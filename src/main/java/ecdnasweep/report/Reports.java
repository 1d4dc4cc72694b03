package ecdnasweep.report;

import ecdnasweep.inference.FitTables;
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
   * @param points of a sweep, to keep in full however large it is
   */
  public static String write(ResultsFolder folder, List<Integer> points) {

    folder.requireComplete();
    boolean fit = folder.record().identity().kind().equals(FitTables.KIND);
    return folder.writeReport(
        fit ? new FitReport(folder).html() : new SweepReport(folder, points).html());
  }
}
