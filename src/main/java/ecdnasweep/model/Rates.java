package ecdnasweep.model;

import java.io.Serializable;
import java.util.Map;

/** The parameters that govern cells during one phase. */
public record Rates(
    double pY,
    double pR,
    double sY,
    double sR,
    double sM,
    double d0,
    double dY,
    double dR,
    double dM,
    double halfDose,
    double hill,
    double cost,
    double cosegregation)
    implements Serializable {

  /** The given values, with defaults for the others. */
  public static Rates of(Map<Parameter, Double> values) {
    double sY = value(values, Parameter.S_Y);
    double sR = value(values, Parameter.S_R);
    return new Rates(
        value(values, Parameter.P_Y),
        value(values, Parameter.P_R),
        sY,
        sR,
        values.getOrDefault(Parameter.S_M, MixRule.MAX.apply(sY, sR)),
        value(values, Parameter.D_0),
        value(values, Parameter.D_Y),
        value(values, Parameter.D_R),
        value(values, Parameter.D_M),
        value(values, Parameter.HALF_DOSE),
        value(values, Parameter.HILL),
        value(values, Parameter.COST),
        value(values, Parameter.COSEGREGATION));
  }

  private static double value(Map<Parameter, Double> values, Parameter parameter) {
    // Adding 0 turns -0 into 0, which would otherwise be another point with another stream.
    return values.getOrDefault(parameter, parameter.defaultValue()) + 0.0;
  }

  public double get(Parameter parameter) {
    return switch (parameter) {
      case P_Y -> pY;
      case P_R -> pR;
      case S_Y -> sY;
      case S_R -> sR;
      case S_M -> sM;
      case D_0 -> d0;
      case D_Y -> dY;
      case D_R -> dR;
      case D_M -> dM;
      case HALF_DOSE -> halfDose;
      case HILL -> hill;
      case COST -> cost;
      case COSEGREGATION -> cosegregation;
      default -> throw new IllegalArgumentException(parameter.key() + " is not a rate");
    };
  }

  /** For a positive cell of k copies, (1 + (s - 1) / (1 + (half_dose / k)^hill)) exp(-cost k). */
  public double divisionRate(int yellow, int red) {
    if (yellow == 0 && red == 0) {
      return 1;
    }
    double s = red == 0 ? sY : yellow == 0 ? sR : sM;
    double copies = (double) yellow + red;
    if (halfDose > 0) {
      double effect = 1 / (1 + StrictMath.pow(halfDose / copies, hill));
      s = (1 - effect) + s * effect;
    }
    return cost > 0 ? s * StrictMath.exp(-cost * copies) : s;
  }

  public double deathRate(int yellow, int red) {
    if (red == 0) {
      return yellow == 0 ? d0 : dY;
    }
    return yellow == 0 ? dR : dM;
  }

  public boolean hasSwitching() {
    return pY > 0 || pR > 0;
  }

  public boolean hasDeath() {
    return d0 > 0 || dY > 0 || dR > 0 || dM > 0;
  }

  /** Whether a division rate depends on the number of copies, and not only on their types. */
  public boolean hasDose() {
    return halfDose > 0 || cost > 0;
  }
}
