package ecdnasweep.inference;

import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.Dataset.Sample;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Observation;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.method.Estimator;
import ecdnasweep.inference.method.OrderStatistics;
import ecdnasweep.inference.method.Posterior;
import ecdnasweep.inference.method.PosteriorSketch;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitTables;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Turns the draws into the rows of one dataset. */
final class Conclusion {
  /** The points of a posterior. With these, chance moves an interval's width by about 2%. */
  private static final int POINTS = 2000;

  /** Pairs of resamples that measure the noise of the data. */
  private static final int RESAMPLES = 200;

  private static final double NOISE_QUANTILE = 0.99;

  /** This share of the posterior's rows is split evenly, so that each model has some. */
  private static final double EVEN = 0.2;

  /** A held-out sample that fewer simulations give would be judged by the odd ones. */
  private static final double MOSTLY_GIVEN = 0.8;

  private final FitSetup setup;
  private final FitJob job;
  private final Dataset data;
  private final DrawSurvey survey;
  private final int points;
  private final List<ModelFit> models;
  private final ModelFit best;
  private final List<NearestDraws.Near> nearest;
  private final FitResult result;

  Conclusion(DrawSurvey survey) {
    this.survey = survey;
    setup = survey.setup;
    data = survey.data;
    job = setup.job();
    points = job.hasDatasets() || job.models().size() > 5 ? POINTS / 2 : POINTS;
    models = ModelFit.of(survey, Math.max(points, job.keep() / job.models().size()));
    best = Collections.max(models, Comparator.comparingDouble(own -> own.posterior.probability()));
    nearest = survey.nearest.kept();
    result = new FitResult(job, data.name);
  }

  /**
   * In a cohort, a dataset that no draw gave has only its diagnostics.
   *
   * @throws BadInputException if it is the job's only one
   */
  FitResult result() {
    if (models.stream().noneMatch(ModelFit::isShown)) {
      if (!job.hasDatasets()) {
        throw new BadInputException(survey.dropped.nothingKept());
      }
      return FitResult.failed(job, data.name, setup.draws(), survey.dropped.nothingKept());
    }
    double[][] noises = new double[data.samples.size()][RESAMPLES];
    for (Sample sample : data.samples) {
      Arrays.setAll(noises[sample.index()], pair -> data.noiseDistance(sample, survey.random));
    }
    posterior().forEach(result::add);
    addDiagnostics(noises);
    addSamples(noises);
    survey.nearest.rounds.forEach(result::add);
    survey.dropped.rows().forEach(result::add);
    int most = Math.max(100, Math.min(points, 20_000 / models.size() / job.cultures().size()));
    for (ModelFit own : models) {
      result.add(own.odds());
      own.estimates().forEach(result::add);
      own.check.rows().forEach(result::add);
      if (own.isShown()) {
        int count = job.hasDatasets() ? most / 2 : most;
        own.rates.rows(own.posterior.resample(count, survey.random)).forEach(result::add);
      }
    }
    return result;
  }

  private List<FitResult.Draw> posterior() {
    List<FitResult.Draw> rows = new ArrayList<>();
    if (setup.isRejection()) {
      for (NearestDraws.Near near : nearest) {
        StoredDraw own = near.draw();
        rows.add(
            row(own.number(), own.model(), own.shares(), near.distance(), 1.0 / nearest.size()));
      }
      return rows;
    }
    double reached = 0;
    for (ModelFit own : models) {
      long before = Math.round(reached);
      reached += job.keep() * (EVEN / models.size() + (1 - EVEN) * own.posterior.probability());
      addRows(own.index, own.posterior, (int) Math.max(1, Math.round(reached) - before), rows);
    }
    double total = rows.stream().mapToDouble(FitResult.Draw::weight).sum();
    rows.replaceAll(row -> row.withWeight(row.weight() / total));
    rows.sort(Comparator.comparingDouble(FitResult.Draw::distance));
    return rows;
  }

  /** A row has the number and the distance of the simulated draw that is nearest to its point. */
  private void addRows(int model, Posterior posterior, int count, List<FitResult.Draw> rows) {
    boolean whole = posterior.points().length <= count;
    List<double[]> shares =
        whole ? List.of(posterior.points()) : posterior.resample(count, survey.random);
    double[] weights = whole ? posterior.weights() : Algebra.vector(count, i -> 1);
    double unit = posterior.probability() / Arrays.stream(weights).sum();
    List<StoredDraw> matches =
        setup.hasDistances() ? survey.match(model, posterior, shares) : List.of();
    for (int i = 0; i < shares.size(); i++) {
      boolean matched = i < matches.size();
      int number = matched ? matches.get(i).number() : setup.draws() + rows.size();
      double distance = matched ? survey.nearest.distance(matches.get(i)) : Double.NaN;
      rows.add(row(number, model, shares.get(i), distance, unit * weights[i]));
    }
  }

