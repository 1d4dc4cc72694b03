package ecdnasweep.inference;

import static java.nio.charset.StandardCharsets.US_ASCII;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.design.Prior;
import ecdnasweep.inference.FitResult.Draw;
import ecdnasweep.job.FitJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Point;
import ecdnasweep.random.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws points from the priors, simulates each once, and keeps those nearest to the data. A draw's
 * streams follow from the seed and its number, so any split of the draws gives the same result. An
 * instance serves one thread.
 */
public final class RejectionAbc {
  /** Simulations of the posterior that make the predictions. */
  public static final int PREDICTIONS = 200;

  /** Pairs of resamples that measure the noise of the data. */
  private static final int RESAMPLES = 400;

  private static final double NOISE_QUANTILE = 0.99;
  private static final int PROGRESS_REPORTS = 100;
  private static final int PRICED_DRAWS = 256;
  private static final double SECONDS_FOR_A_SAMPLED_CELL = 2e-8;

  private final FitJob job;
  private final Sample data;
  private final Experiment experiment;
  private final Streams priorStreams;
  private final Streams drawStreams;

  public RejectionAbc(FitJob job) {
    this.job = job;
    data = Sample.of(job.data());
    experiment = new Experiment(job);
    priorStreams = streams("prior");
    drawStreams = streams("draw");
  }

  /** The estimated CPU time of one draw. It does not depend on the seed. */
  public static double secondsForDraw(FitJob job) {
    SplittableRandom shares = new SplittableRandom(0);
    double seconds = 0;
    for (int i = 0; i < PRICED_DRAWS; i++) {
      Point point = job.space().point(job.space().quantiles(prior -> shares.nextDouble()));
      seconds += CpuCost.realisation(point, job.recording(), job.engine());
    }
    return seconds / PRICED_DRAWS + job.data().cells() * SECONDS_FOR_A_SAMPLED_CELL;
  }

  /** Makes the draws from {@code from} up to {@code to}; {@code done} hears of each few. */
  public Shortlist search(int from, int to, IntConsumer done) {
    Distance distance = new Distance(data, job.data().twoTypes());
    Shortlist best = new Shortlist(job.keep());
    int stride = Math.max(1, (to - from) / PROGRESS_REPORTS);
    for (int draw = from; draw < to; draw++) {
      switch (simulate(draw, drawStreams.block(draw))) {
        case SAMPLED -> best.offer(draw, distance.to(experiment.sample()));
        case EXTINCT -> best.countExtinct();
        case TOO_SMALL -> best.countTooSmall();
      }
      if ((draw - from + 1) % stride == 0) {
        done.accept(stride);
      }
    }
    return best;
  }

  /** Turns the best of all draws into the result. */
  public FitResult conclude(Shortlist best) {
    List<Draw> kept = new ArrayList<>();
    for (Shortlist.Entry entry : best.bestFirst()) {
      kept.add(new Draw(entry.draw(), values(entry.draw()), entry.distance()));
    }
    if (kept.isEmpty()) {
      throw new BadInputException(
          "No draw can be compared with the data: %d died out, and %d had fewer than its %d cells with at least %d copies. Stop later, lower min_copies, or change the priors."
              .formatted(best.extinct(), best.tooSmall(), data.size(), job.minCopies()));
    }
    List<PosteriorEstimate> estimates = new ArrayList<>();
    for (Prior prior : job.space().priors()) {
      estimates.add(PosteriorEstimate.of(prior, FitResult.values(kept, estimates.size())));
    }
    Diagnostics diagnostics =
        new Diagnostics(
            job.draws(),
            best.extinct(),
            best.tooSmall(),
            kept.size(),
            kept.get(0).distance(),
            kept.get(kept.size() / 2).distance(),
            noise());
    return new FitResult(kept, estimates, diagnostics, predict(kept));
  }

  private List<Double> values(int draw) {
    List<Double> values = new ArrayList<>();
    for (double value : drawFromPriors(draw)) {
      values.add(value);
    }
    return values;
  }

  private double[] drawFromPriors(int draw) {
    UniformRandomProvider random = priorStreams.block(draw).events();
    return job.space().quantiles(prior -> random.nextDouble());
  }

  private Experiment.Outcome simulate(int draw, Streams streams) {
    Point point = job.space().point(drawFromPriors(draw));
    try {
      return experiment.run(point, streams);
    } catch (BadInputException e) {
      throw new BadInputException("At draw " + draw + ", " + e.getMessage(), e);
    }
  }

  /** New simulations: those that got the draws kept were picked for looking like the data. */
  private List<PredictedBin> predict(List<Draw> kept) {
    Streams streams = streams("prediction");
    Predictor predictor = new Predictor(data, job.data().twoTypes(), job.minCopies());
    for (int i = 0; i < PREDICTIONS; i++) {
      Draw draw = kept.get(i * kept.size() / PREDICTIONS);
      if (simulate(draw.number(), streams.block(i)) == Experiment.Outcome.SAMPLED) {
        predictor.add(experiment.sample());
      }
    }
    return predictor.predictions();
  }

  /** How far apart two samples of one population can be, by the bootstrap. */
  private double noise() {
    UniformRandomProvider random = streams("noise").sampling();
    Sample resample = new Sample(data.size());
    double[] distances = new double[RESAMPLES];
    for (int i = 0; i < RESAMPLES; i++) {
      resample.resample(data, random);
      Distance distance = new Distance(resample, job.data().twoTypes());
      resample.resample(data, random);
      distances[i] = distance.to(resample);
    }
    return new OrderStatistics(distances).above(NOISE_QUANTILE);
  }

  private Streams streams(String purpose) {
    return Streams.of(job.seed(), ("fit " + purpose).getBytes(US_ASCII), 0);
  }
}
