package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Range;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.TypedNumbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Expands {@code { from, to, count or step, scale }} in decimal arithmetic. */
final class Ranges {
  private static final MathContext LINEAR_DIGITS = new MathContext(15);

  /** Few enough to hide the error of pow, so that 0.01 comes out as 0.01. */
  private static final MathContext LOG_DIGITS = new MathContext(12);

  private enum Scale {
    LINEAR,
    LOG
  }

  /** The block, which is also its own resolved form. */
  final Section node;

  private final Range allowed;
  private final BigDecimal from;
  private final BigDecimal to;
  private final boolean log;
  private final boolean byCount;

  /** The count, the step or, on a log scale, the factor. */
  private final BigDecimal spacing;

  Ranges(Node block, Range allowed) {
    this.allowed = allowed;
    node = new Section(block, List.of("from", "to", "count", "step", "scale"));
    from = BigDecimal.valueOf(node.number("from", allowed));
    to = BigDecimal.valueOf(node.number("to", allowed));
    log = node.choice("scale", Scale.LINEAR) == Scale.LOG;
    if (log && (from.signum() <= 0 || to.signum() <= 0)) {
      throw node.fault("cannot reach 0 on a log scale. List it apart: [0, { from = 0.001, ... }].");
    }
    String key = node.either("count", "step");
    byCount = key.equals("count");
    spacing = node.resolve(key, byCount ? count(node.get(key)) : step(node.get(key)));
  }

  /** How many values there are. It may be far more than could be held. */
  double size() {
    if (byCount) {
      return spacing.doubleValue();
    }
    if (log) {
      return Math.floor(Math.abs(logSpan()) / StrictMath.log(spacing.doubleValue()) + 1e-9) + 1;
    }
    return to.subtract(from).abs().divide(spacing, 0, RoundingMode.FLOOR).doubleValue() + 1;
  }

  double[] values() {
    double[] values = new double[(int) size()];
    for (int i = 0; i < values.length; i++) {
      boolean last = byCount && i == values.length - 1;
      double value = (i == 0 ? from : last ? to : log ? logValue(i) : linearValue(i)).doubleValue();
      if (allowed.whole() && !log && value != Math.rint(value)) {
        throw node.fault(
            "takes whole numbers, but this range gives %s. Give it a whole step.",
            Numbers.exact(value));
      }
      value = Math.max(value, from.min(to).doubleValue());
      value = Math.min(value, from.max(to).doubleValue());
      values[i] = allowed.whole() ? Math.rint(value) : value;
    }
    return values;
  }

  private BigDecimal count(Node count) {
    String expected = "a whole number, at least 2 unless from equals to";
    BigDecimal value = count.decimal(expected);
    int least = from.compareTo(to) == 0 ? 1 : 2;
    if (!TypedNumbers.isWhole(value) || value.doubleValue() < least) {
      throw count.mustBe(expected, "");
    }
    return value;
  }

  private BigDecimal step(Node step) {
    String expected = log ? "a factor above 1 on a log scale" : "a number above 0";
    BigDecimal value = step.decimal(expected);
    if (!log && from.compareTo(to) > 0) {
      value = value.abs();
    }
    if (value.doubleValue() <= (log ? 1 : 0)) {
      throw step.mustBe(expected, "");
    }
    return value;
  }

  private BigDecimal linearValue(int index) {
    BigDecimal span = to.subtract(from);
    if (!byCount) {
      return from.add(spacing.multiply(BigDecimal.valueOf((long) index * span.signum())));
    }
    BigDecimal steps = spacing.subtract(BigDecimal.ONE);
    return from.multiply(steps)
        .add(span.multiply(BigDecimal.valueOf(index)))
        .divide(steps, LINEAR_DIGITS);
  }

  private BigDecimal logValue(int index) {
    double stride =
        byCount
            ? logSpan() / (size() - 1)
            : Math.copySign(StrictMath.log(spacing.doubleValue()), logSpan());
    return new BigDecimal(
        StrictMath.exp(StrictMath.log(from.doubleValue()) + index * stride), LOG_DIGITS);
  }

  private double logSpan() {
    return StrictMath.log(to.doubleValue()) - StrictMath.log(from.doubleValue());
  }
}
