package ecdnasweep.design;

import ecdnasweep.model.Setting;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The draws of a fit, from which each realisation of a sweep takes its model and parameters.
 *
 * @param parameters of the fit, as its tables name them
 * @param disputed the keys that not all models give the same term
 */
public record PosteriorDraws(
    List<String> parameters, List<Model> models, List<Draw> draws, List<Setting> disputed)
    implements Serializable {
  /** The fractional part of the golden ratio, whose multiples spread evenly (Weyl, 1916). */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  public PosteriorDraws(List<String> parameters, List<Model> models, List<Draw> draws) {
    this(parameters, models, draws, disputed(models));
  }

  private static List<Setting> disputed(List<Model> models) {
    return models.stream()
        .flatMap(model -> model.terms().keySet().stream())
        .distinct()
        .filter(key -> models.stream().map(model -> model.terms().get(key)).distinct().count() > 1)
        .toList();
  }

  /** What a model gives the keys that a grid leaves out. Its formulas may name the parameters. */
  public record Model(Map<Setting, Term> terms) implements Serializable {}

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
    int found =
        Collections.binarySearch(
            draws, new Draw(0, weight, new double[0]), Comparator.comparingDouble(Draw::upTo));
    // The first draw whose weights pass that one, whether or not the draw before it just meets it.
    return draws.get(Math.min(Math.abs(found + 1), draws.size() - 1));
  }
}
