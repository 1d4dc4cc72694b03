package ecdnasweep.inference.experiment;

import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.method.Noise;
import ecdnasweep.inference.method.Simulations;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitSample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Samples that are fitted together, and their features as one vector. */
public final class Dataset {
  /** Samples of cells share so many fitted features, since each costs draws to learn. */
  private static final int FEATURES = 200;

  private final String name;
  private final List<FitSample> samples;
  private final List<Observation> observations;
  private final List<List<Feature>> features;

  /** The indices of the samples that are not held out, by culture. */
  private final int[] fitted;

  /** For each fitted feature: the place of its sample in {@link #fitted}, and its own in that. */
  private final List<int[]> places = new ArrayList<>();

  private final double[] observed;

  /** The median of each prior, for errors that are estimated. */
  private final double[] typical;

  private final double[] noises;

  public Dataset(FitJob job, String name, List<FitSample> samples, List<Observation> observations) {
    this.name = name;
    this.samples = samples;
    this.observations = observations;
    fitted =
        IntStream.range(0, samples.size())
            .filter(i -> !samples.get(i).heldOut())
            .boxed()
            .sorted(Comparator.comparing((Integer i) -> samples.get(i).culture()))
            .mapToInt(Integer::intValue)
            .toArray();
    long ofCells =
        fittedSamples().stream().filter(own -> own.data() instanceof FitData.Cells).count();
    int most = (int) (FEATURES / Math.max(1, ofCells));
    features = observations.stream().map(own -> own.features(most)).toList();
    List<double[]> values = new ArrayList<>();
    for (int sample : fitted) {
      for (int i = 0; i < features.get(sample).size(); i++) {
        if (features.get(sample).get(i).use().isFitted()) {
          places.add(new int[] {values.size(), i});
        }
      }
      values.add(observations.get(sample).values());
    }
    observed = Algebra.vector(places.size(), i -> scaled(i, values.get(places.get(i)[0])));
    var priors = job.models().get(0).space().priors();
    typical = Algebra.vector(priors.size(), i -> priors.get(i).quantile(0.5));
    noises = Algebra.vector(fitted.length, i -> observations.get(fitted[i]).noise(typical));
  }

  public static Dataset of(FitJob job, List<FitSample> samples) {
    List<Observation> observations =
        samples.stream().map(own -> Observation.of(own.data(), job.types())).toList();
    return new Dataset(job, samples.get(0).dataset(), samples, observations);
  }

  public String name() {
    return name;
  }

  public List<FitSample> samples() {
    return samples;
  }

  public Observation observation(int sample) {
    return observations.get(sample);
  }

  public List<Feature> features(int sample) {
    return features.get(sample);
  }

  /** The indices of the samples that are not held out, in the order of a draw's distances. */
  public int[] fitted() {
    return fitted.clone();
  }

  public List<FitSample> fittedSamples() {
    return IntStream.of(fitted).mapToObj(samples::get).toList();
  }

  private Feature feature(int index) {
    return features.get(fitted[places.get(index)[0]]).get(places.get(index)[1]);
  }

  private double scaled(int index, double[] valuesOfItsSample) {
    return feature(index).scaled(valuesOfItsSample[places.get(index)[1]]);
  }

  /** Of each fitted feature. */
  public List<Noise> noise() {
    return IntStream.range(0, places.size()).mapToObj(i -> feature(i).noise()).toList();
  }

  public List<DrawLayout.Slot> slotsIn(DrawLayout layout) {
    return layout.slotsOf(fittedSamples());
  }

  /** For each sample, what {@link Observation#recall} gives; null if one is missing. */
  public double @Nullable [][][] recall(
      List<DrawLayout.Slot> slots, float[] stored, double[] drawn, UniformRandomProvider random) {
    double[][][] values = new double[fitted.length][][];
    for (int i = 0; i < fitted.length; i++) {
      DrawLayout.Slot slot = slots.get(i);
      values[i] =
          observations.get(fitted[i]).recall(slot.sizes(), stored, slot.at(), drawn, random);
      if (Double.isNaN(values[i][1][0])) {
        return null;
      }
    }
    return values;
  }

  /** What was recalled, as the methods take it. */
  public Simulations.Run run(double[] shares, double[][][] recalled) {
    return new Simulations.Run(shares, gaps(recalled, 0), gaps(recalled, 1));
  }

  private double[] gaps(double[][][] recalled, int which) {
    return Algebra.vector(
        observed.length, i -> scaled(i, recalled[places.get(i)[0]][which]) - observed[i]);
  }

  /**
   * How far a draw is from the data, given the distance of each fitted sample. With one sample it
   * is that. With several, each is divided by its noise, so that many copies carry no more weight
   * than few, and the result is the root mean square of these.
   */
  public double distance(double[] parts) {
    double squares = 0;
    for (int i = 0; i < parts.length; i++) {
      squares += parts[i] * parts[i] / (noises[i] * noises[i]);
    }
    return parts.length == 1 ? parts[0] : Math.sqrt(squares / parts.length);
  }

  /** The distance between two resamples of one sample, for each of so many pairs. */
  public double[] noiseDistances(int sample, int pairs, UniformRandomProvider random) {
    Observation own = observations.get(sample);
    return Algebra.vector(
        pairs, i -> own.resample(typical, random).distanceTo(own.resample(typical, random)));
  }
}
