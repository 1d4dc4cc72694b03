package ecdnasweep.bench;

import ecdnasweep.inference.Fits;
import ecdnasweep.inference.SyntheticExperiment;
import ecdnasweep.inference.abc.RoundSummary;
import java.util.List;

/**
 * The simulations that a sequential fit needs to reach the tolerance of rejection. It counts draws
 * and not seconds, so a busy machine does not change it.
 *
 * @param draws to the end of the first round whose tolerance is no higher; 0 if none is
 */
record FitEfficiency(double tolerance, int draws, double effectiveSize) {
  static final int REJECTION_DRAWS = 200_000;

  static final SyntheticExperiment PROBLEM =
      new SyntheticExperiment(List.of(0.03, 2.0, 0.7, 0.15), 1);

  /** Both keep 200 draws. */
  static FitEfficiency measure(long seed) {
    String draws = "fit.draws=" + REJECTION_DRAWS;
    double tolerance = Fits.run(PROBLEM.job(draws, "seed=" + seed)).rounds().get(0).tolerance();
    String fewer = "fit.draws=" + REJECTION_DRAWS / 4;
    int made = 0;
    for (RoundSummary round :
        Fits.run(PROBLEM.job(fewer, "fit.method=smc", "seed=" + seed)).rounds()) {
      made += round.draws();
      if (round.tolerance() <= tolerance) {
        return new FitEfficiency(tolerance, made, round.effectiveSize());
      }
    }
    return new FitEfficiency(tolerance, 0, 0);
  }

  static void addTo(Scoreboard board) {
    FitEfficiency found = measure(1);
    if (found.draws == 0) {
      throw new IllegalStateException("smc did not reach the tolerance of rejection");
    }
    board.heading("smc: simulations to reach one tolerance", "rejection", "smc");
    board.compare(
        "4 parameters, 3 samples", REJECTION_DRAWS, found.draws, Scoreboard.Target.atLeast(10));
  }
}
