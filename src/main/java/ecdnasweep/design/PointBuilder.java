package ecdnasweep.design;

import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Range;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out one point of a block. A key's term holds until a later phase sets that key, and is
 * worked out anew in each phase, so a tie or a rule follows what it names.
 */
final class PointBuilder {
  /** Of a value that follows from others; null until it is asked for. */
  private enum Progress {
    BEGUN,
    KNOWN,
    /** Known, but another draw of the posterior would give another value. */
    UNCERTAIN
  }

  /** Unless they are set, these follow from other keys. */
  private static final Set<ParameterKind> FOLLOWING =
      EnumSet.of(
          ParameterKind.MIX_DIVISION,
          ParameterKind.MIX_DEATH,
          ParameterKind.MIX_RULE,
          ParameterKind.MIX_DEATH_RULE,
          ParameterKind.HUB,
          ParameterKind.FOUNDER);

  /** Keys that wait for each other, beyond which the stack could overflow. */
  private static final int LONGEST_CHAIN = 30;

  private final GridBlock block;
  private final Types types;
  private final List<Parameter> lets;
  private final int phases;

  /** Of the posterior's parameters, in this realisation. */
  private double[] drawn = {};

  /** Of the key {@code start}, if it is set. */
  private @Nullable Start start;

  /** Each phase has a slot for each parameter of the types, and then for each of the user's. */
  private final int slotsOfPhase;

  private final @Nullable Term[] terms;
  private final double[] values;
  private final @Nullable Progress[] progress;

  /** The slots whose term another model of the posterior would change. */
  private final BitSet disputed = new BitSet();

  /** Rises whenever the draw is used, so a value is uncertain if this rose on the way to it. */
  private int usesOfDraw;

  private int chain;

  /** Takes a term of each axis. */
  PointBuilder(GridBlock block, Term[] chosen, long realisation) {
    this.block = block;
    types = block.scope().types;
    lets = block.scope().lets();
    phases = block.phases();
    slotsOfPhase = types.parameters().size() + lets.size();
    terms = new Term[phases * slotsOfPhase];
    values = new double[terms.length];
    progress = new Progress[terms.length];
    PosteriorDraws posterior = block.scope().posterior;
    if (posterior != null) {
      PosteriorDraws.Draw draw = posterior.drawOf(realisation);
      drawn = draw.values();
      posterior.models().get(draw.model()).terms().forEach((key, term) -> terms[slot(key)] = term);
      posterior.disputed().forEach(key -> disputed.set(slot(key)));
    }
    for (int i = 0; i < chosen.length; i++) {
      if (chosen[i] instanceof Term.Origin origin) {
        start = origin.start();
      } else {
        int slot = slot(block.axes().get(i).setting());
        terms[slot] = chosen[i];
        disputed.clear(slot);
      }
    }
  }

  Point build() {
    Phase[] all = new Phase[phases];
    Arrays.setAll(all, index -> phase(index + 1));
    Point point = new Point(start == null ? founder(all[0]) : start, List.of(all));
    new PointRules(block, point).check();
    return point;
  }

  private Start founder(Phase first) {
    int[] copies = new int[types.count()];
    Arrays.setAll(copies, type -> (int) first.get(ParameterKind.FOUNDER, type));
    return Start.founder(copies);
  }

