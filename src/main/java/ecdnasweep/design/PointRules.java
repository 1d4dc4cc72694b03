package ecdnasweep.design;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.BadRateException;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Start;
import ecdnasweep.model.formula.Formula;
import java.util.List;

/** Refuses a point whose values, each in its range, contradict each other. */
record PointRules(GridBlock block, Point point) {
  /** Chances such as 0.1, 0.2 and 0.7 add up to a little more than 1 as doubles. */
  private static final double ROUNDING = 1e-12;

  void check() {
    for (int phase = 1; point.types().count() > 2 && phase <= point.phases().size(); phase++) {
      checkSwitching(phase);
    }
    for (int type = 0; type < point.types().count(); type++) {
      if (point.startSd(type) > 0) {
        checkSpread(type);
      }
    }
    checkFirstCells(ParameterKind.DIVISION_FORMULA);
    checkFirstCells(ParameterKind.DEATH_FORMULA);
    Passage passage = point.passage();
    if (passage != null) {
      checkPassage(passage);
    }
    if (point.firstRepeated() >= 0) {
      checkRepeat(point.firstRepeated());
    }
  }

  private void checkSwitching(int phase) {
    double[] sums = new double[point.types().count()];
    for (Parameter parameter : point.types().parameters(ParameterKind.SWITCHING)) {
      sums[parameter.type()] += point.phases().get(phase - 1).get(parameter);
      if (sums[parameter.type()] > 1 + ROUNDING) {
        throw block.fault(
            new Setting(phase, parameter),
            "takes the chances that a copy of %s switches to a sum above 1. Lower them."
                .formatted(point.types().name(parameter.type())));
      }
    }
  }

  /**
   * The engines check each cell that arises. The extremes of the start show most faults at once.
   */
  private void checkFirstCells(ParameterKind kind) {
    Formula formula = point.firstPhase().formula(kind);
    if (formula == null) {
      return;
    }
    List<Start.Group> groups = point.start().groups();
    for (Start.Group group : List.of(groups.get(0), groups.get(groups.size() - 1))) {
      int[] copies = group.state().toArray();
      double rate = formula.value(copies);
      if (!Rates.isRate(rate)) {
        throw fault(kind, BadRateException.describe(point.firstPhase(), kind, rate, copies));
      }
    }
  }

  private void checkSpread(int type) {
    Setting spread = new Setting(1, point.types().parameter(ParameterKind.START_SD, type));
    if (!point.start().isFounder()) {
      throw block.fault(
          spread, "cannot go with counted cells, which have a spread of their own. Remove it.");
    }
    if (point.founders() == 0) {
      throw block.fault(
          spread, "is the spread among many founders. Say how many: founders = 1000.");
    }
    if (point.start().groups().get(0).state().copies(type) == 0) {
      throw block.fault(spread, "needs a mean above 0. Give that type copies at the start.");
    }
  }

  private void checkPassage(Passage passage) {
    if (passage.keep() >= passage.atCells()) {
      throw fault(
          ParameterKind.PASSAGE_KEEP,
          "(%d) must be less than passage.at_cells (%d)."
              .formatted((long) passage.keep(), (long) passage.atCells()));
    }
    if (passage.share() == 1 && !passage.byCalendar()) {
      throw fault(
          ParameterKind.PASSAGE_SHARE,
          "must be less than 1, or the culture would stay at passage.at_cells.");
    }
  }

  /** A loop turns on the spot if one size meets all its triggers, and none of them waits. */
  private void checkRepeat(int first) {
    if (first >= point.phases().size()) {
      throw fault(
          ParameterKind.REPEAT,
          "names phase%d, which this grid does not have. Add it, or name another."
              .formatted(first + 1));
    }
    double fewest = 0;
    double most = Double.POSITIVE_INFINITY;
    boolean waits = false;
    for (Phase phase : point.phases().subList(first, point.phases().size())) {
      fewest = phase.trigger() == ParameterKind.AT_CELLS ? Math.max(fewest, phase.at()) : fewest;
      most = phase.trigger() == ParameterKind.BELOW_CELLS ? Math.min(most, phase.at()) : most;
      waits |= phase.trigger() == ParameterKind.AFTER && phase.at() > 0;
    }
    if (!waits && fewest <= most) {
      throw fault(
          ParameterKind.REPEAT,
          "makes a loop that would turn without time passing. Give one of its phases an after above 0, or a below_cells that is less than another's at_cells.");
    }
  }

  private BadInputException fault(ParameterKind kind, String predicate) {
    return block.fault(new Setting(1, point.types().parameter(kind)), predicate);
  }
}
