package ecdnasweep.model;

import static ecdnasweep.model.ParameterKind.COSEGREGATION;
import static ecdnasweep.model.ParameterKind.COST;
import static ecdnasweep.model.ParameterKind.DEATH;
import static ecdnasweep.model.ParameterKind.DIVISION;
import static ecdnasweep.model.ParameterKind.FREE_DEATH;
import static ecdnasweep.model.ParameterKind.FREE_DIVISION;
import static ecdnasweep.model.ParameterKind.HALF_DOSE;
import static ecdnasweep.model.ParameterKind.HILL;
import static ecdnasweep.model.ParameterKind.KILL;
import static ecdnasweep.model.ParameterKind.KILL_DOSE;
import static ecdnasweep.model.ParameterKind.MIX_DEATH;
import static ecdnasweep.model.ParameterKind.MIX_DIVISION;
import static ecdnasweep.model.ParameterKind.MIX_RULE;
import static ecdnasweep.model.ParameterKind.SWITCHING;
import static ecdnasweep.model.ParameterKind.TYPE_COST;
import static ecdnasweep.model.ParameterKind.TYPE_HALF_DOSE;
import static ecdnasweep.model.ParameterKind.TYPE_HILL;

import java.util.EnumSet;
import java.util.Set;

/**
 * The rates of at most two types, by the paper's names: yellow is the first type, and red the
 * second. Code that is specialised for two types reads them here.
 */
public record TwoTypeRates(Rates all) {
  /** What specialised code knows beyond the paper: rates that follow a cell's class and total. */
  private static final Set<ParameterKind> COVERED =
      EnumSet.of(
          SWITCHING,
          DIVISION,
          MIX_DIVISION,
          FREE_DEATH,
          DEATH,
          MIX_DEATH,
          HALF_DOSE,
          HILL,
          COST,
          COSEGREGATION);

  /** These change only the division and death rates. */
  private static final Set<ParameterKind> FURTHER_RATES =
      EnumSet.of(FREE_DIVISION, MIX_RULE, TYPE_HALF_DOSE, TYPE_HILL, TYPE_COST, KILL, KILL_DOSE);

  /** Whether the accessors here tell all there is to know of these rates. */
  public static boolean cover(Rates rates) {
    return useOnly(rates, Set.of());
  }

  /**
   * Whether copies are inherited as the accessors tell, and a cell's rates follow its class and one
   * number: its copies of the {@link Rates#dosedTypes}. A set of types has one bit for each.
   */
  public static boolean followOneCount(Rates rates, int possibleTypes) {
    return useOnly(rates, FURTHER_RATES)
        && ((rates.typesWithOwnDose() & possibleTypes) == 0
            || Integer.bitCount(rates.dosedTypes() & possibleTypes) == 1);
  }

  private static boolean useOnly(Rates rates, Set<ParameterKind> further) {
    for (ParameterKind kind : ParameterKind.values()) {
      boolean known = COVERED.contains(kind) || further.contains(kind);
      if (kind.role() == ParameterKind.Role.RATE && !known && rates.isUsed(kind)) {
        return false;
      }
    }
    return rates.types() <= 2;
  }

  public static TwoTypeRates of(Phase phase) {
    return new TwoTypeRates(phase.rates());
  }

  /** A job with one type has a red that never arises. */
  private int red() {
    return Math.min(1, all.types() - 1);
  }

  public double pY() {
    return all.switching(0, red());
  }

  public double pR() {
    return all.switching(red(), 0);
  }

  public double sY() {
    return all.phase().get(DIVISION, 0);
  }

  public double sR() {
    return all.phase().get(DIVISION, red());
  }

  public double sM() {
    return all.phase().get(MIX_DIVISION);
  }

  public double d0() {
    return all.classDeathRate(0);
  }

  public double dY() {
    return all.classDeathRate(1);
  }

  public double dR() {
    return all.classDeathRate(1 << red());
  }

  public double dM() {
    return all.classDeathRate(3);
  }

  public double halfDose() {
    return all.phase().get(HALF_DOSE);
  }

  public double cosegregation() {
    return all.cosegregation();
  }

  public double divisionRate(int yellow, int red) {
    return all.divisionRate(copies(yellow, red));
  }

  public double deathRate(int yellow, int red) {
    return all.deathRate(copies(yellow, red));
  }

  private int[] copies(int yellow, int red) {
    int[] copies = new int[all.types()];
    copies[red()] = red;
    copies[0] += yellow;
    return copies;
  }

  public boolean hasSwitching() {
    return all.hasSwitching();
  }

  public boolean hasDeath() {
    return all.hasDeath();
  }

  public boolean hasDose() {
    return all.hasDose();
  }
}