  private Phase phase(int phase) {
    double[] own = new double[slotsOfPhase];
    Map<ParameterKind, String> texts = new HashMap<>();
    Map<ParameterKind, Formula> formulas = new HashMap<>();
    List<Parameter> uncertain = new ArrayList<>();
    List<Parameter> parameters = new ArrayList<>(lets);
    parameters.addAll(types.parameters());
    for (Parameter parameter : parameters) {
      ParameterKind kind = parameter.kind();
      int usesBefore = usesOfDraw;
      Term term = termInForce(phase, parameter);
      // The leading columns must not show a default that a formula has replaced.
      boolean replaced =
          term == null
              && (kind == ParameterKind.DIVISION || kind == ParameterKind.MIX_DIVISION)
              && formulas.containsKey(ParameterKind.DIVISION_FORMULA);
      own[slot(1, parameter)] =
          kind.isText() || replaced ? Double.NaN : value(phase, parameter, term);
      if (usesOfDraw > usesBefore) {
        uncertain.add(parameter);
      }
      if (term instanceof Term.Label label) {
        texts.put(kind, label.text());
      } else if (kind.isFormula() && term instanceof Expression expression) {
        texts.put(kind, expression.text());
        formulas.put(kind, bound(phase, parameter, expression));
        own[parameter.index()] = 1;
      }
    }
    return new Phase(
        types,
        own,
        new Phase.Extras(lets, Map.copyOf(texts), Map.copyOf(formulas), List.copyOf(uncertain)));
  }

  private @Nullable Term termInForce(int phase, Parameter parameter) {
    int slot = slot(phase, parameter);
    while (terms[slot] == null && slot >= slotsOfPhase && parameter.isRate()) {
      slot -= slotsOfPhase;
    }
    usesOfDraw += disputed.get(slot) ? 1 : 0;
    return terms[slot];
  }

  private double value(int phase, Parameter parameter) {
    return value(phase, parameter, termInForce(phase, parameter));
  }

  /** Adding 0 turns -0 into 0, which would otherwise be another point. */
  private double value(int phase, Parameter parameter, @Nullable Term term) {
    if (term instanceof Term.Constant constant) {
      return constant.value() + 0.0;
    }
    if (term == null && !FOLLOWING.contains(parameter.kind())) {
      return parameter.defaultValue();
    }
    int slot = slot(phase, parameter);
    if (progress[slot] == Progress.BEGUN) {
      throw block.fault(
          new Setting(phase, parameter),
          "is tied, in a circle, to itself. Give one of the tied parameters a number"
              + (phase > 1 ? ", or name an earlier phase, as in phase1." + parameter.key() : "")
              + ".");
    }
    if (progress[slot] == null) {
      if (++chain > LONGEST_CHAIN) {
        throw block.fault(
            new Setting(phase, parameter),
            "ends a chain of more than %d keys that name each other. Shorten it."
                .formatted(LONGEST_CHAIN));
      }
      int usesBefore = usesOfDraw;
      progress[slot] = Progress.BEGUN;
      values[slot] =
          term instanceof Expression expression
              ? computed(new Setting(phase, parameter), expression) + 0.0
              : following(phase, parameter);
      chain--;
      progress[slot] = usesOfDraw > usesBefore ? Progress.UNCERTAIN : Progress.KNOWN;
    }
    usesOfDraw += progress[slot] == Progress.UNCERTAIN ? 1 : 0;
    return values[slot];
  }

  private double following(int phase, Parameter parameter) {
    return switch (parameter.kind()) {
      case MIX_DIVISION -> mixDivision(phase, parameter);
      case MIX_DEATH -> MixRule.MAX.apply(0, ofEachType(phase, ParameterKind.DEATH));
      case MIX_RULE -> {
        MixRule rule = rule(phase, ParameterKind.MIX_DIVISION);
        boolean dosed = MixRule.MAX.apply(0, ofEachType(phase, ParameterKind.TYPE_HALF_DOSE)) > 0;
        yield rule != null && types.count() > (dosed ? 1 : 2) ? rule.ordinal() : Double.NaN;
      }
      case MIX_DEATH_RULE ->
          types.count() > 2
                  && rule(phase, ParameterKind.MIX_DEATH) != null
                  && Arrays.stream(ofEachType(phase, ParameterKind.DEATH)).distinct().count() > 1
              ? MixRule.MAX.ordinal()
              : Double.NaN;
      case HUB -> Math.sqrt(value(phase, types.parameter(ParameterKind.COSEGREGATION)));
      case FOUNDER -> founderCopies(phase, parameter);
      default -> throw new IllegalArgumentException(parameter.key());
    };
  }

