package ecdnasweep.inference;

import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.method.Estimator;
import ecdnasweep.inference.method.Posterior;
import ecdnasweep.inference.method.Rounds;
import ecdnasweep.inference.result.FitTables.RoundSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The draws that are nearest to one dataset. For rejection they are the posterior. */
final class NearestDraws {
  /** A sequential fit only reports on its nearest draws, and on so many at most. */
  private static final int MOST_REPORTED = 200;

  /** With the distance of each fitted sample. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Near(StoredDraw draw, double distance, double[] parts) {}

  private final FitSetup setup;
  private final Dataset data;

  /** The place of this dataset's first among a draw's distances. */
  private final int firstDistance;

  private final int size;

  /** Holds that many of each model, and between two trims more. */
  private final List<Near> draws = new ArrayList<>();

  /** Of each round whose draws have all been offered. */
  final List<RoundSummary> rounds = new ArrayList<>();

  NearestDraws(FitSetup setup, Dataset data) {
    this.setup = setup;
    this.data = data;
    var before = setup.job().samples().stream().takeWhile(own -> !own.dataset().equals(data.name));
    firstDistance = (int) before.filter(own -> !own.heldOut()).count();
    size = setup.isRejection() ? setup.job().keep() : Math.min(setup.job().keep(), MOST_REPORTED);
  }

  /** Takes the draws in their order. False if this one has no distance. */
  boolean offer(StoredDraw draw) {
    double distance = distance(draw);
    if (!Double.isNaN(distance)) {
      draws.add(new Near(draw, distance, parts(draw)));
    }
    if (draws.size() > 2 * size * setup.job().models().size()) {
      trim();
    }
    if (draw.number() + 1 == setup.rounds().all().get(rounds.size()).to()) {
      rounds.add(summary(new Rounds(setup.rounds().all().subList(0, rounds.size() + 1))));
    }
    return !Double.isNaN(distance);
  }

  private double[] parts(StoredDraw draw) {
    return Arrays.copyOfRange(draw.distances(), firstDistance, firstDistance + data.fitted.size());
  }

  /** NaN if it has none. */
  double distance(StoredDraw draw) {
    return draw.distances().length == 0 ? Double.NaN : data.distance(parts(draw));
  }

  private void trim() {
    // The sort is stable, so a tie goes to the earlier draw.
    draws.sort(Comparator.comparingDouble(Near::distance));
    int[] ofModel = new int[setup.job().models().size()];
    draws.removeIf(near -> ++ofModel[near.draw().model()] > size);
  }

  private RoundSummary summary(Rounds soFar) {
    List<Near> kept = kept();
    var weights =
        kept.stream().mapToDouble(own -> soFar.weight(own.draw.model(), own.draw.shares()));
    return new RoundSummary(
        soFar.all().size(),
        soFar.last().to() - soFar.last().from(),
        kept.isEmpty() ? Double.NaN : kept.get(kept.size() - 1).distance(),
        kept.isEmpty() ? Double.NaN : Algebra.effectiveSize(weights.toArray()));
  }

  /** Of all models together, nearest first. */
  List<Near> kept() {
    trim();
    return List.copyOf(draws.subList(0, Math.min(size, draws.size())));
  }

  /** A model with no kept draw has the points of its own nearest, so that it can be checked. */
  List<Posterior> posteriors() {
    List<Near> kept = kept();
    List<Posterior> posteriors = new ArrayList<>();
    for (int model = 0; model < setup.job().models().size(); model++) {
      double[][] points = sharesOf(model, kept);
      points = points.length > 0 ? points : sharesOf(model, draws);
      posteriors.add(new Posterior(points));
    }
    int[] models = kept.stream().mapToInt(near -> near.draw.model()).toArray();
    return Estimator.weighByShare(posteriors, models, Algebra.vector(kept.size(), i -> 1));
  }

  private static double[][] sharesOf(int model, List<Near> some) {
    var own = some.stream().filter(near -> near.draw.model() == model);
    return own.map(near -> near.draw.shares()).toArray(double[][]::new);
  }
}
