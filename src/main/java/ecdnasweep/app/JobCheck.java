package ecdnasweep.app;

import ecdnasweep.inference.FitTables;
import ecdnasweep.inference.RejectionAbc;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.sweep.SweepPlan;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Words;
import java.util.List;

/**
 * What a job would do.
 *
 * @param outline the job with every default filled in, as a job file
 * @param size its points, realisations or draws, in words
 * @param seconds the estimated CPU time
 */
public record JobCheck(String outline, String size, List<String> tables, double seconds) {
  static JobCheck of(Job job) {
    String outline = JobReader.outline(job);
    if (job instanceof FitJob fit) {
      String size =
          Words.count(fit.draws(), "draw")
              + " from "
              + Words.count(fit.space().priors().size(), "prior")
              + ", against "
              + Words.count(fit.data().cells(), "cell");
      return new JobCheck(
          outline,
          size,
          Table.names(FitTables.of(fit)),
          fit.draws() * RejectionAbc.secondsForDraw(fit));
    }
    SweepJob sweep = (SweepJob) job;
    String size =
        Words.count(sweep.points().size(), "point")
            + " x "
            + Words.count(sweep.realisations(), "realisation")
            + ", each with "
            + Words.count(sweep.recording().snapshots(), "snapshot");
    return new JobCheck(
        outline, size, Table.names(SweepTables.of(sweep)), SweepPlan.seconds(sweep));
  }
}
