package ecdnasweep.design;

import ecdnasweep.model.Range;
import ecdnasweep.model.Setting;
import ecdnasweep.text.Numbers;
import java.util.Locale;

/**
 * What a fit or a design assumes of one parameter. A whole number k has the mass of the interval
 * from k - 1/2 to k + 1/2.
 *
 * @param name of its column, which in a fit may begin with the name of a culture
 * @param first with {@code second}, the two numbers of the shape, as a job gives them
 */
public record Prior(String name, Setting setting, Shape shape, double first, double second)
    implements Term {

  /** The normal shapes are cut to the parameter's range. */
  public enum Shape {
    /** From the first number to the second. */
    UNIFORM,
    LOG_UNIFORM,
    /** With a mean and a standard deviation. */
    NORMAL,
    /** With a median, and a standard deviation of the logarithm. */
    LOG_NORMAL;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Prior named(String newName) {
    return new Prior(newName, setting, shape, first, second);
  }

  public boolean whole() {
    return range().whole();
  }

  public boolean log() {
    return shape == Shape.LOG_UNIFORM || shape == Shape.LOG_NORMAL;
  }

  /** Whether it is uniform on its scale, between ends that the job gives. */
  public boolean flat() {
    return shape == Shape.UNIFORM || shape == Shape.LOG_UNIFORM;
  }

  public double low() {
    return flat() ? first : range().low();
  }

  public double high() {
    return flat() ? second : range().high();
  }

  /** The value below which this share of the prior lies. */
  public double quantile(double share) {
    double position = lowEdge() + share * (highEdge() - lowEdge());
    double scaled = flat() ? position : scale(first) + second * StandardNormal.quantile(position);
    double value = log() ? StrictMath.exp(scaled) : scaled;
    double least = range().contains(low()) ? low() : Double.MIN_NORMAL;
    return Math.max(least, Math.min(high(), whole() ? Math.rint(value) : value));
  }

  /** The share of the prior below this value, which is the scale on which the prior is flat. */
  public double share(double value) {
    return (position(value) - lowEdge()) / (highEdge() - lowEdge());
  }

  /** Such as "log-uniform from 0.001 to 0.5". */
  public String describe() {
    String pattern =
        switch (shape) {
          case UNIFORM -> "uniform from %s to %s";
          case LOG_UNIFORM -> "log-uniform from %s to %s";
          case NORMAL -> "normal with mean %s and sd %s";
          case LOG_NORMAL -> "log-normal with median %s and sd of the log %s";
        };
    return pattern.formatted(Numbers.exact(first), Numbers.exact(second));
  }

  private Range range() {
    return setting.parameter().range();
  }

  private double lowEdge() {
    return position(whole() ? low() - 0.5 : low());
  }

  private double highEdge() {
    return position(whole() ? high() + 0.5 : high());
  }

  /** Rises in proportion to the mass below the value, before the prior is cut. */
  private double position(double value) {
    return flat() ? scale(value) : StandardNormal.below((scale(value) - scale(first)) / second);
  }

  private double scale(double value) {
    return log() ? StrictMath.log(Math.max(0, value)) : value;
  }
}
