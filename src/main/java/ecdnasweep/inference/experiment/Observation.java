package ecdnasweep.inference.experiment;

import ecdnasweep.inference.experiment.DrawLayout.Slot;
import ecdnasweep.job.FitData;
import ecdnasweep.model.Types;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The data of one sample, real or simulated. A kind of data is one class, which takes such data
 * from a flask, compares them, and lays them out for predictions.
 */
public interface Observation {

  static Observation of(FitData data, Types types) {
    return data instanceof FitData.Cells cells
        ? new CountedCells(cells, types)
        : new MeasuredValue((FitData.Value) data, types);
  }

  /** The same kind and amount of data, from a simulated flask. Null if it cannot give them. */
  @Nullable Observation take(Flask flask);

  /** How many numbers a draw stores for samples of this design and of these sizes, which fall. */
  int width(List<Integer> sizes);

  /** Stores them in their slot. What the flask cannot give is left alone, and makes it false. */
  boolean record(Flask flask, Slot slot, float[] stored);

  /**
   * From what a draw stored: the {@link #values} with as little noise as it allows, and then with
   * the noise of this sample. They are NaN if the draw gave no such sample.
   *
   * @param drawn the value of each prior, if any is that of an error
   */
  double[][] recall(Slot slot, float[] stored, double[] drawn, UniformRandomProvider random);

  /** What its values are. Of these, about {@code most} at most are fitted. */
  List<Feature> features(int most);

  /** One for each feature. The first is its level, such as the mean copies. */
  double[] values();

  /** To other data of the same kind and amount. */
  double distanceTo(Observation other);

  /** Data that differ from these by their own noise, given these values of the priors. */
  Observation resample(double[] drawn, UniformRandomProvider random);

  /** About the mean distance between two such resamples. */
  double noise(double[] drawn);

  /** The cells of one bin of copy numbers, whose ends are included. */
  record Bin(String quantity, int from, int to, double share) {}

  /** The histograms of other data of this kind, in bins that suit these. */
  default List<Bin> histogram(Observation other) {
    return List.of();
  }
}
