package ecdnasweep.model;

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
import static ecdnasweep.model.ParameterKind.MIX_DEATH_RULE;
import static ecdnasweep.model.ParameterKind.MIX_DIVISION;
import static ecdnasweep.model.ParameterKind.MIX_RULE;
import static ecdnasweep.model.ParameterKind.TYPE_COST;
import static ecdnasweep.model.ParameterKind.TYPE_HALF_DOSE;
import static ecdnasweep.model.ParameterKind.TYPE_HILL;
import static ecdnasweep.model.formula.Formula.Constant.ONE;
import static ecdnasweep.model.formula.Formula.Constant.ZERO;
import static ecdnasweep.model.formula.Formula.apply;
import static ecdnasweep.model.formula.Operator.ADD;
import static ecdnasweep.model.formula.Operator.DIVIDE;
import static ecdnasweep.model.formula.Operator.EXP;
import static ecdnasweep.model.formula.Operator.MAX;
import static ecdnasweep.model.formula.Operator.MULTIPLY;
import static ecdnasweep.model.formula.Operator.SUBTRACT;

import ecdnasweep.model.formula.Formula;
import ecdnasweep.model.formula.Operator;
import java.util.ArrayList;
import java.util.List;

/**
 * Spells out the keys of the rates as formulas, for the cells of one class. This is the one place
 * where those keys get their meaning. Each number of copies stands as few times as it can, which
 * keeps a formula's bounds narrow.
 */
record RateKeys(Phase phase, int cellClass) {

  /**
   * Each type that the cell holds gives b_i = s_0 + (s_i - s_0) hill(k_i), and {@code s_m} makes
   * one b of several. With K copies in all, the rate is (s_0 + (b - s_0) hill(K)) exp(-cost K - sum
   * of cost_i k_i).
   */
  Formula division() {
    if (cellClass == 0) {
      return free();
    }
    List<Formula> own = new ArrayList<>();
    Formula exponent = times(-phase.get(COST), new Formula.Copies(cellClass));
    for (int type : held()) {
      Formula effect = hill(1 << type, phase.get(TYPE_HALF_DOSE, type), phase.get(TYPE_HILL, type));
      own.add(dosed(Formula.of(phase.get(DIVISION, type)), effect));
      exponent =
          apply(ADD, exponent, times(-phase.get(TYPE_COST, type), new Formula.Copies(1 << type)));
    }
    Formula full = own.size() == 1 ? own.get(0) : mixed(own);
    Formula rate = dosed(full, hill(cellClass, phase.get(HALF_DOSE), phase.get(HILL)));
    return rate.equals(ZERO) ? rate : apply(MULTIPLY, rate, apply(EXP, exponent));
  }

  private Formula mixed(List<Formula> own) {
    if (Double.isNaN(phase.get(MIX_RULE))) {
      return Formula.of(phase.get(MIX_DIVISION));
    }
    MixRule rule = MixRule.values()[(int) phase.get(MIX_RULE)];
    Formula mixed = own.get(0);
    for (Formula rate : own.subList(1, own.size())) {
      mixed =
          switch (rule) {
            case MAX -> apply(MAX, mixed, rate);
            case SUM -> apply(ADD, mixed, apply(SUBTRACT, rate, free()));
            case PRODUCT -> apply(MULTIPLY, mixed, apply(DIVIDE, rate, free()));
          };
    }
    return rule == MixRule.SUM ? apply(MAX, mixed, ZERO) : mixed;
  }

  /** The rate of the class, plus kill_i hill(k_i) for each type that it holds. */
  Formula death() {
    double largest = 0;
    Formula killing = ZERO;
    for (int type : held()) {
      largest = Math.max(largest, phase.get(DEATH, type));
      Formula effect = hill(1 << type, phase.get(KILL_DOSE, type), phase.get(TYPE_HILL, type));
      killing = apply(ADD, killing, times(phase.get(KILL, type), effect));
    }
    boolean byNumber = Integer.bitCount(cellClass) > 1 && Double.isNaN(phase.get(MIX_DEATH_RULE));
    double own = cellClass == 0 ? phase.get(FREE_DEATH) : byNumber ? phase.get(MIX_DEATH) : largest;
    return apply(ADD, Formula.of(own), killing);
  }

  private Formula free() {
    return Formula.of(phase.get(FREE_DIVISION));
  }

  private Formula dosed(Formula full, Formula effect) {
    return effect.equals(ONE) || full.equals(free())
        ? full
        : apply(ADD, free(), apply(MULTIPLY, apply(SUBTRACT, full, free()), effect));
  }

  private static Formula hill(int types, double half, double steepness) {
    return half == 0
        ? ONE
        : apply(Operator.HILL, new Formula.Copies(types), Formula.of(half), Formula.of(steepness));
  }

  private static Formula times(double factor, Formula formula) {
    return factor == 0 ? ZERO : apply(MULTIPLY, Formula.of(factor), formula);
  }

  private int[] held() {
    int[] held = new int[Integer.bitCount(cellClass)];
    for (int i = 0, rest = cellClass; rest != 0; rest &= rest - 1) {
      held[i++] = Integer.numberOfTrailingZeros(rest);
    }
    return held;
  }
}
