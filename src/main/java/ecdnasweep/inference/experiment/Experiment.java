package ecdnasweep.inference.experiment;

import ecdnasweep.engine.Ending;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.BadRateException;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Detection;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.measure.Measurement;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Grows each culture of a fit once, and shows it at the moment of each sample. A run follows from
 * the seed, the purpose and its number. An instance serves one thread.
 */
public final class Experiment {
  /** Takes the sample with this index, like its data, and says whether the flask could give it. */
  public interface Taker {
    boolean take(int sample, Observation like, Flask flask);
  }

  private final FitJob job;
  private final EngineChoice engine;
  private final DrawCost cost;
  private final List<Observation> observations;
  private final List<CulturePlan> plans;
  private final List<Streams> streamsOfPlan;
  private final Map<Recording, Simulator> simulators = new HashMap<>();
  private final Detection detector = new Detection();
  private final Measurement statistics;

  /** The first failure of the run at hand. */
  private DrawOutcome outcome = DrawOutcome.SAMPLED;

  private String fault = "";

  /** The engine may be another than the job's. What is dropped unsimulated stays the same. */
  public Experiment(
      FitJob job, EngineChoice engine, DrawCost cost, List<FitSample> samples, String purpose) {
    this.job = job;
    this.engine = engine;
    this.cost = cost;
    observations = samples.stream().map(own -> Observation.of(own.data(), job.types())).toList();
    plans = CulturePlan.of(job, samples);
    streamsOfPlan =
        plans.stream()
            .map(plan -> streams(job, plan.culture() + " " + plan.flask() + " " + purpose))
            .toList();
    statistics = new Measurement(job.types());
  }

  /** The random numbers of one purpose of a fit. */
  public static Streams streams(FitJob job, String purpose) {
    return Streams.of(job.seed(), ("fit " + purpose).getBytes(StandardCharsets.UTF_8), 0);
  }

  public int samples() {
    return observations.size();
  }

  /** What the grid or the engine said of the last run's first failure; empty if nothing. */
  public String fault() {
    return fault;
  }

  /**
   * With a value for each prior of the model.
   *
   * @param toTheEnd whether to go on with the other cultures when one has failed
   * @return the first failure, if there was one
   */
  public DrawOutcome run(
      FitModel model, double[] values, long number, boolean toTheEnd, Taker taker) {
    fault = "";
    List<Point> points;
    try {
      points = model.points(values);
    } catch (BadInputException broken) {
      fault = String.valueOf(broken.getMessage());
      return DrawOutcome.CONTRADICTORY;
    }
    outcome =
        cost.screened()
            ? DrawCost.screen(job, plans, points, job.drawSeconds())
            : DrawOutcome.SAMPLED;
    boolean goOn = outcome == DrawOutcome.SAMPLED;
    for (int i = 0; i < plans.size() && goOn; i++) {
      CulturePlan plan = plans.get(i);
      grow(plan, points.get(plan.culture()), values, streamsOfPlan.get(i).block(number), taker);
      goOn = toTheEnd || outcome == DrawOutcome.SAMPLED;
    }
    return outcome;
  }

  private void grow(CulturePlan plan, Point point, double[] values, Streams streams, Taker taker) {
    Simulator simulator =
        simulators.computeIfAbsent(
            plan.recording(), own -> Engines.simulator(engine, job.follow(), own, () -> {}));
    SnapshotObserver observer =
        (snapshot, cells, time) -> {
          List<Integer> due = plan.samples().get(snapshot);
          if (due.stream().anyMatch(own -> observations.get(own) instanceof MeasuredValue)) {
            statistics.setHistory(simulator.current().grown(), simulator.current().standsFor());
            statistics.take(cells, time);
          }
          Flask flask =
              new Flask(cells, statistics, detector, point.detection(), values, streams.sampling());
          for (int sample : due) {
            if (!taker.take(sample, observations.get(sample), flask)) {
              fail(cells.size() == 0 ? DrawOutcome.EXTINCT : DrawOutcome.TOO_SMALL);
            }
          }
        };
    try {
      simulator.use(point);
      Ending ending = simulator.run(streams, observer);
      if (ending != Ending.STOPPED) {
        fail(ending == Ending.STALLED ? DrawOutcome.STALLED : DrawOutcome.EXTINCT);
      }
    } catch (LimitException | BadRateException stopped) {
      // The engine was left in the middle of a step, and may hold much memory.
      simulators.remove(plan.recording());
      fault = outcome == DrawOutcome.SAMPLED ? String.valueOf(stopped.getMessage()) : fault;
      fail(stopped instanceof LimitException ? DrawOutcome.EXPLODED : DrawOutcome.CONTRADICTORY);
    }
  }

  private void fail(DrawOutcome reason) {
    outcome = outcome == DrawOutcome.SAMPLED ? reason : outcome;
  }
}
