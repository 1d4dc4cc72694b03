package ecdnasweep.design;

import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Range;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.text.TypedNumbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out one point of a block: its ties, its rule for s_m, and what each phase carries over. */
final class PointBuilder {
  private static final byte OPEN = 0;
  private static final byte BEGUN = 1;
  private static final byte KNOWN = 2;

  private final GridBlock block;
  private final Types types;
  private final List<Parameter> parameters;

  private final @Nullable Term[] terms;
  private final double[] values;
  private final byte[] progress;

  /** The index picks a term on each axis; {@code drawn} stands in for each {@link Term.Drawn}. */
  PointBuilder(GridBlock block, int index, IntFunction<Term> drawn) {
    this.block = block;

    types = block.types();
    parameters = types.parameters();
    terms = new Term[block.phases() * parameters.size()];
    values = new double[terms.length];
    progress = new byte[terms.length];
    int rest = index;
    for (int i = block.axes().size() - 1; i >= 0; i--) {
      Axis axis = block.axes().get(i);
      int size = axis.terms().size();
      Term term = axis.terms().get(rest % size);
      terms[slot(axis.setting().phase(), axis.setting().parameter())] =
          term instanceof Term.Drawn draw ? drawn.apply(draw.prior()) : term;
      rest /= size;
    }
  }

  Point build() {
    Phase[] phases = new Phase[block.phases()];
    for (int phase = 1; phase <= phases.length; phase++) {
      double[] own = new double[parameters.size()];
      for (int i = 0; i < own.length; i++) {
        own[i] = value(phase, parameters.get(i));
      }
      phases[phase - 1] = new Phase(types, own);
    }
    Point point = new Point(start(phases[0]), List.of(phases));
    new PointRules(block, point).check();
    return point;
  }

  private Start start(Phase first) {
    if (origin() instanceof Term.Origin origin) {
      return origin.start();
    }
    int[] copies = new int[types.count()];
    Arrays.setAll(copies, type -> (int) first.get(ParameterKind.FOUNDER, type));
    return Start.founder(copies);
  }

  private @Nullable Term origin() {
    return terms[slot(1, types.parameter(ParameterKind.FOUNDER))];
  }

  private double value(int phase, Parameter parameter) {
    int slot = slot(phase, parameter);
    if (progress[slot] == BEGUN) {
      throw block.fault(
          new Setting(phase, parameter),
          "is tied, in a circle, to itself. Give one of the tied parameters a number"
              + (phase > 1
                  ? ", or name an earlier phase, as in phase1." + parameter.key() + "."
                  : "."));
    }
    if (progress[slot] == OPEN) {
      progress[slot] = BEGUN;
      // Adding 0 turns -0 into 0, which would otherwise be another point.
      values[slot] = evaluate(phase, parameter) + 0.0;
      progress[slot] = KNOWN;
    }
    return values[slot];
  }

  private double evaluate(int phase, Parameter parameter) {
    Term term = terms[slot(phase, parameter)];
    if (term instanceof Term.Constant constant) {
      return constant.value();
    }

    if (term instanceof Term.Tie tie) {
      return tied(new Setting(phase, parameter), tie.target());
    }
    if (parameter.kind() == ParameterKind.MIX_DIVISION) {
      return mixRate(phase, parameter);
    }
    if (parameter.kind() == ParameterKind.MIX_RULE) {
      MixRule rule = mixRule(phase);
      return rule != null && mixCellsDiffer(phase) ? rule.ordinal() : Double.NaN;
    }
    if (parameter.kind() == ParameterKind.FOUNDER
        && phase == 1
        && origin() instanceof Term.Origin origin) {
      return origin.start().isFounder()
          ? origin.start().groups().get(0).state().copies(parameter.type())
          : Double.NaN;
    }
    return phase > 1 && parameter.isRate() ? value(phase - 1, parameter) : parameter.defaultValue();
  }

  private double tied(Setting setting, Setting target) {
    double value =
        target.phase() > block.phases() ? Double.NaN : value(target.phase(), target.parameter());
    Range range = setting.parameter().range();
    if (!range.contains(value)) {
      throw block.fault(
          setting,
          "must be %s, but is tied to %s, which is %s."
              .formatted(
                  range.describe(),
                  target.key(),
                  Double.isNaN(value) ? "not set" : TypedNumbers.show(value)));
    }
    return value;
  }

  /** The phase in which s_m was last set, or else the first. */
  private int mixSetIn(int phase) {
    int setIn = phase;
    while (setIn > 1 && terms[slot(setIn, types.parameter(ParameterKind.MIX_DIVISION))] == null) {
      setIn--;
    }
    return setIn;
  }

  /** A rule carries over as a rule, so that s_m follows each phase's rates. Null for a number. */
  private @Nullable MixRule mixRule(int phase) {
    Term term = terms[slot(mixSetIn(phase), types.parameter(ParameterKind.MIX_DIVISION))];
    return term == null ? MixRule.MAX : term instanceof Term.Rule chosen ? chosen.rule() : null;
  }

  private boolean mixCellsDiffer(int phase) {
    return types.count() > 2
        || (types.count() == 2
            && Arrays.stream(ofEachType(phase, ParameterKind.TYPE_HALF_DOSE)).sum() > 0);
  }

  private double mixRate(int phase, Parameter mix) {
    MixRule rule = mixRule(phase);
    if (rule == null) {
      return value(mixSetIn(phase), mix);
    }
    double[] rates = ofEachType(phase, ParameterKind.DIVISION);
    double rate = rule.apply(value(phase, types.parameter(ParameterKind.FREE_DIVISION)), rates);
    if (Double.isNaN(rate)) {
      throw block.fault(
          new Setting(mixSetIn(phase), mix),
          "= product divides by s_0, which is 0. Use max, sum or a number.");
    }
    if (!mix.range().contains(rate)) {
      String where =
          IntStream.range(0, rates.length)
              .mapToObj(
                  type ->
                      types.parameter(ParameterKind.DIVISION, type).key()
                          + " = "
                          + TypedNumbers.show(rates[type]))
              .collect(Collectors.joining(" and "));
      throw block.fault(
          new Setting(mixSetIn(phase), mix),
          "must be %s, but its rule gives %s where %s. Change the rule or the rates."
              .formatted(mix.range().describe(), TypedNumbers.show(rate), where));
    }
    return rate;
  }

  private double[] ofEachType(int phase, ParameterKind kind) {
    double[] each = new double[types.count()];
    for (int type = 0; type < each.length; type++) {
      each[type] = value(phase, types.parameter(kind, type));
    }
    return each;
  }

  private int slot(int phase, Parameter parameter) {
    return (phase - 1) * parameters.size() + parameter.index();
  }
}
