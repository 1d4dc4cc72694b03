package ecdnasweep.inference.experiment;

import ecdnasweep.inference.experiment.DrawLayout.Slot;
import ecdnasweep.inference.method.Algebra;
import ecdnasweep.inference.method.Simulations.Noise;
import ecdnasweep.inference.method.Simulations.Run;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitSample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Samples that are fitted together, and their features as one vector. */
public final class Dataset {
  /** Samples of cells share so many fitted features, since each costs draws to learn. */
  private static final int FEATURES = 200;

  /**
   * One of its samples.
   *
   * @param index among all
   * @param values one for each feature
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Sample(
      int index, FitSample design, Observation data, List<Feature> features, double[] values) {}

  public final String name;
  public final List<Sample> samples = new ArrayList<>();

  /** Those that are not held out, by culture. That is the order of a draw's distances. */
  public final List<Sample> fitted;

  /** Of each fitted feature. */
  public final List<Noise> noise = new ArrayList<>();

  private final double[] observed;

  /** The median of each prior, for errors that are estimated. */
  private final double[] typical;

  /** Of each fitted sample: the mean distance between two resamples. */
  private final double[] units;

  public Dataset(FitJob job, String name, List<FitSample> designs, List<Observation> data) {
    this.name = name;
    long ofCells =
        designs.stream()
            .filter(own -> !own.heldOut() && own.data() instanceof FitData.Cells)
            .count();
    int most = (int) (FEATURES / Math.max(1, ofCells));
    for (int i = 0; i < designs.size(); i++) {
      Observation own = data.get(i);
      samples.add(new Sample(i, designs.get(i), own, own.features(most), own.values()));
    }
    fitted =
        samples.stream()
            .filter(own -> !own.design.heldOut())
            .sorted(Comparator.comparing(own -> own.design.culture()))
            .toList();
    for (Sample own : fitted) {
      own.features.stream().filter(Feature::fitted).map(Feature::noise).forEach(noise::add);
    }
    observed = scaled(samples.stream().map(Sample::values).toArray(double[][]::new));
    typical = job.models().get(0).space().medians();
    units = fitted.stream().mapToDouble(own -> own.data.noise(typical)).toArray();
  }

  public static Dataset of(FitJob job, List<FitSample> samples) {
    var data = samples.stream().map(own -> Observation.of(own.data(), job.types())).toList();
    return new Dataset(job, samples.get(0).dataset(), samples, data);
  }

  public List<FitSample> fittedDesigns() {
    return fitted.stream().map(Sample::design).toList();
  }

  /** The fitted features, each on its scale, from the values of each sample. */
  private double[] scaled(double[][] values) {
    double[] scaled = new double[noise.size()];
    int filled = 0;
    for (Sample own : fitted) {
      for (int i = 0; i < own.features.size(); i++) {
        if (own.features.get(i).fitted()) {
          scaled[filled++] = own.features.get(i).scaled(values[own.index][i]);
        }
      }
    }
    return scaled;
  }

  /**
   * The two kinds of values that {@link Observation#recall} gives, each by sample; null if a fitted
   * sample is missing.
   */
  public double @Nullable [][][] recall(
      List<Slot> slots, float[] stored, double[] drawn, UniformRandomProvider random) {
    double[][][] values = new double[2][samples.size()][];
    for (int i = 0; i < fitted.size(); i++) {
      double[][] own = fitted.get(i).data.recall(slots.get(i), stored, drawn, random);
      if (Double.isNaN(own[1][0])) {
        return null;
      }
      values[0][fitted.get(i).index] = own[0];
      values[1][fitted.get(i).index] = own[1];
    }
    return values;
  }

  /** What was recalled, as the methods take it. */
  public Run run(double[] shares, double[][][] recalled) {
    double[] expected = Algebra.minus(scaled(recalled[0]), observed);
    return new Run(shares, expected, Algebra.minus(scaled(recalled[1]), observed));
  }

  /**
   * How far a draw is from the data, given the distance of each fitted sample. With one sample it
   * is that. With several, each is divided by its noise, so that many copies carry no more weight
   * than few, and the result is the root mean square of these.
   */
  public double distance(double[] parts) {
    double squares = 0;
    for (int i = 0; i < parts.length; i++) {
      squares += parts[i] * parts[i] / (units[i] * units[i]);
    }
    return parts.length == 1 ? parts[0] : Math.sqrt(squares / parts.length);
  }

  /** The distance between two resamples of one sample. */
  public double noiseDistance(Sample own, UniformRandomProvider random) {
    return own.data.resample(typical, random).distanceTo(own.data.resample(typical, random));
  }
}