  private FitResult.Draw row(
      int number, int model, double[] shares, double distance, double weight) {
    var own = job.models().get(model);
    List<Double> values = Arrays.stream(own.space().quantiles(shares)).boxed().toList();
    return new FitResult.Draw(number, own.name(), values, distance, weight);
  }

  /** With the distance of each pair of resamples of each sample. */
  private void addDiagnostics(double[][] noises) {
    double[] noise = new double[RESAMPLES];
    for (int pair = 0; pair < RESAMPLES; pair++) {
      int own = pair;
      noise[pair] =
          data.distance(data.fitted.stream().mapToDouble(s -> noises[s.index()][own]).toArray());
    }
    OrderStatistics distances = OrderStatistics.of(nearest, NearestDraws.Near::distance);
    result.add(
        new FitTables.Diagnostics(
            setup.draws(),
            survey.dropped.count(DrawOutcome.EXTINCT),
            survey.dropped.count(DrawOutcome.TOO_SMALL),
            result.posterior().size(),
            distances.least(),
            distances.median(),
            new OrderStatistics(noise).above(NOISE_QUANTILE),
            stop(),
            null));
  }

  private String stop() {
    if (setup.draws() < job.draws()) {
      return setup.draws() == setup.mostDraws() ? "memory" : "settled";
    }
    var posteriors = models.stream().map(own -> own.posterior).toList();
    List<PosteriorSketch> sketches = PosteriorSketch.of(posteriors, survey.random);
    boolean narrowing =
        !setup.isRejection() && setup.datasets() == 1 && setup.rounds().wasStillNarrowing(sketches);
    return narrowing || best.posterior.doubt().equals(Estimator.TOO_FEW) ? "early" : "draws";
  }

  /** Of each model's own replicates, as many as its probability gives it. */
  private <T> List<T> mixed(Function<ModelFit, List<T>> replicates) {
    List<T> mixed = new ArrayList<>();
    for (ModelFit model : models) {
      List<T> own = replicates.apply(model);
      mixed.addAll(own.subList(0, (int) Math.round(own.size() * model.posterior.probability())));
    }
    return mixed;
  }

  /** A fitted sample has the verdict of the most probable model. */
  private void addSamples(double[][] noises) {
    PredictiveCheck ofAll = new PredictiveCheck(data, "", mixed(own -> own.replicates));
    List<Integer> fitted = data.fitted.stream().map(Sample::index).toList();
    var fresh = mixed(own -> own.fresh);
    for (Sample sample : data.samples) {
      FitSample design = sample.design();
      List<Observation> simulated =
          fresh.stream().map(own -> own[sample.index()]).filter(Objects::nonNull).toList();
      addHistogram(sample, simulated);
      int part = fitted.indexOf(sample.index());
      var distances = OrderStatistics.of(nearest, own -> part < 0 ? Double.NaN : own.parts()[part]);
      OrderStatistics level = new OrderStatistics(ofAll.predicted(sample, 0));
      double given = (double) simulated.size() / fresh.size();
      Boolean predicted =
          (design.heldOut() && given >= MOSTLY_GIVEN) ? ofAll.predicts(sample) : null;
      result.add(
          new FitTables.SampleCheck(
              design.name(),
              design.culture().isEmpty() ? null : design.culture(),
              design.at(),
              design.heldOut(),
              design.heldOut() ? predicted : best.check.fits(sample),
              design.data().cells() == 0 ? null : Long.valueOf(design.data().cells()),
              distances.least(),
              distances.median(),
              new OrderStatistics(noises[sample.index()]).above(NOISE_QUANTILE),
              (design.heldOut() ? ofAll : best.check).pValue(List.of(sample)),
              sample.values()[0],
              level.median(),
              level.low(),
              level.high(),
              given));
    }
  }

  private void addHistogram(Sample sample, List<Observation> simulated) {
    List<List<Observation.Bin>> others = simulated.stream().map(sample.data()::histogram).toList();
    List<Observation.Bin> bins = sample.data().histogram(sample.data());
    for (int i = 0; i < bins.size(); i++) {
      int place = i;
      Observation.Bin bin = bins.get(i);
      OrderStatistics shares = OrderStatistics.of(others, own -> own.get(place).share());
      result.add(
          new FitTables.PredictedBin(
              sample.design().name(),
              bin.quantity(),
              bin.from(),
              bin.to() == Integer.MAX_VALUE ? null : bin.to(),
              bin.share(),
              shares.median(),
              shares.low(),
              shares.high()));
    }
  }
}
