package ecdnasweep.inference;

import ecdnasweep.design.PriorSpace;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.DrawLayout;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.method.Estimator;
import ecdnasweep.inference.method.Guide;
import ecdnasweep.inference.method.Posterior;
import ecdnasweep.inference.method.Simulations;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The draws as one dataset sees them: which gave its samples, and what those were. */
final class DrawSurvey {
  private static final int GUIDING_POINTS = 400;

  private final Study study;
  private final Dataset data;
  private final UniformRandomProvider random;
  private final List<DrawLayout.Slot> slots;
  private final boolean hasErrorPriors;
  private final Shortlist nearest;
  private final DropCounts dropped;

  /** For each model. */
  private final List<Simulations> simulations = new ArrayList<>();

  /** For each model, the draws that its runs are of. */
  private final List<List<StoredDraw>> sampled = new ArrayList<>();

  DrawSurvey(Study study, Dataset data, int firstDistance, Iterable<StoredDraw> draws) {
    this.study = study;
    this.data = data;
    FitJob job = study.job();
    random =
        Experiment.streams(job, "analysis " + data.name())
            .block(study.rounds().all().size())
            .events();
    boolean rejection = job.method() == FitMethod.REJECTION;
    slots = rejection ? List.of() : data.slotsIn(study.layout());
    hasErrorPriors = data.noise().stream().anyMatch(own -> own.prior() > 0);
    nearest = new Shortlist(study, data, firstDistance);
    dropped = new DropCounts(job);
    for (var model : job.models()) {
      simulations.add(
          new Simulations(
              model.space().priors(), data.noise(), new ArrayList<>(), new ArrayList<>()));
      sampled.add(new ArrayList<>());
    }
    for (StoredDraw draw : draws) {
      boolean compared = nearest.offer(draw);
      if (!(rejection ? compared : addRun(draw))) {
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
    PriorSpace space = study.job().models().get(draw.model()).space();
    double[] drawn = hasErrorPriors ? space.quantiles(draw.shares()) : new double[0];
    return data.recall(slots, draw.stored(), drawn, random);
  }

  /** One for each model. A fitted likelihood gives so many points. */
  List<Posterior> posteriors(int points) {
    return study.job().method() == FitMethod.REJECTION
        ? nearest.posteriors()
        : Estimator.of(simulations, study.rounds(), points, random);
  }

  List<Guide> guides() {
    List<Posterior> posteriors = posteriors(GUIDING_POINTS);
    return IntStream.range(0, posteriors.size())
        .mapToObj(model -> Guide.of(model, posteriors.get(model), random))
        .toList();
  }

  /** The stored draws of a model that are nearest to these points of its posterior. */
  List<StoredDraw> match(int model, Posterior posterior, List<double[]> points) {
    List<StoredDraw> own = sampled.get(model);
    return IntStream.of(posterior.match(points, own.stream().map(StoredDraw::shares).toList()))
        .mapToObj(own::get)
        .toList();
  }

  Study study() {
    return study;
  }

  Dataset data() {
    return data;
  }

  UniformRandomProvider random() {
    return random;
  }

  Shortlist nearest() {
    return nearest;
  }

  DropCounts dropped() {
    return dropped;
  }
}
