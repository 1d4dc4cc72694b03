package ecdnasweep.cost;

import static ecdnasweep.cost.StartSummary.switchingFrom;
import static ecdnasweep.cost.StartSummary.switchingTo;

import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A part of the population, seen as a plain birth-death process, for forecasts.
 *
 * @param type of the kinds that name one
 */
record GrowthClass(Kind kind, int type, StartSummary start) {
  enum Kind {
    /** All cells, at the pace of the slowest class that can arise: a lower bound on growth. */
    SLOWEST,
    /** Positive cells, at the pace of their slowest class. */
    POSITIVE,
    FREE,
    /** Cells with one type alone. */
    ONLY,
    /** Cells with all types. */
    MIX,
    /** Cells with a type, alone or not, between which switching moves cells without loss. */
    WITH
  }

  /** Rates for one cell; {@code net} also counts the daughters that leave the class. */
  record Pace(double division, double death, double net) {
    private Pace slower(Pace other) {
      return other.net < net ? other : this;
    }
  }

  /** All that can arise, from the slowest. */
  static List<GrowthClass> of(StartSummary start) {
    List<GrowthClass> classes = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      boolean namesType = kind == Kind.ONLY || kind == Kind.WITH;
      boolean needsTwo = kind == Kind.MIX || kind == Kind.WITH;
      for (int type = 0; type < (namesType ? start.types() : 1); type++) {
        if ((!namesType || start.isPossible(type))
            && (!needsTwo || Integer.bitCount(start.possibleTypes()) > 1)) {
          classes.add(new GrowthClass(kind, type, start));
        }
      }
    }
    return classes;
  }

  /** The cells of this class at time 0, or the share of a cell that will soon give rise to it. */
  double seeds() {
    double noneOfHalf = Math.scalb(1.0, -start.copies());
    double with = start.cellsWith(1 << type);
    double gained = (start.cells() - with) * start.most(rates -> rates.gain(type));
    double others = start.positive() - with;
    return switch (kind) {
      case SLOWEST -> start.cells();
      case POSITIVE -> start.positive();
      case FREE ->
          start.cellsOfClass(0) + (canBeLost() ? start.positive() * noneOfHalf * noneOfHalf : 0);
      case ONLY -> {
        double alone = start.cellsOfClass(1 << type);
        yield alone
            + (with - alone + gained + others * start.most(rates -> switchingTo(rates, type)))
                * noneOfHalf;
      }
      case MIX -> mixSeeds();
      case WITH -> with + gained + others * some(start.most(rates -> switchingTo(rates, type)));
    };
  }

  private double mixSeeds() {
    double seeds = start.positive();
    for (int own = 0; own < start.types(); own++) {
      int from = own;
      double away = start.most(rates -> switchingFrom(rates, from));
      seeds -= start.cellsOfClass(1 << own) * (1 - away * (1 - away));
    }
    return seeds;
  }

  private boolean canBeLost() {
    return start.most(
            rates ->
                IntStream.range(0, start.types())
                        .anyMatch(
                            own ->
                                start.isPossible(own)
                                    && rates.segregation(own) == Segregation.RANDOM)
                    ? 1
                    : 0)
        > 0;
  }

  Pace pace(Rates rates) {
    return switch (kind) {
      case SLOWEST ->
          start.possibleTypes() == 0
              ? pace(rates, 0, 0)
              : pace(rates, 0, 0).slower(slowestPositive(rates));
      case POSITIVE -> slowestPositive(rates);
      case FREE -> pace(rates, 0, 0);
      case ONLY -> pace(rates, 1 << type, some(switchingFrom(rates, type)));
      case MIX ->
          pace(
              rates,
              start.possibleTypes(),
              IntStream.range(0, start.types()).mapToDouble(own -> draining(rates, own)).sum());
      case WITH ->
          pace(rates, 1 << type, draining(rates, type))
              .slower(pace(rates, start.possibleTypes(), draining(rates, type)));
    };
  }

  private Pace pace(Rates rates, int cellClass, double leaving) {
    int[] cell = start.cellWith(cellClass);
    double division = rates.divisionRate(cell);
    double death = rates.deathRate(cell);
    return new Pace(division, death, division * (1 - 2 * leaving) - death);
  }

  private Pace slowestPositive(Rates rates) {
    Pace slowest = pace(rates, start.possibleTypes(), 0);
    for (int own = 0; own < start.types(); own++) {
      slowest = start.isPossible(own) ? slowest.slower(pace(rates, 1 << own, 0)) : slowest;
    }
    return slowest;
  }

  /** The chance that any of a cell's copies switches. */
  private double some(double chance) {
    return chance == 0 ? 0 : 1 - StrictMath.pow(1 - Math.min(1, chance), start.copies());
  }

  /** Switching away drains a type from a cell, unless switching back keeps a fair share of it. */
  private double draining(Rates rates, int own) {
    double away = switchingFrom(rates, own);
    return away == 0
        ? 0
        : Math.min(
            away, StrictMath.pow(away / (away + switchingTo(rates, own)), start.copies() + 3.0));
  }

  /**
   * The share of the class that still has its copies after so many generations. The copies of a
   * line of cells are a critical branching process, with a variance of 1/2 for each copy.
   */
  double retained(double generations) {
    return kind == Kind.SLOWEST || kind == Kind.FREE || !canBeLost()
        ? 1
        : 1 / (1 + generations / (4.0 * start.copies()));
  }
}
