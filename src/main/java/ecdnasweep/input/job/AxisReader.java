package ecdnasweep.input.job;

import ecdnasweep.design.Expression;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Limits;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Range;
import ecdnasweep.model.Setting;
import ecdnasweep.model.ValueType;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads the values of one key: numbers, ranges, formulas, rules, words or names. */
final class AxisReader {
  /** A longer range stays a range in the resolved job. */
  private static final int LONGEST_SPELT_OUT = 100;

  private static final int LONGEST_NAME = 60;

  private final Setting setting;
  private final ParameterKind kind;
  private final Set<Term> terms = new LinkedHashSet<>();
  private final List<Object> written = new ArrayList<>();
  private double listed;

  private AxisReader(Setting setting) {
    this.setting = setting;
    kind = setting.parameter().kind();
  }

  static GridValue read(Node node, Setting setting) {
    AxisReader reader = new AxisReader(setting);
    if (node.items().isEmpty()) {
      throw node.mustBe(reader.expected() + ", or a list of them", "");
    }
    for (Node item : node.items()) {
      if (reader.kind.isText()) {
        reader.text(item);
      } else if (setting.type() == ValueType.TEXT) {
        reader.word(item);
      } else if (item.isBlock()) {
        reader.range(item);
      } else {
        reader.single(item);
      }
    }
    return GridValue.of(node, reader.terms, reader.written);
  }

  private void range(Node node) {
    if (PriorReader.isPrior(node)) {
      throw node.fault(
          "is a prior, which needs a job with a fit block or a design block, and cannot stand in a list."
              + " For a sweep, write a range: { from = 1, to = 3, count = 5 }.");
    }
    Ranges range = new Ranges(node, kind.range());
    listed += range.size();
    if (listed > Limits.POINTS) {
      throw node.fault(
          "has more values than the limit of %s. Use a smaller count or a larger step.",
          Words.count(Limits.POINTS, "point"));
    }
    boolean spelt = range.size() <= LONGEST_SPELT_OUT;
    for (double value : range.values()) {
      if (terms.add(new Term.Constant(value)) && spelt) {
        written.add(value);
      }
    }
    if (!spelt) {
      written.add(range.node);
    }
  }

  private String expected() {
    if (kind.isText()) {
      return kind.isFormula() ? "a formula in quotes" : "a name";
    }
    if (kind == ParameterKind.REPEAT) {
      return "the name of a phase, such as phase2";
    }
    return kind.choices().isEmpty()
        ? kind.range().describe()
        : "one of " + Words.list(kind.choices());
  }

  /** Of a key that takes words, each of which stands for a number in its range. */
  private void word(Node node) {
    String typed =
        node.isText() ? Words.fold(node.raw()).replaceFirst("^(phase_?)?(?=\\d)", "phase") : "";
    Range range = kind.range();
    for (int value = (int) range.low(); value <= range.high(); value++) {
      if (setting.shown(value).equals(typed)) {
        add(new Term.Constant(value), typed);
        return;
      }
    }
    throw node.mustBe(expected(), "");
  }

  private void text(Node node) {
    if (!node.isText() || node.raw().isEmpty()) {
      String advice =
          " For a range or a prior, write " + kind.key() + " = rate, and give it to let.rate.";
      throw node.mustBe(expected(), kind.isFormula() && node.isBlock() ? advice : "");
    }
    if (kind.isFormula()) {
      add(expression(node), node.raw());
    } else if (node.raw().length() > LONGEST_NAME) {
      throw node.fault("is longer than the limit of " + LONGEST_NAME + " characters. Shorten it.");
    } else {
      add(new Term.Label(node.raw()), node.raw());
    }
  }

  private void single(Node node) {
    String typed = node.isText() ? node.raw() : "";
    for (MixRule rule : kind.rules()) {
      if (rule.key().equalsIgnoreCase(typed)) {
        add(new Term.Rule(rule), rule.key());
        return;
      }
    }
    // Such as 1-3 and 50% are slips, for which Node has advice, and not arithmetic.
    boolean slip =
        !typed.matches("(?s).*[\\p{L}*/^+].*")
            || typed.matches("c\\(.*|[\\d.]+ to .*|[\\d.]+\\p{Alnum}*");
    if (typed.isEmpty() || slip || TypedNumbers.parse(typed) != null) {
      double value = node.number(kind.range());
      add(new Term.Constant(value), value);
      return;
    }
    Expression formula = expression(node);
    add(formula, formula.formula() instanceof Formula.Name name ? name.name() : typed);
  }

  private static Expression expression(Node node) {
    return new Expression(node.raw(), node.place().say(Words.shorten(node.key())));
  }

  private void add(Term term, Object resolved) {
    if (terms.add(term)) {
      written.add(resolved);
    }
  }
}
