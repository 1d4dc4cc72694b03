package ecdnasweep.inference;

import java.util.Arrays;

/**
 * How far a sample is from a reference of as many cells, in copies.
 *
 * <p>For one type it is the Wasserstein-1 distance of y + r: the mean gap between the two sorted
 * samples. For two it is the sliced Wasserstein-1 distance: the mean of that along the unit vectors
 * of y, r, y + r and y - r. The last two see how the types go together.
 */
final class Distance {
  /** Counting is quicker than sorting until values are this many times further apart than 1. */
  private static final int SPARSE = 16;

  private final Projection[] projections;
  private final int[][] reference;
  private final int[] sorted;
  private int[] counts = new int[0];

  Distance(Sample reference, boolean twoTypes) {
    projections = twoTypes ? Projection.values() : new Projection[] {Projection.COPIES};
    sorted = new int[reference.size()];
    this.reference = new int[projections.length][];
    for (int i = 0; i < projections.length; i++) {
      sort(reference, projections[i]);
      this.reference[i] = sorted.clone();
    }
  }

  double to(Sample sample) {
    double total = 0;
    for (int i = 0; i < projections.length; i++) {
      sort(sample, projections[i]);
      int[] other = reference[i];
      long gaps = 0;
      for (int cell = 0; cell < sorted.length; cell++) {
        gaps += Math.abs(sorted[cell] - other[cell]);
      }
      total += projections.length == 1 ? gaps : gaps / projections[i].length();
    }
    return total / projections.length / sorted.length;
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
