package ecdnasweep.design;

import ecdnasweep.model.Point;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The points that a fit can draw: its priors, and the model around them. */
public final class PriorSpace implements Serializable {
  private static final long serialVersionUID = 1;

  private final GridBlock block;
  private final Prior[] priors;

  public PriorSpace(GridBlock block, List<Prior> priors) {
    this.block = block;
    this.priors = priors.toArray(new Prior[0]);
  }

  public List<Prior> priors() {
    return List.of(priors);
  }

  /** The values at the given share of each prior, which are asked for in order. */
  public double[] quantiles(IntToDoubleFunction shareOfPrior) {
    double[] values = new double[priors.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = priors[i].quantile(shareOfPrior.applyAsDouble(i));
    }
    return values;
  }

  /** The point with one value for each prior. */
  public Point point(double[] values) {
    return block.point(0, values);
  }
}
