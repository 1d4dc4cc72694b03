package ecdnasweep.input.job;

import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Limits;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Range;
import ecdnasweep.model.Types;
import ecdnasweep.model.ValueType;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the values of one numeric key: numbers, ranges, ties and rules, or a prior. */
final class AxisReader {
  /** A longer range stays a range in the resolved job. */
  private static final int LONGEST_SPELT_OUT = 100;

  private static final Pattern NAME =
      Pattern.compile("(grid\\.)?(?:phase_?([1-9]\\d?)[._])?([a-z][a-z0-9_.]*)");

  /** The terms of an axis, and how the resolved job writes them. */
  record Values(List<Term> terms, Object resolved) {
    static Values of(List<Term> terms, List<Object> written) {
      return new Values(terms, written.size() == 1 ? written.get(0) : written);
    }
  }

  private final Types types;
  private final Setting setting;
  private final Set<Term> terms = new LinkedHashSet<>();
  private final List<Object> written = new ArrayList<>();
  private double listed;

  private AxisReader(Types types, Setting setting) {
    this.types = types;
    this.setting = setting;
  }

  static Values read(Node node, Types types, Setting setting) {
    AxisReader reader = new AxisReader(types, setting);
    if (node.items().isEmpty()) {
      throw node.mustBe(reader.expected() + ", or a list of them", "");
    }
    for (Node item : node.items()) {
      if (setting.type() == ValueType.TEXT) {
        reader.word(item);
      } else if (item.isBlock()) {
        reader.range(item);
      } else {
        reader.single(item);
      }
    }
    return Values.of(List.copyOf(reader.terms), reader.written);
  }

  private void range(Node node) {
    if (PriorReader.isPrior(node)) {
      throw node.fault(
          "is a prior, which needs a job with a fit block or a design block, and cannot stand in a list."
              + " For a sweep, write a range: { from = 1, to = 3, count = 5 }.");
    }
    Ranges range = new Ranges(node, setting.parameter().range());
    listed += range.size();
    if (listed > Limits.POINTS) {
      throw node.fault(
          "has more values than the limit of %s. Use a smaller count or a larger step."
              .formatted(Words.count(Limits.POINTS, "point")));
    }
    boolean spelt = range.size() <= LONGEST_SPELT_OUT;
    for (double value : range.values()) {
      if (terms.add(new Term.Constant(value)) && spelt) {
        written.add(value);
      }
    }
    if (!spelt) {
      written.add(range.resolved());
    }
  }

  private String expected() {
    if (setting.parameter().kind() == ParameterKind.REPEAT) {
      return "the name of a phase, such as phase2";
    }
    List<String> choices = setting.parameter().kind().choices();
    return choices.isEmpty()
        ? setting.parameter().range().describe()
        : "one of " + Words.list(choices);
  }

  /** Of a key that takes words, each of which stands for a number in its range. */
  private void word(Node node) {
    String typed =
        node.isText() ? Words.fold(node.raw()).replaceFirst("^(phase_?)?(?=\\d)", "phase") : "";
    Range range = setting.parameter().range();
    for (int value = (int) range.low(); value <= range.high(); value++) {
      if (setting.shown(value).equals(typed)) {
        add(new Term.Constant(value), typed);
        return;
      }
    }
    throw node.mustBe(expected(), "");
  }

  private void single(Node node) {
    Matcher name = NAME.matcher(node.isText() ? node.raw().toLowerCase(Locale.ROOT) : "");
    if (!name.matches()) {
      double value = node.number(setting.parameter().range());
      add(new Term.Constant(value), value);
      return;
    }
    boolean mix = setting.parameter().kind() == ParameterKind.MIX_DIVISION;
    List<String> known = new ArrayList<>();
    for (MixRule rule : mix ? MixRule.values() : new MixRule[0]) {
      known.add(rule.name().toLowerCase(Locale.ROOT));
      if (rule.name().equalsIgnoreCase(name.group())) {
        add(new Term.Rule(rule), rule);
        return;
      }
    }
    boolean bare = name.group(1) == null && name.group(2) == null;
    Optional<Parameter> target =
        (bare ? ofSameType(name.group(3)) : Optional.<Parameter>empty())
            .or(() -> types.find(name.group(3)))
            .filter(parameter -> new Setting(1, parameter).type() != ValueType.TEXT);
    if (target.isEmpty()) {
      types.parameters().forEach(parameter -> known.addAll(parameter.spellings()));
      throw node.mustBe(
          expected() + (mix ? ", max, sum, product" : "") + " or another parameter's name",
          Words.nearest(name.group(3), known).map(key -> " Did you mean " + key + "?").orElse(""));
    }
    tie(target.get(), name.group(2));
  }

  /** In the block of a type, a bare name means that type's own key, if it has one. */
  private Optional<Parameter> ofSameType(String key) {
    int type = setting.parameter().type();
    boolean inBlock = type >= 0 && setting.parameter().key().contains(".");
    return inBlock ? types.find(types.name(type) + "." + key) : Optional.empty();
  }

  /** A name without a phase means this phase's value. */
  private void tie(Parameter parameter, @Nullable String phase) {
    int meant = phase == null ? setting.phase() : Integer.parseInt(phase);
    Setting target = new Setting(parameter.isPhased() ? meant : 1, parameter);
    boolean earlier = target.phase() == 1 && setting.phase() > 1;
    String prefix = earlier ? "phase1." : ofSameType(target.key()).isPresent() ? "grid." : "";
    add(new Term.Tie(target), prefix + target.key());
  }

  private void add(Term term, Object resolved) {
    if (terms.add(term)) {
      written.add(resolved);
    }
  }
}
