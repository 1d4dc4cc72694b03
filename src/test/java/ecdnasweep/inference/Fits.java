package ecdnasweep.inference;

import ecdnasweep.engine.Twin;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.SweepJob;
import java.util.StringJoiner;

/** Synthetic data, and fits on the calling thread. */
final class Fits {
  private Fits() {}

  static FitResult run(FitJob job) {
    RejectionAbc fit = new RejectionAbc(job);
    return fit.conclude(fit.search(0, job.draws(), draws -> {}));
  }

  /** The {@code counts} of cells sampled from one realisation of the plain simulator. */
  static String synthetic(String grid, int stop, int cells, boolean twoTypes, long seed) {
    SweepJob job =
        Jobs.sweep(
            "stop.cells = %d, grid { %s }, record { at = [], sample = %d }"
                .formatted(stop, grid, cells));
    StringJoiner rows = new StringJoiner(", ", "[", "]");
    new Twin(job.points().get(0), job.recording(), Twin.Bias.NONE, seed)
        .run(
            (snapshot, sample, time) -> {
              sample.forEachState(
                  (copies, count) ->
                      rows.add(
                          "["
                              + copies[0]
                              + (twoTypes ? ", " + copies[1] : "")
                              + ", "
                              + count
                              + "]"));
            });
    return rows.toString();
  }
}
