package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.experiment.Observation;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.method.Posterior;
import ecdnasweep.job.FitColumn;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.PointColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One model's posterior for one dataset, and what it predicts. The replicates are simulated at its
 * points afresh: the draws that came nearest would not do, as they were picked for their luck.
 */
final class ModelFit {
  /** A point is simulated so often at most until it gives the samples, as the real cultures did. */
  private static final int TRIES = 30;

  private final DrawSurvey survey;
  private final FitJob job;
  private final int index;
  private final FitModel model;
  private final Posterior posterior;

  /** The samples of each fresh replicate. One that is held out may be missing. */
  private final List<@Nullable Observation[]> fresh = new ArrayList<>();

  /** The values of the samples of each replicate, the fresh ones first. */
  private final List<double[] @Nullable []> replicates = new ArrayList<>();

  private final RateCurves rates;
  private final PredictiveCheck check;

  private ModelFit(DrawSurvey survey, int index, Posterior found) {
    this.survey = survey;
    this.index = index;
    job = survey.study().job();
    model = job.models().get(index);
    // A smooth likelihood blurs the edge of what the grid allows.
    posterior =
        survey.dropped().count(DrawOutcome.CONTRADICTORY) == 0
            ? found
            : found.where(
                own -> Experiment.points(model, model.space().quantiles(own)).isPresent());
    rates = new RateCurves(job, model);
    List<double[]> points = posterior.resample(Study.REPLICATES, survey.random());
    int runs =
        Math.min(points.size(), survey.study().freshRuns(survey.study().rounds().last().to()));
    simulate(points.subList(0, runs));
    borrow(points.subList(runs, points.size()));
    check = new PredictiveCheck(survey.data(), replicates);
  }

  /** One for each model. A fitted likelihood gives so many points. */
  static List<ModelFit> of(DrawSurvey survey, int points) {
    List<Posterior> posteriors = survey.posteriors(points);
    return IntStream.range(0, posteriors.size())
        .mapToObj(model -> new ModelFit(survey, model, posteriors.get(model)))
        .toList();
  }

  private void simulate(List<double[]> points) {
    Dataset data = survey.data();
    int[] all = IntStream.range(0, data.samples().size()).toArray();
    Experiment whole = experiment(data.samples());
    // A culture may outgrow the limits only on its way to a sample that is held out.
    Experiment fitted = experiment(data.fittedSamples());
    for (int run = 0; run < points.size(); run++) {
      double[] values = model.space().quantiles(points.get(run));
      if (!replicate(whole, all, values, run) && data.fitted().length < all.length) {
        replicate(fitted, data.fitted(), values, run);
      }
    }
  }

  private Experiment experiment(List<FitSample> samples) {
    String purpose = "replicate " + index + " " + survey.data().name();
    return new Experiment(job, survey.study().cost(), samples, purpose);
  }

  /** With the index in the dataset of each of the experiment's samples. False if it gave none. */
  private boolean replicate(Experiment experiment, int[] samples, double[] values, int run) {
    Dataset data = survey.data();
    for (int attempt = 0; attempt < TRIES; attempt++) {
      @Nullable Observation[] taken = new Observation[data.samples().size()];
      Experiment.Taker taker =
          (place, flask) -> {
            int sample = samples[place];
            rates.see(data.samples().get(sample).culture(), flask);
            taken[sample] = data.observation(sample).take(flask);
            return taken[sample] != null;
          };
      DrawOutcome outcome =
          experiment.run(model, values, (long) run * TRIES + attempt, true, taker);
      if (IntStream.of(data.fitted()).allMatch(sample -> taken[sample] != null)) {
        fresh.add(taken);
        return replicates.add(
            Arrays.stream(taken)
                .map(own -> own == null ? null : own.values())
                .toArray(double[][]::new));
      }
      if (outcome != DrawOutcome.EXTINCT && outcome != DrawOutcome.TOO_SMALL) {
        break;
      }
    }
    return false;
  }

  /** Stored draws that are picked by their parameters alone are as good as fresh ones. */
  private void borrow(List<double[]> points) {
    int[] fitted = survey.data().fitted();
    for (StoredDraw draw : survey.match(index, posterior, points)) {
      double[][][] recalled = survey.recall(draw);
      double[][] values = new double[survey.data().samples().size()][];
      for (int i = 0; recalled != null && i < fitted.length; i++) {
        values[fitted[i]] = recalled[i][1];
      }
      replicates.add(values);
    }
  }

  ModelOdds odds() {
    return new ModelOdds(
        model.name(),
        posterior.probability(),
        posterior.se(),
        check.fits(),
        check.pValue(),
        posterior.method().key(),
        posterior.doubt().isEmpty() ? null : posterior.doubt(),
        Algebra.effectiveSize(posterior.weightArray()));
  }

  /** Whether it has a posterior to show. Rejection has none for a model with no kept draw. */
  boolean isShown() {
    return !posterior.points().isEmpty()
        && (posterior.method() != Posterior.Method.REJECTION || posterior.probability() > 0);
  }

  /** By name, how each prior and each {@code let} follows from the values of the priors. */
  Map<String, ToDoubleFunction<double[]>> parameters() {
    Map<String, ToDoubleFunction<double[]>> parameters = new LinkedHashMap<>();
    for (Prior prior : model.space().priors()) {
      int place = parameters.size();
      parameters.put(prior.name(), values -> values[place]);
    }
    for (FitColumn column : job.posteriorColumns()) {
      int culture = column.cultures().get(index);
      if (culture >= 0
          && column.column() instanceof PointColumn.Setting own
          && own.parameter().isLet()) {
        parameters.putIfAbsent(
            column.name(),
            values ->
                own.valueIn(model.space().point(culture, values)) instanceof Number number
                    ? number.doubleValue()
                    : Double.NaN);
      }
    }
    return parameters;
  }

  List<PosteriorEstimate> estimates() {
    List<double[]> points =
        isShown() ? posterior.points().stream().map(model.space()::quantiles).toList() : List.of();
    double[] weights = posterior.weightArray();
    List<PosteriorEstimate> estimates = new ArrayList<>();
    parameters()
        .forEach(
            (name, parameter) -> {
              double[] values = points.stream().mapToDouble(parameter).toArray();
              Prior prior = model.prior(name).orElse(null);
              if (Arrays.stream(values).distinct().count() > (prior == null ? 1 : 0)) {
                estimates.add(PosteriorEstimate.of(model.name(), name, prior, values, weights));
              }
            });
    return estimates;
  }

  List<RatePoint> rates(int points) {
    return isShown() ? rates.rows(posterior.resample(points, survey.random())) : List.of();
  }

  FitModel model() {
    return model;
  }

  Posterior posterior() {
    return posterior;
  }

  PredictiveCheck check() {
    return check;
  }

  List<@Nullable Observation[]> fresh() {
    return fresh;
  }

  List<double[] @Nullable []> replicates() {
    return replicates;
  }
}
