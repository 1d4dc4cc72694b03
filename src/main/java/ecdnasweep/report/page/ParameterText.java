package ecdnasweep.report.page;

import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Types;

/** Says what a parameter's column means, for a reader who has not seen the job file. */
public final class ParameterText {
  private ParameterText() {}

  /** Such as "death rate of yellow cells in phase 2". */
  public static String meaning(PointColumn column, Types types) {
    if (!(column instanceof PointColumn.Setting setting)) {
      return "the cells at the start";
    }
    Parameter parameter = setting.parameter();
    String phrase =
        phrase(parameter.kind())
            .replace("{type}", types.name(Math.max(0, parameter.type())))
            .replace("{target}", types.name(Math.max(0, parameter.target())))
            .replace("{phase}", "phase " + setting.phase());
    return parameter.isRate() && setting.phase() > 1
        ? phrase + ", in phase " + setting.phase()
        : phrase;
  }

  private static String phrase(ParameterKind kind) {
    return switch (kind) {
      case SWITCHING -> "chance that a copy turns from {type} to {target} at a division";
      case DIVISION -> "division rate of {type} cells";
      case FOUNDER -> "copies of {type} in the first cell";
      case MIX_DIVISION -> "division rate of mix cells";
      case MIX_RULE -> "how the division rates of a mix cell's types combine";
      case FREE_DIVISION -> "division rate of free cells";
      case FREE_DEATH -> "death rate of free cells";
      case DEATH -> "death rate of {type} cells";
      case MIX_DEATH -> "death rate of mix cells";
      case HALF_DOSE -> "copies that give half of the change in division rate";
      case HILL -> "how steeply the division rate follows the number of copies";
      case COST -> "how much each copy slows division";
      case COSEGREGATION -> "how closely the types go to the same daughter, from 0 to 1";
      case TYPE_HALF_DOSE -> "copies of {type} that give half of its change in division rate";
      case TYPE_HILL -> "how steeply the effects of {type} follow its number of copies";
      case TYPE_COST -> "how much each copy of {type} slows division";
      case KILL -> "death rate that many copies of {type} add";
      case KILL_DOSE -> "copies of {type} that add half of its death rate";
      case GAIN -> "chance that a daughter gains a new copy of {type}";
      case SEGREGATION -> "how copies of {type} are shared between daughters";
      case CAPACITY -> "number of cells at which division stops";
      case AT_CELLS -> "number of cells to which the population grows before {phase}";
      case AT_TIME -> "time at which {phase} begins";
      case BELOW_CELLS -> "number of cells to which the population falls before {phase}";
      case AFTER -> "length of the phase before {phase}";
      case PASSAGE_AT_CELLS -> "number of cells at which the culture is passaged";
      case PASSAGE_EVERY -> "time between passages";
      case PASSAGE_KEEP -> "cells that go on at a passage";
      case PASSAGE_SHARE -> "share of cells that go on at a passage";
      case REPEAT -> "the phase that follows the last one";
      case DOUBLING_TIME -> "doubling time of cells with division rate 1";
      case DETECTION -> "chance that a copy is seen";
    };
  }
}
