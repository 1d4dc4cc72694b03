package ecdnasweep.inference.method;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A posterior in brief, which is all that the next round needs of it.
 *
 * @param sharp whether it came from a fitted likelihood
 * @param scores of some of its points, with equal weight; none if too few to show its shape
 */
public record Guide(int model, double probability, boolean sharp, List<double[]> scores) {
  private static final int POINTS = 300;

  public static Guide of(int model, Posterior posterior, UniformRandomProvider random) {
    int dimension = posterior.points().isEmpty() ? 0 : posterior.points().get(0).length;
    boolean shaped =
        dimension > 0 && Algebra.effectiveSize(posterior.weightArray()) > 2 * dimension + 5;
    return new Guide(
        model,
        posterior.probability(),
        posterior.doubt().isEmpty(),
        posterior.resample(shaped ? POINTS : 0, random).stream().map(Posterior::scores).toList());
  }

  /** One for each model, from those of several datasets. */
  static List<Guide> pooled(List<Guide> guides, int models) {
    List<Guide> pooled = new ArrayList<>();
    while (pooled.size() < models) {
      List<Guide> own = guides.stream().filter(guide -> guide.model == pooled.size()).toList();
      pooled.add(
          new Guide(
              pooled.size(),
              own.stream().mapToDouble(Guide::probability).average().orElseThrow(),
              false,
              own.stream().flatMap(guide -> guide.scores.stream()).toList()));
    }
    return pooled;
  }

  /** The logarithm of its typical width, where that of the prior is 0. */
  double logWidth() {
    return scores.isEmpty()
        ? 0
        : Normal.around(scores.toArray(double[][]::new), 1).logScale() / scores.get(0).length;
  }

  public static byte[] toBytes(List<Guide> guides) {
    int numbers =
        guides.stream().flatMap(own -> own.scores.stream()).mapToInt(own -> own.length).sum();
    ByteBuffer bytes = ByteBuffer.allocate(21 * guides.size() + Float.BYTES * numbers);
    for (Guide guide : guides) {
      bytes.putInt(guide.model).putDouble(guide.probability).put((byte) (guide.sharp ? 1 : 0));
      bytes.putInt(guide.scores.size());
      bytes.putInt(guide.scores.isEmpty() ? 0 : guide.scores.get(0).length);
      for (double[] point : guide.scores) {
        for (double score : point) {
          bytes.putFloat((float) score);
        }
      }
    }
    return bytes.array();
  }

  public static List<Guide> fromBytes(byte[] state) {
    List<Guide> guides = new ArrayList<>();
    for (ByteBuffer bytes = ByteBuffer.wrap(state); bytes.hasRemaining(); ) {
      int model = bytes.getInt();
      double probability = bytes.getDouble();
      boolean sharp = bytes.get() == 1;
      int points = bytes.getInt();
      int dimension = bytes.getInt();
      double[][] scores =
          Algebra.rows(points, i -> Algebra.vector(dimension, j -> bytes.getFloat()));
      guides.add(new Guide(model, probability, sharp, List.of(scores)));
    }
    return guides;
  }
}
