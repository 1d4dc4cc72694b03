package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.Dataset.Sample;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.experiment.Observation;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.method.OrderStatistics;
import ecdnasweep.inference.method.Posterior;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.job.FitColumn;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private final Dataset data;

  final int index;
  final FitModel model;
  final Posterior posterior;
  final RateCurves rates;
  final PredictiveCheck check;

  /** The samples of each fresh replicate. One that is held out may be missing. */
  final List<@Nullable Observation[]> fresh = new ArrayList<>();

  /** The values of the samples of each replicate, the fresh ones first. */
  final List<double[] @Nullable []> replicates = new ArrayList<>();

  private ModelFit(DrawSurvey survey, int index, Posterior found) {
    this.survey = survey;
    this.index = index;
    job = survey.setup.job();
    data = survey.data;
    model = job.models().get(index);
    // A smooth likelihood blurs the edge of what the grid allows.
    posterior =
        survey.dropped.count(DrawOutcome.CONTRADICTORY) == 0
            ? found
            : found.where(at -> !model.pointsIfValid(model.space().quantiles(at)).isEmpty());
    rates = new RateCurves(job, model);
    List<double[]> points = posterior.resample(FitSetup.REPLICATES, survey.random);
    int runs = Math.min(points.size(), survey.setup.freshRuns(survey.setup.draws()));
    if (runs > 0) {
      simulate(points.subList(0, runs));
    }
    // Stored draws that are picked by their parameters alone are as good as fresh ones.
    for (StoredDraw draw : survey.match(index, posterior, points.subList(runs, points.size()))) {
      double[][][] recalled = survey.recall(draw);
      replicates.add(recalled == null ? new double[data.samples.size()][] : recalled[1]);
    }
    check = new PredictiveCheck(data, model.name(), replicates);
  }

  /** One for each model. A fitted likelihood gives so many points. */
  static List<ModelFit> of(DrawSurvey survey, int points) {
    List<ModelFit> fits = new ArrayList<>();
    survey.posteriors(points).forEach(own -> fits.add(new ModelFit(survey, fits.size(), own)));
    return fits;
  }

  private void simulate(List<double[]> points) {
    Experiment whole = experiment(data.samples);
    // A culture may outgrow the limits only on its way to a sample that is held out.
    Experiment fitted = experiment(data.fitted);
    boolean holdsOut = data.fitted.size() < data.samples.size();
    for (int run = 0; run < points.size(); run++) {
      double[] values = model.space().quantiles(points.get(run));
      if (!replicate(whole, data.samples, values, run) && holdsOut) {
        replicate(fitted, data.fitted, values, run);
      }
    }
  }

  private Experiment experiment(List<Sample> samples) {
    var designs = samples.stream().map(Sample::design).toList();
    String purpose = "replicate " + index + " " + data.name;
    return new Experiment(job, job.engine(), survey.setup.cost(), designs, purpose);
  }

  /** With the experiment's samples. False if it gave none. */
  private boolean replicate(Experiment experiment, List<Sample> samples, double[] values, int run) {
    for (int attempt = 0; attempt < TRIES; attempt++) {
      @Nullable Observation[] taken = new Observation[data.samples.size()];
      Experiment.Taker taker =
          (place, like, flask) -> {
            Sample sample = samples.get(place);
            rates.see(sample.design().culture(), flask);
            taken[sample.index()] = like.take(flask);
            return taken[sample.index()] != null;
          };
      long number = (long) run * TRIES + attempt;
      DrawOutcome outcome = experiment.run(model, values, number, true, taker);
      if (data.fitted.stream().allMatch(sample -> taken[sample.index()] != null)) {
        fresh.add(taken);
        return replicates.add(
            Stream.of(taken)
                .map(own -> own == null ? null : own.values())
                .toArray(double[][]::new));
      }
      if (!outcome.isNatural()) {
        break;
      }
    }
    return false;
  }

  ModelOdds odds() {
    String method = posterior.doubt().isEmpty() ? "likelihood" : "regression";
    return new ModelOdds(
        model.name(),
        posterior.probability(),
        posterior.se(),
        check.fits(),
        check.pValue(data.fitted),
        survey.setup.isRejection() ? "rejection" : method,
        posterior.doubt().isEmpty() ? null : posterior.doubt(),
        Algebra.effectiveSize(posterior.weights()));
  }

  /** Whether it has a posterior to show. Rejection has none for a model with no kept draw. */
  boolean isShown() {
    return posterior.points().length > 0
        && (!survey.setup.isRejection() || posterior.probability() > 0);
  }

  /** By name, how each prior and each {@code let} follows from the values of the priors. */
  Map<String, ToDoubleFunction<double[]>> parameters() {
    Map<String, ToDoubleFunction<double[]>> parameters = new LinkedHashMap<>();
    for (Prior prior : model.priors()) {
      int place = parameters.size();
      parameters.put(prior.name(), values -> values[place]);
    }
    for (FitColumn column : job.posteriorColumns()) {
      int culture = column.cultures().get(index);
      Setting own = column.column();
      if (culture >= 0 && own.parameter().isLet()) {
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

  /** Of each prior, and of each {@code let} that varies. */
  List<PosteriorEstimate> estimates() {
    List<double[]> points =
        isShown()
            ? Stream.of(posterior.points()).map(model.space()::quantiles).toList()
            : List.of();
    double[] weights = posterior.weights();
    List<PosteriorEstimate> estimates = new ArrayList<>();
    for (var parameter : parameters().entrySet()) {
      double[] values = points.stream().mapToDouble(parameter.getValue()).toArray();
      Prior prior = model.prior(parameter.getKey()).orElse(null);
      if (Arrays.stream(values).distinct().count() > (prior == null ? 1 : 0)) {
        OrderStatistics ranked = new OrderStatistics(values, weights);
        double sum =
            IntStream.range(0, values.length).mapToDouble(i -> weights[i] * values[i]).sum();
        estimates.add(
            new PosteriorEstimate(
                model.name(),
                parameter.getKey(),
                ranked.median(),
                sum / Arrays.stream(weights).sum(),
                ranked.low(),
                ranked.high(),
                prior == null ? Double.NaN : prior.low(),
                prior == null ? Double.NaN : prior.high()));
      }
    }
    return estimates;
  }
}
