package ecdnasweep.inference.experiment;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How far a sample is from a reference of as many cells, in copies.
 *
 * <p>For one column it is the Wasserstein-1 distance: the mean gap between the two sorted samples.
 * For several it is the sliced Wasserstein-1 distance: the mean of that along the unit vector of
 * each {@link Projection}.
 */
public final class Distance {
  /** Counting is quicker than sorting until values are this many times further apart than 1. */
  private static final int SPARSE = 16;

  private static final int PROFILE_STEPS = 100;

  private final List<Projection> projections;
  private final int[][] reference;
  private final int[] sorted;
  private int[] counts = new int[0];

  public Distance(Sample reference) {
    projections = Projection.all(reference.columns());
    sorted = new int[reference.size()];
    this.reference = new int[projections.size()][];
    for (int i = 0; i < projections.size(); i++) {
      sort(reference, projections.get(i));
      this.reference[i] = sorted.clone();
    }
  }

  public double to(Sample sample) {
    double total = 0;
    for (int i = 0; i < projections.size(); i++) {
      sort(sample, projections.get(i));
      int[] other = reference[i];
      long gaps = 0;
      for (int cell = 0; cell < sorted.length; cell++) {
        gaps += Math.abs(sorted[cell] - other[cell]);
      }
      total += gaps / projections.get(i).length();
    }
    return total / projections.size() / sorted.length;
  }

  /** The distance between two resamples of the data, for each of so many pairs. */
  public static double[] ofResamples(Sample data, int pairs, UniformRandomProvider random) {
    Sample resample = data.blank();
    double[] distances = new double[pairs];
    for (int i = 0; i < pairs; i++) {
      resample.resample(data, random);
      Distance distance = new Distance(resample);
      resample.resample(data, random);
      distances[i] = distance.to(resample);
    }
    return distances;
  }

  /**
   * About the mean of {@link #ofResamples}. Where a share F of n cells has at most k copies, two
   * resamples differ in that share by 2 sqrt(F (1 - F) / (pi n)) on average, and the distance is
   * the sum of this over k. Cells that are all alike are given the scale of a spread of half a
   * copy.
   */
  double scale() {
    int cells = sorted.length;
    double total = 0;
    for (int i = 0; i < projections.size(); i++) {
      for (int below = 1; below < cells; below++) {
        double share = (double) below / cells;
        int step = reference[i][below] - reference[i][below - 1];
        total += step * Math.sqrt(share * (1 - share)) / projections.get(i).length();
      }
    }
    return 2 * Math.max(total / projections.size(), 0.5) / Math.sqrt(Math.PI * cells);
  }

  /** The sample in brief: along each projection, the means of equal runs of its sorted cells. */
  public double[] profile(Sample sample) {
    int steps = Math.min(PROFILE_STEPS, sorted.length);
    double[] profile = new double[steps * projections.size()];
    for (int i = 0; i < projections.size(); i++) {
      sort(sample, projections.get(i));
      double unit = (double) steps / sorted.length / projections.get(i).length();
      for (int cell = 0; cell < sorted.length; cell++) {
        profile[i * steps + (int) ((long) cell * steps / sorted.length)] += unit * sorted[cell];
      }
    }
    return profile;
  }

  private void sort(Sample sample, Projection projection) {
    int least = Integer.MAX_VALUE;
    int most = Integer.MIN_VALUE;
    for (int cell = 0; cell < sorted.length; cell++) {
      sorted[cell] = projection.of(sample, cell);
      least = Math.min(least, sorted[cell]);
      most = Math.max(most, sorted[cell]);
    }
    int range = most - least + 1;
    if (range / SPARSE > sorted.length) {
      Arrays.sort(sorted);
      return;
    }
    if (counts.length < range) {
      counts = new int[2 * range];
    }
    for (int value : sorted) {
      counts[value - least]++;
    }
    int filled = 0;
    for (int value = least; value <= most; value++) {
      for (int end = filled + counts[value - least]; filled < end; filled++) {
        sorted[filled] = value;
      }
      counts[value - least] = 0;
    }
  }
}
