package ecdnasweep.inference;

import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.job.FitJob;

/** To be removed: use {@link FitWork#seconds}. */
public final class RejectionAbc {
  private RejectionAbc() {}

  public static double secondsForDraw(FitJob job) {
    return DrawCost.of(job).seconds();
  }
}
