package ecdnasweep.inference;

import ecdnasweep.inference.experiment.Distance;
import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.experiment.Projection;
import ecdnasweep.inference.experiment.Sample;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares one sample of the data with fresh simulations of the posterior. Those that got the draws
 * kept would not do: they were picked for looking like the data.
 */
final class Predictor {
  static final int RUNS = 200;

  private final String name;
  private final Distance distance;
  private final List<PredictedHistogram> histograms = new ArrayList<>();

  /** The data's comes first. */
  private final List<double[]> profiles = new ArrayList<>();

  private final DoubleStream.Builder means = DoubleStream.builder();

  private Predictor(FitJob job, FitSample sample) {
    name = sample.name();
    Sample data = Sample.of(sample.data(), job.types());
    distance = new Distance(data);
    profiles.add(distance.profile(data));
    for (Projection along : Projection.all(data.columns())) {
      if (along.plus() < 0) {
        histograms.add(new PredictedHistogram("copies", along, data, job.minCopies()));
      } else if (along.minus() < 0) {
        String type = job.types().name(data.type(along.plus()));
        histograms.add(new PredictedHistogram(type, along, data, 0));
      }
    }
  }

  /** One for each sample. The runs are spread over the kept draws in step with their weight. */
  static List<Predictor> run(FitJob job, DrawCost cost, List<FitResult.Draw> kept) {
    List<Predictor> all = job.samples().stream().map(own -> new Predictor(job, own)).toList();
    Experiment experiment = new Experiment(job, cost, true);
    double total = kept.stream().mapToDouble(FitResult.Draw::weight).sum();
    int index = -1;
    double reached = 0;
    for (int run = 0; run < RUNS; run++) {
      while (reached * RUNS <= run * total) {
        reached += kept.get(++index).weight();
      }
      FitResult.Draw draw = kept.get(index);
      experiment.run(job.models().get(job.model(draw.model())), draw.toArray(), run);
      for (int i = 0; i < all.size(); i++) {
        experiment.sample(i).ifPresent(all.get(i)::add);
      }
    }
    return all;
  }

  private void add(Sample sample) {
    histograms.forEach(histogram -> histogram.add(sample));
    profiles.add(distance.profile(sample));
    means.add(IntStream.range(0, sample.size()).map(sample::total).average().orElseThrow());
  }

  Stream<PredictedBin> bins() {
    return histograms.stream().flatMap(histogram -> histogram.bins(name));
  }

  /** Call it once, with the sample's distances in the kept draws, sorted. */
  SampleCheck check(double[] distances, double noise) {
    OrderStatistics mean = new OrderStatistics(means.build().toArray());
    return new SampleCheck(
        name,
        distances.length == 0 ? Double.NaN : distances[0],
        distances.length == 0 ? Double.NaN : distances[distances.length / 2],
        noise,
        profiles.size() == 1 ? Double.NaN : pValue(),
        mean.median(),
        mean.low(),
        mean.high());
  }

  /**
   * The data count as one of the profiles, so that their rank is uniform if they are like these.
   */
  private double pValue() {
    double[] gaps = new double[profiles.size()];
    for (int step = 0; step < profiles.get(0).length; step++) {
      int at = step;
      double[] values = profiles.stream().mapToDouble(profile -> profile[at]).toArray();
      double[] sorted = Arrays.stream(values).sorted().toArray();
      for (int i = 0; i < gaps.length; i++) {
        gaps[i] += Math.abs(values[i] - sorted[sorted.length / 2]);
      }
    }
    return (double) Arrays.stream(gaps).filter(gap -> gap >= gaps[0]).count() / gaps.length;
  }
}
