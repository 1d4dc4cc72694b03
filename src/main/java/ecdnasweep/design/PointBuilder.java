package ecdnasweep.design;

import static ecdnasweep.model.Parameter.AT_CELLS;
import static ecdnasweep.model.Parameter.AT_TIME;
import static ecdnasweep.model.Parameter.PASSAGE_AT_CELLS;
import static ecdnasweep.model.Parameter.PASSAGE_KEEP;
import static ecdnasweep.model.Parameter.R0;
import static ecdnasweep.model.Parameter.S_M;
import static ecdnasweep.model.Parameter.S_R;
import static ecdnasweep.model.Parameter.S_Y;
import static ecdnasweep.model.Parameter.Y0;

import ecdnasweep.model.Clock;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Start;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out one point of a block: its ties, its rule for s_m, and what each phase carries over. */
final class PointBuilder {
  private static final int PARAMETERS = Parameter.values().length;

  private final GridBlock block;
  private final double[] drawn;
  private final @Nullable Term[] terms;
  private final double[] values;
  private final boolean[] begun;
  private final boolean[] known;

  PointBuilder(GridBlock block, int index, double[] drawn) {
    this.block = block;
    this.drawn = drawn;
    terms = new Term[block.phases() * PARAMETERS];
    values = new double[terms.length];
    begun = new boolean[terms.length];
    known = new boolean[terms.length];
    int rest = index;
    for (int i = block.axes().size() - 1; i >= 0; i--) {
      Axis axis = block.axes().get(i);
      int size = axis.terms().size();
      terms[slot(axis.setting().phase(), axis.setting().parameter())] =
          axis.terms().get(rest % size);
      rest /= size;
    }
  }

  Point build() {
    Start start =
        terms[slot(1, Y0)] instanceof Term.Origin origin
            ? origin.start()
            : Start.founder((int) value(1, Y0), (int) value(1, R0));
    Rates rates = rates(1);
    List<Phase> phases = new ArrayList<>();
    for (int phase = 2; phase <= block.phases(); phase++) {
      phases.add(
          terms[slot(phase, AT_CELLS)] == null
              ? new Phase(Clock.TIME, value(phase, AT_TIME), rates(phase))
              : new Phase(Clock.CELLS, value(phase, AT_CELLS), rates(phase)));
    }
    return new Point(start, rates, List.copyOf(phases), passage());
  }

  private Rates rates(int phase) {
    return new Rates(
        value(phase, Parameter.P_Y),
        value(phase, Parameter.P_R),
        value(phase, S_Y),
        value(phase, S_R),
        value(phase, S_M),
        value(phase, Parameter.D_0),
        value(phase, Parameter.D_Y),
        value(phase, Parameter.D_R),
        value(phase, Parameter.D_M),
        value(phase, Parameter.HALF_DOSE),
        value(phase, Parameter.HILL),
        value(phase, Parameter.COST),
        value(phase, Parameter.COSEGREGATION));
  }

  private @Nullable Passage passage() {
    if (terms[slot(1, PASSAGE_KEEP)] == null) {
      return null;
    }
    Passage passage = new Passage((int) value(1, PASSAGE_AT_CELLS), (int) value(1, PASSAGE_KEEP));
    if (passage.keep() >= passage.atCells()) {
      throw place(1, PASSAGE_KEEP)
          .fault(
              "passage.keep (%d) must be less than passage.at_cells (%d)."
                  .formatted(passage.keep(), passage.atCells()));
    }
    return passage;
  }

  private double value(int phase, Parameter parameter) {
    int slot = slot(phase, parameter);
    if (known[slot]) {
      return values[slot];
    }
    if (begun[slot]) {
      throw place(phase, parameter)
          .fault(
              new Setting(phase, parameter).key()
                  + " is tied, in a circle, to itself. Give one of the tied parameters a number"
                  + (phase > 1 ? ", or name an earlier phase, as in phase1.s_y." : "."));
    }
    begun[slot] = true;
    values[slot] = evaluate(phase, parameter);
    known[slot] = true;
    return values[slot];
  }

  private double evaluate(int phase, Parameter parameter) {
    Term term = terms[slot(phase, parameter)];
    if (term instanceof Term.Constant constant) {
      return constant.value();
    }
    if (term instanceof Term.Drawn draw) {
      return drawn[draw.prior()];
    }
    if (term instanceof Term.Tie tie) {
      return tied(phase, parameter, tie.target());
    }
    if (parameter == S_M) {
      return mixRate(phase);
    }
    if ((parameter == Y0 || parameter == R0) && terms[slot(1, Y0)] instanceof Term.Origin origin) {
      Start.Group cell = origin.start().groups().get(0);
      int copies = parameter == Y0 ? cell.yellow() : cell.red();
      return origin.start().isFounder() ? copies : Double.NaN;
    }
    return phase > 1 && parameter.isRate() ? value(phase - 1, parameter) : parameter.defaultValue();
  }

  private double tied(int phase, Parameter parameter, Setting target) {
    double value =
        target.phase() > block.phases() ? Double.NaN : value(target.phase(), target.parameter());
    if (!parameter.range().contains(value)) {
      throw place(phase, parameter)
          .fault(
              "%s must be %s, but is tied to %s, which is %s."
                  .formatted(
                      new Setting(phase, parameter).key(),
                      parameter.range().describe(),
                      target.key(),
                      Double.isNaN(value) ? "not set" : TypedNumbers.show(value)));
    }
    return value;
  }

  /** A rule carries over as a rule, so that s_m follows the s_y and s_r of each phase. */
  private double mixRate(int phase) {
    int setIn = phase;
    while (setIn > 1 && terms[slot(setIn, S_M)] == null) {
      setIn--;
    }
    Term term = terms[slot(setIn, S_M)];
    if (term != null && !(term instanceof Term.Rule)) {
      return value(setIn, S_M);
    }
    MixRule rule = term instanceof Term.Rule chosen ? chosen.rule() : MixRule.MAX;
    double rate = rule.apply(value(phase, S_Y), value(phase, S_R));
    if (!S_M.range().contains(rate)) {
      throw place(setIn, S_M)
          .fault(
              "%s must be %s, but its rule gives %s where s_y = %s and s_r = %s. Change the rule or the rates."
                  .formatted(
                      new Setting(phase, S_M).key(),
                      S_M.range().describe(),
                      TypedNumbers.show(rate),
                      TypedNumbers.show(value(phase, S_Y)),
                      TypedNumbers.show(value(phase, S_R))));
    }
    return rate;
  }

  private Place place(int phase, Parameter parameter) {
    return block.axes().stream()
        .filter(axis -> axis.setting().equals(new Setting(phase, parameter)))
        .map(Axis::place)
        .findFirst()
        .orElse(block.place());
  }

  private static int slot(int phase, Parameter parameter) {
    return (phase - 1) * PARAMETERS + parameter.ordinal();
  }
}
