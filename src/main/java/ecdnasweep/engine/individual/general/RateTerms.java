package ecdnasweep.engine.individual.general;

import static ecdnasweep.model.ParameterKind.COST;
import static ecdnasweep.model.ParameterKind.DIVISION;
import static ecdnasweep.model.ParameterKind.FREE_DIVISION;
import static ecdnasweep.model.ParameterKind.HALF_DOSE;
import static ecdnasweep.model.ParameterKind.HILL;
import static ecdnasweep.model.ParameterKind.KILL;
import static ecdnasweep.model.ParameterKind.KILL_DOSE;
import static ecdnasweep.model.ParameterKind.MIX_DIVISION;
import static ecdnasweep.model.ParameterKind.TYPE_COST;
import static ecdnasweep.model.ParameterKind.TYPE_HALF_DOSE;

import ecdnasweep.model.MixRule;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Rates;
import java.util.Arrays;
import java.util.Objects;

/**
 * The formulas of {@link Rates}, taken apart into terms that depend on one number each: the cell's
 * class, its copies of one type, or its copies in all. The {@link GeneralLoop} looks them up and
 * puts them together. A type without a dose needs no term of its own, as the class tells it all.
 */
final class RateTerms {
  // The columns of a class.
  /** The division rate, where each dosed type that it holds gives a neutral term. */
  static final int CLASS_DIVISION = 0;

  /** 0 where the number {@code s_m} overrides the dosed types' terms; else 1. */
  static final int CLASS_DOSED = 1;

  static final int CLASS_DEATH = 2;
  static final int CLASS_COLUMNS = 3;

  // The columns of a number of copies. As a cell's total, it turns b into OFFSET + b * SLOPE.
  static final int OFFSET = 0;
  static final int SLOPE = 1;

  // Then come these three for each type.
  /** b_i for {@code max}, b_i / s_0 for {@code product}, and else b_i - s_0. */
  static final int DOSE = 2;

  static final int COST_FACTOR = 3;
  static final int KILL_RATE = 4;
  static final int TYPE_COLUMNS = 3;

  /** Cells with more copies in all are left to the plain code. */
  static final int MOST_COPIES = 4096;

  /** Copies are tabled this far ahead of need, since a fit uses its rates for one realisation. */
  private static final int AHEAD = 16;

  private final Rates rates;
  private final Phase phase;
  private final double free;
  private final MixRule rule;
  private final Shape shape;
  private final double[] byClass;
  private double[] byCopies = new double[0];
  private int knownCopies;

  /**
   * Which terms there are. A set of types has one bit for each.
   *
   * @param rule joins the terms of dosed types
   */
  record Shape(MixRule rule, int dosed, int costly, int killing, boolean byTotal) {
    boolean hasDose() {
      return dosesDivision() || killing != 0;
    }

    boolean dosesDivision() {
      return (dosed | costly) != 0 || byTotal;
    }
  }

  RateTerms(Rates rates, int possibleTypes) {
    this.rates = rates;
    phase = rates.phase();
    free = phase.get(FREE_DIVISION);
    rule = Objects.requireNonNullElse(rates.mixRule(), MixRule.SUM);
    int dosed = rates.typesWith(TYPE_HALF_DOSE) & possibleTypes;
    shape =
        new Shape(
            dosed == 0 ? MixRule.SUM : rule,
            dosed,
            rates.typesWith(TYPE_COST) & possibleTypes,
            rates.typesWith(KILL) & rates.typesWith(KILL_DOSE) & possibleTypes,
            phase.get(HALF_DOSE) > 0 || phase.get(COST) > 0);
    byClass = new double[CLASS_COLUMNS << rates.types()];
    for (int cellClass = 0; cellClass < 1 << rates.types(); cellClass++) {
      tabulateClass(cellClass);
    }
  }

  private void tabulateClass(int cellClass) {
    boolean overridden = rates.mixRule() == null && Integer.bitCount(cellClass) > 1;
    double division = rule == MixRule.MAX && cellClass != 0 ? 0 : free;
    double death = rates.classDeathRate(cellClass);
    for (int type = 0; type < rates.types(); type++) {
      if (((cellClass & ~shape.dosed()) >> type & 1) != 0) {
        division = join(rule, division, term(phase.get(DIVISION, type)));
      }
      death += ((cellClass & ~shape.killing()) >> type & 1) * phase.get(KILL, type);
    }
    int row = cellClass * CLASS_COLUMNS;
    // A sum may be below 0 until its dosed terms are added.
    byClass[row + CLASS_DIVISION] =
        overridden
            ? phase.get(MIX_DIVISION)
            : shape.dosed() == 0 ? Math.max(0, division) : division;
    byClass[row + CLASS_DOSED] = overridden ? 0 : 1;
    byClass[row + CLASS_DEATH] = death;
  }

  private double term(double own) {
    return switch (rule) {
      case MAX -> own;
      case SUM -> own - free;
      case PRODUCT -> own / free;
    };
  }

  static double join(MixRule rule, double first, double second) {
    return rule == MixRule.MAX
        ? Math.max(first, second)
        : rule == MixRule.SUM ? first + second : first * second;
  }

  Shape shape() {
    return shape;
  }

  double[] byClass() {
    return byClass;
  }

  static int columns(int types) {
    return DOSE + TYPE_COLUMNS * types;
  }

  /** A row for each number below {@link #knownCopies}. {@link #learn} may replace the array. */
  double[] byCopies() {
    return byCopies;
  }

  int knownCopies() {
    return knownCopies;
  }

  /** Extends the rows to this many copies. */
  void learn(int copies) {
    int columns = columns(rates.types());
    int rows = copies + AHEAD;
    if (rows * columns > byCopies.length) {
      byCopies = Arrays.copyOf(byCopies, 2 * rows * columns);
    }
    for (; knownCopies < rows; knownCopies++) {
      tabulateCopies(knownCopies, knownCopies * columns);
    }
  }

  private void tabulateCopies(int copies, int row) {
    double half = phase.get(HALF_DOSE);
    double effect =
        half == 0 || copies == 0 ? 1 : 1 / (1 + StrictMath.pow(half / copies, phase.get(HILL)));
    double cost = costFactor(phase.get(COST), copies);
    byCopies[row + OFFSET] = (1 - effect) * free * cost;
    byCopies[row + SLOPE] = effect * cost;
    for (int type = 0; type < rates.types(); type++) {
      int at = row + TYPE_COLUMNS * type;
      double neutral = rule == MixRule.PRODUCT ? 1 : 0;
      byCopies[at + DOSE] = copies == 0 ? neutral : term(rates.typeDivisionRate(type, copies));
      byCopies[at + COST_FACTOR] = costFactor(phase.get(TYPE_COST, type), copies);
      byCopies[at + KILL_RATE] = copies == 0 ? 0 : rates.killRate(type, copies);
    }
  }

  private static double costFactor(double cost, int copies) {
    return cost == 0 ? 1 : StrictMath.exp(-cost * copies);
  }
}