  /** Those that the key {@code start} gives; NaN for a counted population. */
  private double founderCopies(int phase, Parameter founder) {
    if (phase > 1 || start == null) {
      return founder.defaultValue();
    }
    return start.isFounder() ? start.groups().get(0).state().copies(founder.type()) : Double.NaN;
  }

  /** A key that takes whole numbers gets the nearest one. */
  private double computed(Setting setting, Expression term) {
    double exact = bound(setting.phase(), setting.parameter(), term).value(new int[0]);
    Range range = setting.parameter().range();
    // To 15 digits 0.1 * 3 is 0.3, which a query can then find. A tie keeps every digit.
    double value =
        range.whole() ? Math.rint(exact) : term.isTie() ? exact : Numbers.round(exact, 15);
    if (!range.contains(value)) {
      throw block.fault(
          setting,
          "must be %s, but is %s %s, which is %s."
              .formatted(
                  range.describe(),
                  term.isTie() ? "tied to" : "the formula",
                  Words.shorten(term.text()),
                  Double.isNaN(value) ? "no number" : Numbers.exact(value)));
    }
    return value;
  }

  /** With a number or copies in place of each name. */
  private Formula bound(int phase, Parameter owner, Expression term) {
    return term.formula()
        .rewrite(
            part -> part instanceof Formula.Name name ? meaning(phase, owner, term, name) : part);
  }

  private Formula meaning(int phase, Parameter owner, Expression term, Formula.Name name) {
    Scope.Meaning meaning = block.scope().meaning(owner, term, name);
    if (meaning instanceof Scope.CellCopies copies) {
      return new Formula.Copies(copies.types());
    }
    double value;
    String where;
    if (meaning instanceof Scope.Fitted fitted) {
      usesOfDraw++;
      value = drawn[fitted.index()];
      where = " in every model of the fit";
    } else {
      Setting key = ((Scope.Key) meaning).during(phase);
      value = key.phase() > phases ? Double.NaN : value(key.phase(), key.parameter());
      where = phases > 1 ? " in that phase" : "";
    }
    if (Double.isNaN(value)) {
      throw block.fault(
          new Setting(phase, owner),
          "names %s, which is not set%s. Give it a value.".formatted(name.name(), where));
    }
    return Formula.of(value);
  }

  /** Of {@code s_m} or {@code d_m}; null where that is a number or a formula. */
  private @Nullable MixRule rule(int phase, ParameterKind kind) {
    Term term = termInForce(phase, types.parameter(kind));
    return term == null ? MixRule.MAX : term instanceof Term.Rule chosen ? chosen.rule() : null;
  }

  private double mixDivision(int phase, Parameter mix) {
    double[] rates = ofEachType(phase, ParameterKind.DIVISION);
    double rate =
        Objects.requireNonNull(rule(phase, mix.kind()))
            .apply(value(phase, types.parameter(ParameterKind.FREE_DIVISION)), rates);
    if (Double.isNaN(rate)) {
      throw block.fault(
          new Setting(phase, mix),
          "= product divides by s_0, which is 0. Use max, sum or a number.");
    }
    if (!mix.range().contains(rate)) {
      throw block.fault(
          new Setting(phase, mix),
          "must be %s, but its rule gives %s where the types divide at %s. Change the rule or the rates."
              .formatted(
                  mix.range().describe(),
                  Numbers.exact(rate),
                  Words.and(Arrays.stream(rates).mapToObj(Numbers::exact).toList())));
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

  private int slot(Setting setting) {
    return slot(setting.phase(), setting.parameter());
  }

  private int slot(int phase, Parameter parameter) {
    return (phase - 1) * slotsOfPhase
        + (parameter.isLet()
            ? slotsOfPhase - lets.size() + lets.indexOf(parameter)
            : parameter.index());
  }
}
