package ecdnasweep.cost;

import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.TwoTypeRates;
import java.util.List;

/** A part of the population, seen as a plain birth-death process, for forecasts. */
enum GrowthClass {
  /** All cells, at the pace of the slowest class that can arise: a lower bound on growth. */
  SLOWEST,
  /** Positive cells, at the pace of their slowest class. */
  POSITIVE,
  FREE,
  YELLOW,
  RED,
  MIX,
  /** Yellow and mix cells together, between which switching moves cells without loss. */
  WITH_YELLOW,
  WITH_RED;

  static final List<GrowthClass> RIVALS =
      List.of(POSITIVE, FREE, YELLOW, RED, MIX, WITH_YELLOW, WITH_RED);

  /** TwoTypeRates for one cell; {@code net} also counts the daughters that leave the lineage. */
  record Pace(double division, double death, double net) {
    private static Pace of(double division, double death, double leaving) {
      return new Pace(division, death, division * (1 - 2 * leaving) - death);
    }

    private Pace slower(Pace other) {
      return other.net < net ? other : this;
    }
  }

  /** The cells of this lineage at time 0, or the share of a cell that will soon give rise to it. */
  double seeds(StartSummary start, Point point) {
    double pY = TwoTypeRates.of(point.firstPhase()).pY();
    double pR = TwoTypeRates.of(point.firstPhase()).pR();
    for (Phase phase : point.laterPhases()) {
      pY = Math.max(pY, TwoTypeRates.of(phase).pY());
      pR = Math.max(pR, TwoTypeRates.of(phase).pR());
    }
    double noneOfAll = Math.scalb(1.0, -2 * start.copies());
    double noneOfHalf = Math.scalb(1.0, -start.copies());
    return switch (this) {
      case SLOWEST -> start.cells();
      case POSITIVE -> start.positive();
      case FREE -> start.free() + start.positive() * noneOfAll;
      case YELLOW -> start.yellow() + (start.mix() + start.red() * pR) * noneOfHalf;
      case RED -> start.red() + (start.mix() + start.yellow() * pY) * noneOfHalf;
      case MIX -> start.mix() + start.yellow() * pY * (1 - pY) + start.red() * pR * (1 - pR);
      case WITH_YELLOW -> start.yellow() + start.mix() + start.red() * some(pR, start.copies());
      case WITH_RED -> start.red() + start.mix() + start.yellow() * some(pY, start.copies());
    };
  }

  Pace pace(TwoTypeRates rates, StartSummary start, Point point) {
    int copies = start.copies();
    double losingYellow = draining(rates.pY(), rates.pR(), copies);
    double losingRed = draining(rates.pR(), rates.pY(), copies);
    return switch (this) {
      case SLOWEST -> {
        Pace free = FREE.pace(rates, start, point);
        yield start.positive() == 0 ? free : free.slower(POSITIVE.pace(rates, start, point));
      }
      case POSITIVE -> slowestPositive(rates, start, point);
      case FREE -> Pace.of(1, rates.d0(), 0);
      case YELLOW -> pace(rates, copies, 0, some(rates.pY(), copies));
      case RED -> pace(rates, 0, copies, some(rates.pR(), copies));
      case MIX -> mixPace(rates, copies, losingYellow + losingRed);
      case WITH_YELLOW ->
          pace(rates, copies, 0, losingYellow).slower(mixPace(rates, copies, losingYellow));
      case WITH_RED -> pace(rates, 0, copies, losingRed).slower(mixPace(rates, copies, losingRed));
    };
  }

  private static Pace pace(TwoTypeRates rates, int yellow, int red, double leaving) {
    return Pace.of(rates.divisionRate(yellow, red), rates.deathRate(yellow, red), leaving);
  }

  private static Pace slowestPositive(TwoTypeRates rates, StartSummary start, Point point) {
    boolean yellow = start.yellow() + start.mix() > 0;
    boolean red = start.red() + start.mix() > 0;
    boolean switching = TwoTypeRates.of(point.firstPhase()).hasSwitching();
    for (Phase phase : point.laterPhases()) {
      switching |= TwoTypeRates.of(phase).hasSwitching();
    }
    int copies = start.copies();
    Pace pureYellow = pace(rates, copies, 0, 0);
    Pace pureRed = pace(rates, 0, copies, 0);
    if (switching || (yellow && red)) {
      return pureYellow.slower(pureRed).slower(mixPace(rates, copies, 0));
    }
    return yellow ? pureYellow : pureRed;
  }

  private static Pace mixPace(TwoTypeRates rates, int copies, double leaving) {
    return pace(rates, Math.max(1, copies - 1), 1, leaving);
  }

  /** The chance that any of so many copies switches. */
  private static double some(double chance, int copies) {
    return 1 - StrictMath.pow(1 - chance, copies);
  }

  /** Switching away drains a type from a cell, unless switching back keeps a fair share of it. */
  private static double draining(double away, double back, int copies) {
    return away == 0 ? 0 : Math.min(away, StrictMath.pow(away / (away + back), copies + 3.0));
  }

  /**
   * The share of the lineage that still has its copies after so many generations. The copies of a
   * line of cells are a critical branching process, with a variance of 1/2 for each copy.
   */
  double retained(double generations, int copies) {
    return switch (this) {
      case SLOWEST, FREE -> 1;
      default -> 1 / (1 + generations / (4.0 * copies));
    };
  }
}
