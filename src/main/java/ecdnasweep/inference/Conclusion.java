package ecdnasweep.inference;

import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.experiment.Observation;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.method.Estimator;
import ecdnasweep.inference.method.Guide;
import ecdnasweep.inference.method.Posterior;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns the draws into the rows of one dataset. */
final class Conclusion {
  /** The points of a posterior. With these, chance moves an interval's width by about 2%. */
  static final int POINTS = 2000;

  /** Pairs of resamples that measure the noise of the data. */
  private static final int RESAMPLES = 200;

  private static final double NOISE_QUANTILE = 0.99;

  /** This share of the posterior's rows is split evenly, so that each model has some. */
  private static final double EVEN = 0.2;

  /** A held-out sample that fewer simulations give would be judged by the odd ones. */
  private static final double MOSTLY_GIVEN = 0.8;

  private final DrawSurvey survey;
  private final FitJob job;
  private final Dataset data;
  private final int points;
  private final List<ModelFit> models;
  private final List<Shortlist.Near> nearest;

  Conclusion(DrawSurvey survey) {
    this.survey = survey;
    job = survey.study().job();
    data = survey.data();
    points = job.hasDatasets() || job.models().size() > 5 ? POINTS / 2 : POINTS;
    models = ModelFit.of(survey, Math.max(points, job.keep() / job.models().size()));
    nearest = survey.nearest().kept();
  }

  /**
   * In a cohort, a dataset that no draw gave has only its diagnostics.
   *
   * @throws BadInputException if it is the job's only one
   */
  FitResult result() {
    if (models.stream().noneMatch(ModelFit::isShown)) {
      String failure = DropFindings.nothingKept(job, survey.dropped());
      if (!job.hasDatasets()) {
        throw new BadInputException(failure);
      }
      return FitResult.failed(data.name(), survey.study().rounds().last().to(), failure);
    }
    double[][] noises = new double[data.samples().size()][];
    Arrays.setAll(noises, sample -> data.noiseDistances(sample, RESAMPLES, survey.random()));
    List<FitResult.Draw> posterior = posterior();
    int ratePoints =
        Math.max(100, Math.min(points, 20_000 / models.size() / job.cultures().size()));
    return new FitResult(
        data.name(),
        posterior,
        ofEach(ModelFit::estimates),
        models.stream().map(ModelFit::odds).toList(),
        survey.nearest().rounds(),
        diagnostics(posterior.size(), noises),
        survey.dropped().rows(),
        samples(noises),
        ofEach(model -> model.check().rows(model.model().name())),
        predictions(),
        ofEach(model -> model.rates(job.hasDatasets() ? ratePoints / 2 : ratePoints)));
  }

  private <T> List<T> ofEach(Function<ModelFit, List<T>> rows) {
    return models.stream().map(rows).flatMap(List::stream).toList();
  }

  /** Of each model's own, as many as its probability gives it. */
  private <T> List<T> mixed(Function<ModelFit, List<T>> replicates) {
    return ofEach(
        model -> {
          List<T> own = replicates.apply(model);
          return own.subList(0, (int) Math.round(own.size() * model.posterior().probability()));
        });
  }

  private List<FitResult.Draw> posterior() {
    List<FitResult.Draw> rows = new ArrayList<>();
    if (job.method() == FitMethod.REJECTION) {
      for (Shortlist.Near near : nearest) {
        StoredDraw draw = near.draw();
        rows.add(
            row(draw.number(), draw.model(), draw.shares(), near.distance(), 1.0 / nearest.size()));
      }
      return rows;
    }
    double reached = 0;
    for (int model = 0; model < models.size(); model++) {
      long before = Math.round(reached);
      reached +=
          job.keep()
              * (EVEN / models.size() + (1 - EVEN) * models.get(model).posterior().probability());
      addRows(model, (int) Math.max(1, Math.round(reached) - before), rows);
    }
    double total = rows.stream().mapToDouble(FitResult.Draw::weight).sum();
    return rows.stream()
        .map(row -> row.withWeight(row.weight() / total))
        .sorted(Comparator.comparingDouble(FitResult.Draw::distance))
        .toList();
  }

  /** A row has the number and the distance of the simulated draw that is nearest to its point. */
  private void addRows(int model, int count, List<FitResult.Draw> rows) {
    Posterior posterior = models.get(model).posterior();
    boolean whole = posterior.points().size() <= count;
    List<double[]> shares = whole ? posterior.points() : posterior.resample(count, survey.random());
    double[] weights = whole ? posterior.weightArray() : Algebra.vector(count, i -> 1);
    double unit = posterior.probability() / Arrays.stream(weights).sum();
    List<StoredDraw> matches =
        Study.hasDistances(job) ? survey.match(model, posterior, shares) : List.of();
    for (int i = 0; i < shares.size(); i++) {
      boolean matched = i < matches.size();
      rows.add(
          row(
              matched ? matches.get(i).number() : survey.study().rounds().last().to() + rows.size(),
              model,
              shares.get(i),
              matched ? survey.nearest().distance(matches.get(i)) : Double.NaN,
              unit * weights[i]));
    }
  }

