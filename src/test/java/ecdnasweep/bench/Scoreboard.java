package ecdnasweep.bench;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;

/** Prints each figure as it comes, with its ratio and its target. */
final class Scoreboard {
  private static final String LINE = "  %-44s %10s %10s %7s  %-13s %s";

  /** A bound on a ratio. */
  record Target(double low, double high) {
    static final Target NONE = new Target(0, Double.POSITIVE_INFINITY);

    static Target atLeast(double low) {
      return new Target(low, NONE.high);
    }

    static Target atMost(double high) {
      return new Target(NONE.low, high);
    }

    @Override
    public String toString() {
      if (equals(NONE)) {
        return "";
      }
      return low > 0 ? "at least " + brief(low) : "at most " + brief(high);
    }
  }

  private final PrintWriter out;
  private int met;
  private int missed;

  Scoreboard(PrintWriter out) {
    this.out = out;
  }

  void heading(String title, String first, String second) {
    out.println();
    out.println(title);
    line("", first, second, "ratio", "target", "");
  }

  /** Judges {@code first / second}, and returns it. */
  double compare(String label, double first, double second, Target target) {
    judge(label, brief(first), brief(second), first / second, target);
    return first / second;
  }

  void ratio(String label, double ratio, Target target) {
    judge(label, "", "", ratio, target);
  }

  void notMeasured(String label, String reason) {
    out.printf("  %-44s not measured: %s%n", label, reason);
  }

  void summarise() {
    out.printf("%nTargets: %d met, %d short.%n", met, missed);
  }

  private void judge(String label, String first, String second, double ratio, Target target) {
    String verdict = "";
    if (!target.equals(Target.NONE)) {
      boolean isMet = target.low() <= ratio && ratio <= target.high();
      verdict = isMet ? "met" : "falls short";
      met += isMet ? 1 : 0;
      missed += isMet ? 0 : 1;
    }
    line(label, first, second, brief(ratio), target, verdict);
  }

  private void line(Object... cells) {
    out.println(String.format(LINE, cells).stripTrailing());
  }

  private static String brief(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
