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
import static ecdnasweep.model.formula.Operator.GREATER;
import static ecdnasweep.model.formula.Operator.IF;
import static ecdnasweep.model.formula.Operator.MAX;
import static ecdnasweep.model.formula.Operator.MULTIPLY;
import static ecdnasweep.model.formula.Operator.SUBTRACT;

import ecdnasweep.model.formula.Formula;
import ecdnasweep.model.formula.Operator;

/**
 * Spells out the keys of the rates as formulas, for the cells of one class or of {@link #ANY}. This
 * is the one place where those keys get their meaning. Each number of copies stands as few times as
 * it can, which keeps a formula's bounds narrow.
 */
record RateKeys(Phase phase, int cellClass) {
  static final int ANY = -1;

  /** Division or death: the user's formula if there is one, and else that of the keys. */
  Formula rate(ParameterKind kind) {
    Formula written = phase.formula(kind);
    if (written != null) {
      return cellClass == ANY ? written : written.inClass(cellClass);
    }
    return kind == ParameterKind.DEATH_FORMULA ? death() : division();
  }

  /**
   * Each type that the cell holds gives b_i = s_0 + (s_i - s_0) hill(k_i), and {@code s_m} makes
   * one b of several. With K copies in all, the rate is (s_0 + (b - s_0) hill(K)) exp(-cost K - sum
   * of cost_i k_i).
   */
  private Formula division() {
    int all = cellClass & (phase.types().classes() - 1);
    boolean byNumber = Double.isNaN(phase.get(MIX_RULE));
    MixRule rule = byNumber ? MixRule.MAX : MixRule.values()[(int) phase.get(MIX_RULE)];
    Formula full = rule == MixRule.MAX ? ZERO : free();
    Formula costs = costFactor(phase.get(COST), all);
    for (int type : held()) {
      Formula effect = hill(1 << type, phase.get(TYPE_HALF_DOSE, type), phase.get(TYPE_HILL, type));
      Formula own = dosed(Formula.of(phase.get(DIVISION, type)), effect);
      full =
          switch (rule) {
            case MAX -> larger(full, ifHeld(1 << type, own, ZERO));
            case SUM -> apply(ADD, full, ifHeld(1 << type, apply(SUBTRACT, own, free()), ZERO));
            case PRODUCT ->
                apply(MULTIPLY, full, ifHeld(1 << type, apply(DIVIDE, own, free()), ONE));
          };
      costs = apply(MULTIPLY, costs, costFactor(phase.get(TYPE_COST, type), 1 << type));
    }
    full = rule == MixRule.SUM && Integer.bitCount(all) > 1 ? apply(MAX, full, ZERO) : full;
    full = byNumber ? ifMix(phase.get(MIX_DIVISION), full) : full;
    Formula rate = dosed(full, hill(all, phase.get(HALF_DOSE), phase.get(HILL)));
    return ifHeld(all, rate.equals(ZERO) ? rate : apply(MULTIPLY, rate, costs), free());
  }

  /** The rate of the class, plus kill_i hill(k_i) for each type that it holds. */
  private Formula death() {
    Formula own = ZERO;
    Formula killing = ZERO;
    for (int type : held()) {
      own = larger(own, ifHeld(1 << type, Formula.of(phase.get(DEATH, type)), ZERO));
      Formula effect = hill(1 << type, phase.get(KILL_DOSE, type), phase.get(TYPE_HILL, type));
      killing = apply(ADD, killing, ifHeld(1 << type, times(phase.get(KILL, type), effect), ZERO));
    }
    own = Double.isNaN(phase.get(MIX_DEATH_RULE)) ? ifMix(phase.get(MIX_DEATH), own) : own;
    int all = cellClass & (phase.types().classes() - 1);
    return apply(ADD, ifHeld(all, own, Formula.of(phase.get(FREE_DEATH))), killing);
  }

  /** The first for a cell that holds any of these types, and else the second. */
  private Formula ifHeld(int types, Formula held, Formula otherwise) {
    if (cellClass != ANY || held.equals(otherwise)) {
      return (types & cellClass) != 0 ? held : otherwise;
    }
    return apply(IF, apply(GREATER, new Formula.Copies(types), ZERO), held, otherwise);
  }

  private Formula ifMix(double rate, Formula otherwise) {
    Formula types = ZERO;
    for (int type : held()) {
      types = apply(ADD, types, ifHeld(1 << type, ONE, ZERO));
    }
    Formula mix = Formula.of(rate);
    return mix.equals(otherwise) ? mix : apply(IF, apply(GREATER, types, ONE), mix, otherwise);
  }

  /** Of two rates, so that 0 can be left out. */
  private static Formula larger(Formula a, Formula b) {
    return a.equals(ZERO) ? b : b.equals(ZERO) ? a : apply(MAX, a, b);
  }

  private static Formula costFactor(double cost, int types) {
    return apply(EXP, times(-cost, new Formula.Copies(types)));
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

  /** The types that the cells may hold. */
  private int[] held() {
    int[] held = new int[cellClass == ANY ? phase.types().count() : Integer.bitCount(cellClass)];
    for (int i = 0, rest = cellClass; i < held.length; rest &= rest - 1) {
      held[i++] = Integer.numberOfTrailingZeros(rest);
    }
    return held;
  }
}
