package ecdnasweep.report;

import ecdnasweep.inference.FitTables;
import ecdnasweep.model.BadInputException;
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
        fit
            ? new FitReport(folder).html()
            : new SweepReport(folder, points, SweepReport.BUDGET).html());
  }

  static BadInputException incomplete(ResultsFolder folder) {
    return new BadInputException(
        "Some table files of %s are missing. Copy the whole folder, or run its job with --overwrite."
            .formatted(folder));
  }
}
