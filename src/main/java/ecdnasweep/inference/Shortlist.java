package ecdnasweep.inference;

import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.method.Estimator;
import ecdnasweep.inference.method.Posterior;
import ecdnasweep.inference.method.Rounds;
import ecdnasweep.job.FitMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The draws that are nearest to one dataset. For rejection they are the posterior. */
final class Shortlist {
  /** A sequential fit only reports on its nearest draws, and on so many at most. */
  private static final int MOST_REPORTED = 200;

  /** With the distance of each fitted sample. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Near(StoredDraw draw, double distance, double[] parts) {}

  private final Study study;
  private final Dataset data;
  private final int firstDistance;
  private final int samples;
  private final int size;

  /** Holds that many of each model, and between two trims more. */
  private final List<Near> draws = new ArrayList<>();

  private final List<RoundSummary> rounds = new ArrayList<>();
  private int round;

  Shortlist(Study study, Dataset data, int firstDistance) {
    this.study = study;
    this.data = data;
    this.firstDistance = firstDistance;
    samples = data.fitted().length;
    int keep = study.job().keep();
    size = study.job().method() == FitMethod.REJECTION ? keep : Math.min(keep, MOST_REPORTED);
  }

  /** Takes the draws in their order. False if this one has no distance. */
  boolean offer(StoredDraw draw) {
    double distance = distance(draw);
    if (!Double.isNaN(distance)) {
      draws.add(new Near(draw, distance, parts(draw)));
    }
    if (draws.size() > 2 * size * study.job().models().size()) {
      trim();
    }
    if (draw.number() + 1 == study.rounds().all().get(round).to()) {
      round++;
      summarise(new Rounds(study.rounds().all().subList(0, round)));
    }
    return !Double.isNaN(distance);
  }

  private double[] parts(StoredDraw draw) {
    return Arrays.copyOfRange(draw.distances(), firstDistance, firstDistance + samples);
  }

  /** NaN if it has none. */
  double distance(StoredDraw draw) {
    return draw.distances().length == 0 ? Double.NaN : data.distance(parts(draw));
  }

  private void trim() {
    // The sort is stable, so a tie goes to the earlier draw.
    draws.sort(Comparator.comparingDouble(Near::distance));
    int[] ofModel = new int[study.job().models().size()];
    draws.removeIf(near -> ++ofModel[near.draw().model()] > size);
  }

  /** Until enough draws can be kept there is no tolerance, so those rounds count as one. */
  private void summarise(Rounds soFar) {
    List<Near> kept = kept();
    if (kept.size() == size
        || !Study.hasDistances(study.job())
        || round == study.rounds().all().size()) {
      double[] weights =
          kept.stream()
              .mapToDouble(near -> soFar.weight(near.draw().model(), near.draw().shares()))
              .toArray();
      rounds.add(
          new RoundSummary(
              rounds.size() + 1,
              soFar.last().to() - rounds.stream().mapToInt(RoundSummary::draws).sum(),
              kept.isEmpty() ? Double.NaN : kept.get(kept.size() - 1).distance(),
              kept.isEmpty() ? Double.NaN : Algebra.effectiveSize(weights)));
    }
  }

  /** Of all models together, nearest first. */
  List<Near> kept() {
    trim();
    return List.copyOf(draws.subList(0, Math.min(size, draws.size())));
  }

  List<RoundSummary> rounds() {
    return rounds;
  }

  /** A model with no kept draw has the points of its own nearest, so that it can be checked. */
  List<Posterior> posteriors() {
    List<Near> kept = kept();
    List<Posterior> posteriors = new ArrayList<>();
    while (posteriors.size() < study.job().models().size()) {
      List<double[]> points = sharesOf(posteriors.size(), kept);
      points = points.isEmpty() ? sharesOf(posteriors.size(), draws) : points;
      List<Double> weights = Collections.nCopies(points.size(), 1.0);
      posteriors.add(new Posterior(0, 0, points, weights, Posterior.Method.REJECTION, ""));
    }
    return Estimator.weighByShare(
        posteriors,
        kept.stream().mapToInt(near -> near.draw().model()).toArray(),
        Algebra.vector(kept.size(), i -> 1));
  }

  private static List<double[]> sharesOf(int model, List<Near> some) {
    return some.stream()
        .map(Near::draw)
        .filter(own -> own.model() == model)
        .map(StoredDraw::shares)
        .toList();
  }
}