  private FitResult.Draw row(
      int number, int model, double[] shares, double distance, double weight) {
    FitModel own = job.models().get(model);
    List<Double> values = Arrays.stream(own.space().quantiles(shares)).boxed().toList();
    return new FitResult.Draw(number, own.name(), values, distance, weight);
  }

  private Diagnostics diagnostics(int kept, double[][] noises) {
    int draws = survey.study().rounds().last().to();
    double[] noise =
        Algebra.vector(
            RESAMPLES,
            pair ->
                data.distance(
                    IntStream.of(data.fitted()).mapToDouble(i -> noises[i][pair]).toArray()));
    OrderStatistics distances =
        new OrderStatistics(nearest.stream().mapToDouble(Shortlist.Near::distance).toArray());
    return new Diagnostics(
        draws,
        survey.dropped().count(DrawOutcome.EXTINCT),
        survey.dropped().count(DrawOutcome.TOO_SMALL),
        kept,
        distances.least(),
        distances.median(),
        new OrderStatistics(noise).above(NOISE_QUANTILE),
        stop(draws),
        null);
  }

  private String stop(int draws) {
    if (draws < job.draws()) {
      return draws == survey.study().mostDraws() ? "memory" : "settled";
    }
    List<Guide> guides =
        IntStream.range(0, models.size())
            .mapToObj(i -> Guide.of(i, models.get(i).posterior(), survey.random()))
            .toList();
    boolean early =
        best().posterior().doubt().equals(Estimator.TOO_FEW)
            || (job.method() == FitMethod.SMC
                && survey.study().subjects() == 1
                && survey.study().rounds().wasStillNarrowing(guides));
    return early ? Diagnostics.EARLY : "draws";
  }

  private ModelFit best() {
    return Collections.max(
        models, Comparator.comparingDouble(own -> own.posterior().probability()));
  }

  /** A fitted sample has the verdict of the most probable model. */
  private List<SampleCheck> samples(double[][] noises) {
    PredictiveCheck ofAll = new PredictiveCheck(data, mixed(ModelFit::replicates));
    PredictiveCheck ofBest = best().check();
    List<Integer> fitted = IntStream.of(data.fitted()).boxed().toList();
    var fresh = mixed(ModelFit::fresh);
    List<SampleCheck> rows = new ArrayList<>();
    for (FitSample sample : data.samples()) {
      int index = rows.size();
      int part = fitted.indexOf(index);
      OrderStatistics distances =
          new OrderStatistics(
              nearest.stream()
                  .filter(own -> part >= 0)
                  .mapToDouble(own -> own.parts()[part])
                  .toArray());
      OrderStatistics level = new OrderStatistics(ofAll.predicted(index, 0));
      PredictiveCheck check = sample.heldOut() ? ofAll : ofBest;
      double given =
          (double) fresh.stream().filter(own -> own[index] != null).count() / fresh.size();
      Boolean fits = sample.heldOut() ? null : ofBest.fits(index);
      if (sample.heldOut() && given >= MOSTLY_GIVEN) {
        fits = ofAll.predicts(index);
      }
      rows.add(
          new SampleCheck(
              sample.name(),
              sample.culture().isEmpty() ? null : sample.culture(),
              sample.at(),
              sample.heldOut(),
              fits,
              sample.data().cells() == 0 ? null : Long.valueOf(sample.data().cells()),
              distances.least(),
              distances.median(),
              new OrderStatistics(noises[index]).above(NOISE_QUANTILE),
              check.pValue(index),
              data.observation(index).values()[0],
              level.median(),
              level.low(),
              level.high(),
              given));
    }
    return rows;
  }

  private List<PredictedBin> predictions() {
    var fresh = mixed(ModelFit::fresh);
    List<PredictedBin> rows = new ArrayList<>();
    for (int sample = 0; sample < data.samples().size(); sample++) {
      int index = sample;
      Observation observed = data.observation(sample);
      List<List<Observation.Bin>> simulated =
          fresh.stream()
              .map(own -> own[index])
              .filter(Objects::nonNull)
              .map(observed::histogram)
              .toList();
      List<Observation.Bin> bins = observed.histogram(observed);
      for (int i = 0; i < bins.size(); i++) {
        int place = i;
        Observation.Bin bin = bins.get(i);
        OrderStatistics shares =
            new OrderStatistics(
                simulated.stream().mapToDouble(own -> own.get(place).share()).toArray());
        rows.add(
            new PredictedBin(
                data.samples().get(sample).name(),
                bin.quantity(),
                bin.from(),
                bin.to() == Integer.MAX_VALUE ? null : bin.to(),
                bin.share(),
                shares.median(),
                shares.low(),
                shares.high()));
      }
    }
    return rows;
  }
}
