package ecdnasweep.design;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * The ways to spread rows over the unit cube. None depends on a job's seed: a design is part of the
 * job, and stays the same when the simulation is repeated.
 */
public enum DesignMethod {
  /** Sobol's sequence, whose first rows stay the same when it grows. */
  SOBOL,

  /** A Latin hypercube: each of the n equal parts of each axis holds one row. */
  LATIN,

  /**
   * The scheme of Saltelli et al. (2010, Comput. Phys. Commun. 181:259). Each base sample gives the
   * rows A and B, and then for each axis the row A with that one value taken from B.
   */
  SENSITIVITY;

  private static final long FIXED_SEED = 1;
  private static final int BITS = 52;
  private static final double UNIT = 0x1p-52;

  /** The rows that a design with this base sample has. */
  public long rows(int base, int axes) {
    return this == SENSITIVITY ? (long) base * (axes + 2) : base;
  }

  /** For each axis, each row's coordinate between 0 and 1. */
  public double[][] shares(int base, int axes) {
    return switch (this) {
      case SOBOL -> sobol(base, axes);
      case LATIN -> latin(base, axes);
      case SENSITIVITY -> saltelli(sobol(base, 2 * axes));
    };
  }

  /**
   * The plain sequence begins in a corner and on the diagonal. Flipping the same random bits in
   * every row, a digital shift, moves it off them and keeps it as even.
   */
  private static double[][] sobol(int rows, int axes) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(axes);
    long[] shifts = new SplitMix64(FIXED_SEED).longs(axes, 0, 1L << BITS).toArray();
    double[][] shares = new double[axes][rows];
    for (int row = 0; row < rows; row++) {
      double[] plain = sequence.nextVector();
      for (int axis = 0; axis < axes; axis++) {
        shares[axis][row] = ((long) (plain[axis] / UNIT) ^ shifts[axis]) * UNIT;
      }
    }
    return shares;
  }

  private static double[][] latin(int rows, int axes) {
    UniformRandomProvider random = new SplitMix64(FIXED_SEED);
    double[][] shares = new double[axes][rows];
    for (double[] axis : shares) {
      int[] parts = PermutationSampler.natural(rows);
      PermutationSampler.shuffle(random, parts);
      Arrays.setAll(axis, row -> (parts[row] + random.nextDouble()) / rows);
    }
    return shares;
  }

  /** A takes the first half of the doubled axes, and B the second. */
  private static double[][] saltelli(double[][] doubled) {
    int axes = doubled.length / 2;
    int perBase = axes + 2;
    double[][] shares = new double[axes][doubled[0].length * perBase];
    for (int axis = 0; axis < axes; axis++) {
      for (int row = 0; row < shares[axis].length; row++) {
        int place = row % perBase;
        shares[axis][row] =
            doubled[place == 1 || place == axis + 2 ? axes + axis : axis][row / perBase];
      }
    }
    return shares;
  }
}
