package ecdnasweep.inference;

import ecdnasweep.design.PriorSpace;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.DrawLayout;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.method.Estimator;
import ecdnasweep.inference.method.Posterior;
import ecdnasweep.inference.method.Simulations;
import ecdnasweep.job.FitJob;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The draws as one dataset sees them: which gave its samples, and what those were. */
final class DrawSurvey {
  final FitSetup setup;
  final Dataset data;
  final UniformRandomProvider random;
  final NearestDraws nearest;
  final DropCounts dropped;

  private final List<DrawLayout.Slot> slots;
  private final boolean hasErrorPriors;

  /** For each model. */
  private final List<Simulations> simulations = new ArrayList<>();

  /** For each model, the draws that its runs are of. */
  private final List<List<StoredDraw>> sampled = new ArrayList<>();

  DrawSurvey(FitSetup setup, Dataset data, Iterable<StoredDraw> draws) {
    this.setup = setup;
    this.data = data;
    FitJob job = setup.job();
    int round = setup.rounds().all().size();
    random = Experiment.streams(job, "analysis " + data.name).block(round).events();
    slots = setup.isRejection() ? List.of() : setup.layout().slotsOf(data.fittedDesigns());
    hasErrorPriors = data.noise.stream().anyMatch(own -> own.prior() > 0);
    nearest = new NearestDraws(setup, data);
    dropped = new DropCounts(job);
    for (var model : job.models()) {
      simulations.add(new Simulations(model.priors(), data.noise));
      sampled.add(new ArrayList<>());
    }
    for (StoredDraw draw : draws) {
      boolean compared = nearest.offer(draw);
      if (!(setup.isRejection() ? compared : addRun(draw))) {
        // A culture that died out can still be counted, but not on a log scale.
        dropped.add(
            draw, draw.outcome() == DrawOutcome.SAMPLED ? DrawOutcome.EXTINCT : draw.outcome());
      }
    }
  }

  private boolean addRun(StoredDraw draw) {
    double[][][] recalled = recall(draw);
    if (recalled == null) {
      simulations.get(draw.model()).failed().add(draw.shares());
      return false;
    }
    sampled.get(draw.model()).add(draw);
    return simulations.get(draw.model()).runs().add(data.run(draw.shares(), recalled));
  }

  /** See {@link Dataset#recall}. */
  double @Nullable [][][] recall(StoredDraw draw) {
    PriorSpace space = setup.job().models().get(draw.model()).space();
    double[] drawn = hasErrorPriors ? space.quantiles(draw.shares()) : new double[0];
    return data.recall(slots, draw.stored(), drawn, random);
  }

  /** One for each model. A fitted likelihood gives so many points. */
  List<Posterior> posteriors(int points) {
    return setup.isRejection()
        ? nearest.posteriors()
        : new Estimator(simulations, setup.rounds(), points, random).posteriors();
  }

  /** The stored draws of a model that are nearest to these points of its posterior. */
  List<StoredDraw> match(int model, Posterior posterior, List<double[]> points) {
    List<StoredDraw> own = sampled.get(model);
    int[] matches = posterior.match(points, own.stream().map(StoredDraw::shares).toList());
    return IntStream.of(matches).mapToObj(own::get).toList();
  }
}
