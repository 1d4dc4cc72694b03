package ecdnasweep.design;

import ecdnasweep.model.Point;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The points that a model of a fit can draw: its priors, and each culture's grid around them. */
public record PriorSpace(List<Prior> priors, List<Culture> cultures) implements Serializable {

  /**
   * The grid of one culture.
   *
   * @param priors for each prior of the block, its index among those of the space
   */
  public record Culture(GridBlock block, List<Integer> priors) implements Serializable {}

  /** The value at the given share of each prior. */
  public double[] quantiles(double[] shares) {
    double[] values = new double[priors.size()];
    Arrays.setAll(values, i -> priors.get(i).quantile(shares[i]));
    return values;
  }

  public double[] medians() {
    return priors.stream().mapToDouble(prior -> prior.quantile(0.5)).toArray();
  }

  /**
   * The point of one culture, given a value for each prior.
   *
   * @throws ecdnasweep.model.BadInputException if the values break a rule of the grid
   */
  public Point point(int culture, double[] values) {
    Culture own = cultures.get(culture);
    return own.block().pointOfDraw(prior -> values[own.priors().get(prior)]);
  }

  /** Draws from the priors that are the same for every seed, to check and to price a job. */
  public List<double[]> probes(int count) {
    SplittableRandom random = new SplittableRandom(0);
    return Stream.generate(() -> quantiles(random.doubles(priors.size()).toArray()))
        .limit(priors.isEmpty() ? 1 : count)
        .toList();
  }
}
