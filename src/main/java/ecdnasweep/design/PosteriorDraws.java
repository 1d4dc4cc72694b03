package ecdnasweep.design;

import ecdnasweep.model.PointColumn.Setting;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The draws of a fit, from which each realisation of a sweep takes its model and parameters.
 *
 * @param parameters of the fit, as its tables name them
 */
public record PosteriorDraws(List<String> parameters, List<Model> models, List<Draw> draws)
    implements Serializable {
  /** The fractional part of the golden ratio, whose multiples spread evenly (Weyl, 1916). */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** What a model gives the keys that a grid leaves out. Its formulas may name the parameters. */
  public record Model(String name, Map<Setting, Term> terms) implements Serializable {}

  /**
   * One model with its values.
   *
   * @param model its index
   * @param upTo the weight of this draw and those before it
   * @param values of each parameter; NaN for one that its model lacks
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Draw(int model, double upTo, double[] values) implements Serializable {}

  /**
   * The draw of a realisation. However many realisations there are, each draw gets very nearly the
   * share that its weight asks for, and more of them change none of the earlier ones.
   */
  public Draw drawOf(long realisation) {
    double share = (((realisation + 1) * GOLDEN) >>> 11) * 0x1p-53;
    double weight = share * draws.get(draws.size() - 1).upTo();
    int low = 0;
    for (int high = draws.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (draws.get(middle).upTo() > weight) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return draws.get(low);
  }
}
