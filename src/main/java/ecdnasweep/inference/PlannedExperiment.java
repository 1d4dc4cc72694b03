package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.experiment.Observation;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitPower;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.BadInputException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One outcome of a planned experiment. It is simulated wherever it is needed, from the seed and its
 * number. Experiments of one number share their random numbers, which sharpens the comparison of
 * plans.
 *
 * @param plan its index among the job's
 */
record PlannedExperiment(int plan, int number) implements Subject {
  /** A real experiment whose cultures die is repeated, and so is this, with another drawn truth. */
  private static final int TRIES = 2000;

  private static final int POINTS = 600;

  /** The true model, the value of each of its priors, and the data. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Outcome(FitModel model, double[] values, Dataset data) {}

  /**
   * The job's samples, at the size of a plan. Its cells are those scored only if none are counted.
   */
  static List<FitSample> samples(FitJob job, FitPower.Plan plan) {
    boolean counted = job.samples().stream().anyMatch(own -> own.data() instanceof FitData.Cells);
    List<FitSample> samples = new ArrayList<>();
    for (int flask = 0; flask < plan.flasks(); flask++) {
      for (FitSample own : job.samples()) {
        FitData data = own.data();
        if (plan.cells() > 0 && data instanceof FitData.Cells cells) {
          data = new FitData.Cells(plan.cells(), cells.minCopies(), cells.design().counts());
        } else if (plan.cells() > 0
            && !counted
            && data instanceof FitData.Value value
            && value.cells() > 0) {
          data = value.with(Double.NaN, plan.cells());
        }
        if (!own.heldOut()) {
          samples.add(new FitSample(own.name(), "", own.culture(), flask, own.at(), false, data));
        }
      }
    }
    return samples;
  }

  Outcome simulate(FitJob job, DrawCost cost) {
    FitPower power = Objects.requireNonNull(job.power());
    FitPower.Plan own = power.plans().get(plan);
    List<FitModel> models = job.models().stream().filter(own::allows).toList();
    List<FitSample> samples = samples(job, own);
    List<Observation> planned =
        samples.stream().map(one -> Observation.of(one.data(), job.types())).toList();
    Experiment experiment = new Experiment(job, power.engine(), cost, samples, "experiment");
    UniformRandomProvider random = Experiment.streams(job, "truth").block(number).events();
    DrawOutcome outcome = DrawOutcome.SAMPLED;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      FitModel model =
          models.get(attempt == 0 ? number % models.size() : random.nextInt(models.size()));
      List<Prior> priors = model.space().priors();
      double[] values =
          model
              .space()
              .quantiles(
                  attempt == 0
                      ? evenShares(job, priors.size())
                      : Algebra.vector(priors.size(), i -> random.nextDouble()));
      Arrays.setAll(values, i -> own.values().getOrDefault(priors.get(i).name(), values[i]));
      Observation[] taken = new Observation[samples.size()];
      Experiment.Taker taker =
          (sample, flask) -> {
            Optional<Observation> data = Optional.ofNullable(planned.get(sample).take(flask));
            data.ifPresent(found -> taken[sample] = found);
            return data.isPresent();
          };
      outcome = experiment.run(model, values, (long) number * TRIES + attempt, false, taker);
      if (outcome == DrawOutcome.SAMPLED) {
        return new Outcome(
            model, values, new Dataset(job, plan + " " + number, samples, List.of(taken)));
      }
    }
    throw new BadInputException(
        "No experiment%s gave its samples in %d tries; the last ones %s. %sChange power.truth, the samples or the stop."
            .formatted(
                PowerFindings.truth(job, own),
                TRIES,
                DropFindings.fate(job, outcome),
                DropFindings.example(experiment.fault())));
  }

  /**
   * Each is uniform, and those of successive experiments fill the priors evenly, which steadies
   * what is found of them: multiples of the roots of primes, from a random start (Richtmyer).
   */
  private double[] evenShares(FitJob job, int count) {
    UniformRandomProvider start = Experiment.streams(job, "first truth").events();
    double[] shares = new double[count];
    BigInteger prime = BigInteger.ONE;
    for (int i = 0; i < count; i++) {
      prime = prime.nextProbablePrime();
      shares[i] = (start.nextDouble() + number * Math.sqrt(prime.doubleValue())) % 1;
    }
    return shares;
  }

  @Override
  public DrawSurvey survey(Study study, Iterable<StoredDraw> draws) {
    return new DrawSurvey(study, simulate(study.job(), study.cost()).data(), 0, draws);
  }

  @Override
  public void conclude(Study study, Iterable<StoredDraw> draws, TaskOutput out) {
    Outcome truth = simulate(study.job(), study.cost());
    List<ModelFit> fits = ModelFit.of(new DrawSurvey(study, truth.data(), 0, draws), POINTS);
    Optional<ModelOdds> favoured = FitVerdict.favoured(fits.stream().map(ModelFit::odds).toList());
    PowerTables tables = new PowerTables(study.job());
    for (ModelFit fit : fits) {
      ModelOdds odds = fit.odds();
      boolean isTrue = fit.model().name().equals(truth.model().name());
      tables.write(
          out,
          PowerTables.VERDICTS,
          plan,
          new PowerTables.Trial(
              plan,
              number,
              odds.model(),
              isTrue,
              odds.probability(),
              odds.fits(),
              favoured.equals(Optional.of(odds)),
              odds.method()));
      for (PosteriorEstimate own : isTrue ? fit.estimates() : List.<PosteriorEstimate>of()) {
        double value =
            Objects.requireNonNull(fit.parameters().get(own.parameter()))
                .applyAsDouble(truth.values());
        tables.write(
            out,
            PowerTables.INTERVALS,
            plan,
            new PowerTables.Interval(
                plan, number, own.parameter(), value, own.low(), own.median(), own.high()));
      }
    }
  }
}
