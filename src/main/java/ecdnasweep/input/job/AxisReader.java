package ecdnasweep.input.job;

import ecdnasweep.design.Prior;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Limits;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the values of one numeric key: numbers, ranges, ties and rules, or a prior. */
final class AxisReader {
  /** A longer range stays a range in the resolved job. */
  private static final int LONGEST_SPELT_OUT = 100;

  private static final Pattern NAME =
      Pattern.compile("(?:grid\\.)?(?:phase_?([1-9]\\d?)[._])?([a-z][a-z0-9_.]*)");

  /** The terms of an axis, and how the resolved job writes them. */
  record Values(List<Term> terms, Object resolved) {
    static Values of(List<Term> terms, List<Object> written) {
      return new Values(terms, written.size() == 1 ? written.get(0) : written);
    }
  }

  private final Setting setting;
  private final Set<Term> terms = new LinkedHashSet<>();
  private final List<Object> written = new ArrayList<>();
  private double listed;

  private AxisReader(Setting setting) {
    this.setting = setting;
  }

  static Values read(Node node, Setting setting) {
    if (node.items().isEmpty()) {
      throw node.mustBe(setting.parameter().range().describe() + ", or a list of them", "");
    }
    AxisReader reader = new AxisReader(setting);
    for (Node item : node.items()) {
      if (item.isBlock()) {
        reader.range(item);
      } else {
        reader.single(item);
      }
    }
    return Values.of(List.copyOf(reader.terms), reader.written);
  }

  private static boolean isPrior(Node node) {
    return node.isBlock()
        && node.keys().stream().anyMatch(key -> Words.nearest(key, Keys.PRIOR).isPresent());
  }

  static Prior prior(Node node, Setting setting) {
    node.allow(Keys.PRIOR);
    String kind = node.either("uniform", "log_uniform");
    Node bounds = node.get(kind);
    if (bounds.items().size() != 2) {
      throw bounds.fault("needs two numbers, [low, high].");
    }
    double low = bounds.items().get(0).number(setting.parameter().range());
    double high = bounds.items().get(1).number(setting.parameter().range());
    boolean log = kind.equals("log_uniform");
    if (low >= high) {
      throw bounds.fault("needs [low, high] with low < high. To fix a value, write just that.");
    }
    if (log && low == 0) {
      throw bounds.fault("cannot begin at 0 on a log scale. Begin above 0, or use uniform.");
    }
    return new Prior(setting, log, low, high);
  }

  static Object resolved(Prior prior) {
    return Map.of(prior.log() ? "log_uniform" : "uniform", List.of(prior.low(), prior.high()));
  }

  private void range(Node node) {
    if (isPrior(node)) {
      throw node.fault(
          "is a prior, which needs a job with a fit block, and cannot stand in a list."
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

  private void single(Node node) {
    Matcher name = NAME.matcher(node.isText() ? node.raw().toLowerCase(Locale.ROOT) : "");
    if (!name.matches()) {
      double value = node.number(setting.parameter().range());
      add(new Term.Constant(value), value);
      return;
    }
    boolean mix = setting.parameter() == Parameter.S_M;
    List<String> known = new ArrayList<>();
    for (MixRule rule : mix ? MixRule.values() : new MixRule[0]) {
      known.add(rule.name().toLowerCase(Locale.ROOT));
      if (rule.name().equalsIgnoreCase(name.group())) {
        add(new Term.Rule(rule), rule);
        return;
      }
    }
    Setting target = target(name.group(1), name.group(2));
    if (target == null) {
      Arrays.stream(Parameter.values()).forEach(parameter -> known.add(parameter.key()));
      throw node.mustBe(
          setting.parameter().range().describe()
              + (mix ? ", max, sum, product" : "")
              + " or another parameter's name",
          Words.nearest(name.group(2), known).map(key -> " Did you mean " + key + "?").orElse(""));
    }
    boolean earlier = target.phase() == 1 && setting.phase() > 1;
    add(new Term.Tie(target), earlier ? "phase1." + target.key() : target.key());
  }

  /** A name without a phase means this phase's value. */
  private @Nullable Setting target(@Nullable String phase, String key) {
    for (Parameter parameter : Parameter.values()) {
      if (parameter.key().equals(key)) {
        int meant = phase == null ? setting.phase() : Integer.parseInt(phase);
        return new Setting(Keys.PHASE.contains(key) ? meant : 1, parameter);
      }
    }
    return null;
  }

  private void add(Term term, Object resolved) {
    if (terms.add(term)) {
      written.add(resolved);
    }
  }
}
