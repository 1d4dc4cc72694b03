package ecdnasweep.inference;

import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.job.FitJob;
import ecdnasweep.model.Point;
import ecdnasweep.random.Streams;

/** Grows a point once, and samples it as the data were sampled. */
final class Experiment {
  enum Outcome {
    SAMPLED,
    EXTINCT,
    /** Fewer cells have enough copies than the data hold. */
    TOO_SMALL
  }

  private final int minCopies;
  private final Simulator simulator;
  private final Sample sample;
  private Outcome outcome = Outcome.EXTINCT;

  Experiment(FitJob job) {
    minCopies = job.minCopies();
    sample = new Sample(Math.toIntExact(job.data().cells()));
    simulator = Engines.simulator(job.engine(), job.recording());
  }

  Outcome run(Point point, Streams streams) {
    outcome = Outcome.EXTINCT;
    simulator.use(point);
    simulator.run(
        streams,
        (snapshot, cells, time) -> {
          if (cells.size() > 0) {
            boolean enough = sample.take(cells, minCopies, streams.sampling());
            outcome = enough ? Outcome.SAMPLED : Outcome.TOO_SMALL;
          }
        });
    return outcome;
  }

  /** The cells of the last run, if it was sampled. */
  Sample sample() {
    return sample;
  }
}
