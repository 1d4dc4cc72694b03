package ecdnasweep.design;

import ecdnasweep.model.PointColumn.Setting;
import java.io.Serializable;

/**
 * What a fit assumes of one parameter: it is uniform from {@code low} to {@code high}, or its
 * logarithm is. A whole number k has the mass of the interval from k - 1/2 to k + 1/2.
 */
public record Prior(Setting setting, boolean log, double low, double high) implements Serializable {

  public boolean whole() {
    return setting.parameter().range().whole();
  }

  /** The value below which this share of the prior lies. */
  public double quantile(double share) {
    double scaled = lowEdge() + share * (highEdge() - lowEdge());
    double value = log ? StrictMath.exp(scaled) : scaled;
    return Math.max(low, Math.min(high, whole() ? Math.rint(value) : value));
  }

  /** The share of the prior below this value, which is the scale on which the prior is flat. */
  public double share(double value) {
    return (scale(value) - lowEdge()) / (highEdge() - lowEdge());
  }

  private double lowEdge() {
    return scale(whole() ? low - 0.5 : low);
  }

  private double highEdge() {
    return scale(whole() ? high + 0.5 : high);
  }

  private double scale(double value) {
    return log ? StrictMath.log(value) : value;
  }
}
