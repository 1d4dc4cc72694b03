package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.experiment.Observation;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.inference.result.FitVerdict;
import ecdnasweep.inference.result.PowerTables;
import ecdnasweep.inference.result.PowerTables.Interval;
import ecdnasweep.inference.result.PowerTables.Trial;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitPower;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.BadInputException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One outcome of a planned experiment. It is simulated wherever it is needed, from the seed and its
 * number. Experiments of one number share their random numbers, which sharpens the comparison of
 * plans.
 *
 * @param plan its index among those of {@code power}
 * @param model the true one
 * @param values the true one of each of its priors
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PlannedExperiment(
    FitPower power, int plan, int number, FitModel model, double[] values, Dataset data) {
  /** A real experiment whose cultures die is repeated, and so is this, with another drawn truth. */
  private static final int TRIES = 2000;

  private static final int POINTS = 600;

  /** The experiments of all plans are counted through by {@code index}. */
  static PlannedExperiment simulate(FitSetup setup, FitPower power, int index) {
    FitJob job = setup.job();
    int plan = index / power.experiments();
    int number = index % power.experiments();
    FitPower.Plan own = power.plans().get(plan);
    List<FitModel> models = job.models().stream().filter(own::allows).toList();
    List<FitSample> samples = own.samples(job);
    Experiment experiment =
        new Experiment(job, power.engine(), setup.cost(), samples, "experiment");
    UniformRandomProvider random = Experiment.streams(job, "truth").block(number).events();
    DrawOutcome outcome = DrawOutcome.SAMPLED;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      boolean first = attempt == 0;
      FitModel model = models.get(first ? number % models.size() : random.nextInt(models.size()));
      List<Prior> priors = model.priors();
      int count = priors.size();
      double[] shares =
          first ? evenShares(job, number, count) : Algebra.vector(count, i -> random.nextDouble());
      double[] values = model.space().quantiles(shares);
      Arrays.setAll(values, i -> own.values().getOrDefault(priors.get(i).name(), values[i]));
      @Nullable Observation[] taken = new Observation[samples.size()];
      Experiment.Taker taker =
          (sample, like, flask) -> {
            taken[sample] = like.take(flask);
            return taken[sample] != null;
          };
      outcome = experiment.run(model, values, (long) number * TRIES + attempt, false, taker);
      if (outcome == DrawOutcome.SAMPLED) {
        Dataset data = new Dataset(job, plan + " " + number, samples, List.of(taken));
        return new PlannedExperiment(power, plan, number, model, values, data);
      }
    }
    String example = DrawOutcome.example(experiment.fault());
    throw new BadInputException(
        "With %s as the truth, no experiment gave its samples in %d tries; the last ones %s. %sChange power.truth, the samples or the stop."
            .formatted(own.truth(job), TRIES, outcome.fate(job), example));
  }

  /**
   * Each is uniform, and those of successive experiments fill the priors evenly, which steadies
   * what is found of them: multiples of the roots of primes, from a random start (Richtmyer).
   */
  private static double[] evenShares(FitJob job, int number, int count) {
    UniformRandomProvider start = Experiment.streams(job, "first truth").events();
    double[] shares = new double[count];
    BigInteger prime = BigInteger.ONE;
    for (int i = 0; i < count; i++) {
      prime = prime.nextProbablePrime();
      shares[i] = (start.nextDouble() + number * Math.sqrt(prime.doubleValue())) % 1;
    }
    return shares;
  }

  /** Fits its data, and writes what that says beside the truth. */
  void write(DrawSurvey survey, TaskOutput out) {
    List<ModelFit> fits = ModelFit.of(survey, POINTS);
    List<ModelOdds> all = fits.stream().map(ModelFit::odds).toList();
    PowerTables tables = new PowerTables(survey.setup.job(), power);
    for (ModelOdds odds : all) {
      String name = odds.model();
      boolean isTrue = name.equals(model.name());
      boolean favoured = FitVerdict.favours(odds, all);
      Trial trial =
          new Trial(
              plan, number, name, isTrue, odds.probability(), odds.fits(), favoured, odds.method());
      tables.write(out, PowerTables.VERDICTS, plan, trial);
    }
    ModelFit ofTruth = fits.get(survey.setup.job().models().indexOf(model));
    for (PosteriorEstimate own : ofTruth.estimates()) {
      String name = own.parameter();
      double truth = Objects.requireNonNull(ofTruth.parameters().get(name)).applyAsDouble(values);
      Interval row = new Interval(plan, number, name, truth, own.low(), own.median(), own.high());
      tables.write(out, PowerTables.INTERVALS, plan, row);
    }
  }
}
