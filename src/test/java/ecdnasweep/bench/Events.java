package ecdnasweep.bench;

import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.individual.IndividualEngine;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.sweep.Sweeps;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** The mean number of divisions and deaths in a realisation. */
final class Events {
  /** The relative standard error, where the number is left to chance. */
  private static final double ERROR = 0.015;

  private static final int FEWEST_REALISATIONS = 50;
  private static final Map<Workload, Double> known = new HashMap<>();

  private Events() {}

  static double of(Workload workload) {
    return known.computeIfAbsent(workload, Events::count);
  }

  private static double count(Workload workload) {
    SweepJob job = workload.job(1);
    Point point = job.points().get(0);
    if (point.hasDeath() || point.passage() != null) {
      return mean(realisations(job, point));
    }
    return finalSize(job, point) - point.start().cells();
  }

  private static LongSupplier realisations(SweepJob job, Point point) {
    IndividualEngine engine = new IndividualEngine(job.recording());
    Simulator simulator = new Simulator(engine, job.recording());
    simulator.use(point);
    AtomicLong block = new AtomicLong();
    return () -> {
      simulator.run(
          Streams.of(job.seed(), new byte[0], block.getAndIncrement()),
          (snapshot, cells, time) -> {});
      return engine.events();
    };
  }

  private static double finalSize(SweepJob job, Point point) {
    if (job.recording().clock() == Clock.CELLS) {
      return job.recording().stop();
    }
    // The size at a given time is about exponential: its deviation equals its mean.
    int realisations = (int) Math.ceil(1 / (ERROR * ERROR));
    return Sweeps.summarise(point, job.recording(), job.seed(), realisations)
        .estimate(
            job.recording().snapshots() - 1,
            Measures.of(Types.PAPER).get(Subpopulation.ALL, Statistic.COUNT))
        .mean();
  }

  private static double mean(LongSupplier draws) {
    int n = 0;
    double sum = 0;
    double squares = 0;
    // The squared relative error of the mean is squares / sum^2 - 1 / n.
    while (n < FEWEST_REALISATIONS || squares / (sum * sum) - 1.0 / n > ERROR * ERROR) {
      double draw = (double) draws.getAsLong();
      n++;
      sum += draw;
      squares += draw * draw;
    }
    return sum / n;
  }
}
