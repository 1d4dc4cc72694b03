package ecdnasweep.inference.experiment;

import ecdnasweep.engine.Ending;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Detection;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Grows each culture of a fit once, and samples it as the data were sampled. A run follows from the
 * seed and its number. An instance serves one thread.
 */
public final class Experiment {
  private final FitJob job;
  private final Detection detector = new Detection();
  private final DrawCost cost;
  private final boolean predicting;
  private final List<CulturePlan> plans;
  private final List<Streams> streamsOfPlan = new ArrayList<>();
  private final Map<Recording, Simulator> simulators = new HashMap<>();
  private final List<Sample> samples;
  private final DrawOutcome[] outcomes;

  /**
   * Prepares the runs of one purpose.
   *
   * @param predicting whether they take every sample that they can, those held out too. The runs
   *     for the fit itself have other streams, and end with the first culture that fails.
   */
  public Experiment(FitJob job, DrawCost cost, boolean predicting) {
    this.job = job;
    this.cost = cost;
    this.predicting = predicting;
    plans = CulturePlan.of(job, predicting);
    for (int i = 0; i < plans.size(); i++) {
      String key = (predicting ? "fit prediction" : "fit draw") + (i == 0 ? "" : " " + i);
      streamsOfPlan.add(Streams.of(job.seed(), key.getBytes(StandardCharsets.US_ASCII), 0));
    }
    samples = job.samples().stream().map(own -> Sample.of(own.data(), job.types())).toList();
    outcomes = new DrawOutcome[samples.size()];
  }

  /** The point of each culture. Empty if the values break a rule of the grid. */
  public static Optional<List<Point>> points(FitModel model, double[] values) {
    try {
      return Optional.of(
          IntStream.range(0, model.space().cultures().size())
              .mapToObj(culture -> model.space().point(culture, values))
              .toList());
    } catch (BadInputException broken) {
      return Optional.empty();
    }
  }

  /** With a value for each prior of the model. */
  public DrawOutcome run(FitModel model, double[] values, int number) {
    Arrays.fill(outcomes, DrawOutcome.EXTINCT);
    List<Point> points = points(model, values).orElse(null);
    if (points == null) {
      return DrawOutcome.CONTRADICTORY;
    }
    Optional<DrawOutcome> obstacle =
        cost.screened() ? DrawCost.obstacle(job, plans, points) : Optional.empty();
    if (obstacle.isPresent()) {
      return obstacle.get();
    }
    DrawOutcome outcome = DrawOutcome.SAMPLED;
    for (int i = 0; i < plans.size() && (predicting || outcome == DrawOutcome.SAMPLED); i++) {
      CulturePlan plan = plans.get(i);
      DrawOutcome own = grow(plan, points.get(plan.culture()), streamsOfPlan.get(i).block(number));
      outcome = outcome == DrawOutcome.SAMPLED ? own : outcome;
    }
    return outcome;
  }

  /** The cells that the last run took for the sample with this index, if it took any. */
  public Optional<Sample> sample(int index) {
    return Optional.of(samples.get(index)).filter(own -> outcomes[index] == DrawOutcome.SAMPLED);
  }

  private DrawOutcome grow(CulturePlan plan, Point point, Streams streams) {
    Simulator simulator =
        simulators.computeIfAbsent(plan.recording(), own -> Engines.simulator(job.engine(), own));
    SampleTaker taker =
        new SampleTaker(job.minCopies(), detector, point.detection(), streams.sampling());
    try {
      simulator.use(point);
      Ending ending =
          simulator.run(
              streams, (snapshot, cells, time) -> take(plan.samples().get(snapshot), cells, taker));
      if (ending == Ending.STALLED) {
        return DrawOutcome.STALLED;
      }
    } catch (LimitException outgrown) {
      // The engine was left in the middle of a step, and may hold much memory.
      simulators.remove(plan.recording());
      return DrawOutcome.EXPLODED;
    }
    return plan.samples().stream()
        .flatMap(List::stream)
        .map(index -> outcomes[index])
        .filter(outcome -> outcome != DrawOutcome.SAMPLED)
        .findFirst()
        .orElse(DrawOutcome.SAMPLED);
  }

  private void take(List<Integer> indices, Population cells, SampleTaker taker) {
    for (int index : cells.size() > 0 ? indices : List.<Integer>of()) {
      boolean enough = taker.take(cells, samples.get(index));
      outcomes[index] = enough ? DrawOutcome.SAMPLED : DrawOutcome.TOO_SMALL;
    }
  }
}
