package ecdnasweep.inference;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.abc.AbcSampler;
import ecdnasweep.inference.abc.RoundSummary;
import ecdnasweep.inference.abc.ScoredDraw;
import ecdnasweep.inference.abc.WeightedDraw;
import ecdnasweep.inference.experiment.Distance;
import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.JointDistance;
import ecdnasweep.inference.experiment.Sample;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.BadInputException;
import ecdnasweep.random.Streams;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns the kept draws into the tables of a fit.
 *
 * @param kept nearest first, with weights on any scale
 * @param parts for each kept draw, the distance of each sample that is not held out
 */
record ConclusionTask(
    FitJob job,
    DrawCost cost,
    List<FitResult.Draw> kept,
    List<List<Double>> parts,
    List<RoundSummary> rounds,
    StoredRounds stored)
    implements Task {

  /** Pairs of resamples that measure the noise of the data. */
  private static final int RESAMPLES = 400;

  private static final double NOISE_QUANTILE = 0.99;

  static ConclusionTask of(FitJob job, DrawCost cost, AbcSampler sampler, StoredRounds stored) {
    List<FitResult.Draw> kept = new ArrayList<>();
    List<List<Double>> parts = new ArrayList<>();
    for (WeightedDraw weighted : sampler.posterior()) {
      ScoredDraw draw = weighted.draw();
      FitModel model = job.models().get(draw.model());
      double[] values = model.space().quantiles(weighted.candidate().shares());
      kept.add(
          new FitResult.Draw(
              draw.number(),
              model.name(),
              Arrays.stream(values).boxed().toList(),
              draw.distance(),
              weighted.weight()));
      parts.add(draw.parts());
    }
    return new ConclusionTask(job, cost, kept, parts, sampler.rounds(), stored);
  }

  @Override
  public double seconds() {
    return Predictor.RUNS * cost.seconds();
  }

  @Override
  public void run(TaskOutput out) {
    FitTables.write(job, result(), out::writer);
    out.keepState(stored.toBytes());
  }

  FitResult result() {
    List<DroppedDraws> dropped = stored.dropped(job);
    if (kept.isEmpty()) {
      throw new BadInputException(DropFindings.nothingKept(job, dropped));
    }
    List<Predictor> predictors = Predictor.run(job, cost, kept);
    List<SampleCheck> checks = new ArrayList<>();
    List<double[]> noises = new ArrayList<>();
    Streams streams = Streams.of(job.seed(), "fit noise".getBytes(StandardCharsets.US_ASCII), 0);
    for (int i = 0; i < predictors.size(); i++) {
      FitSample sample = job.samples().get(i);
      double[] noise =
          Distance.ofResamples(
              Sample.of(sample.data(), job.types()), RESAMPLES, streams.block(i).sampling());
      int part = noises.size();
      double[] distances = new double[0];
      if (!sample.heldOut()) {
        distances = parts.stream().mapToDouble(own -> own.get(part)).sorted().toArray();
        noises.add(noise);
      }
      checks.add(predictors.get(i).check(distances, limit(noise)));
    }
    double total = kept.stream().mapToDouble(FitResult.Draw::weight).sum();
    return new FitResult(
        kept.stream().map(draw -> draw.withWeight(draw.weight() / total)).toList(),
        job.models().stream().flatMap(model -> PosteriorEstimate.of(model, kept).stream()).toList(),
        job.hasModels() ? ModelOdds.of(job, kept) : List.of(),
        job.isPlain() ? List.of() : rounds,
        diagnostics(dropped, noises),
        dropped,
        job.isPlain() ? List.of(SampleCheck.of(job, diagnostics(dropped, noises))) : checks,
        predictors.stream().flatMap(Predictor::bins).toList());
  }

  private Diagnostics diagnostics(List<DroppedDraws> dropped, List<double[]> noises) {
    JointDistance joint = new JointDistance(job);
    double[] noise = new double[RESAMPLES];
    Arrays.setAll(noise, pair -> joint.of(noises.stream().map(own -> own[pair]).toList()));
    return new Diagnostics(
        rounds.stream().mapToInt(RoundSummary::draws).sum(),
        DroppedDraws.count(dropped, DrawOutcome.EXTINCT),
        DroppedDraws.count(dropped, DrawOutcome.TOO_SMALL),
        kept.size(),
        kept.get(0).distance(),
        kept.get(kept.size() / 2).distance(),
        limit(noise));
  }

  private static double limit(double[] noise) {
    return new OrderStatistics(noise).above(NOISE_QUANTILE);
  }
}
