package ecdnasweep.sweep;

import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.measure.Measurement;

/** A sweep of one point on the calling thread, for tests and benchmarks. */
public final class Sweeps {
  private static final SummarySink NOWHERE =
      new SummarySink() {
        @Override
        public void point(int index, Point point, PointSummary summary) {}

        @Override
        public void realisation(
            int index, Point point, int realisation, int snapshot, Measurement measurement) {}
      };

  private Sweeps() {}

  /** The very values that a job with this point and seed stores. */
  public static PointSummary summarise(
      Point point, Recording recording, long seed, int realisations) {
    return new Realiser(new SweepSettings(seed, realisations, recording), NOWHERE, seconds -> {})
        .run(new GridPoint(0, point, 0), 0, realisations)
        .finish();
  }
}
