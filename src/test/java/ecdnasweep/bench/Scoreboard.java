package ecdnasweep.bench;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the ratios of several rounds, and judges the median of each. */
final class Scoreboard {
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

  private record Heading(String title, String first, String second) {}

  private record Line(String label, Target target) {}

  private record Sample(String first, String second, double ratio) {}

  private final PrintWriter out;
  private final Map<Heading, Map<Line, List<Sample>>> tables = new LinkedHashMap<>();
  private Map<Line, List<Sample>> table = new LinkedHashMap<>();
  private int met;
  private int missed;
  private int unmeasured;

  Scoreboard(PrintWriter out) {
    this.out = out;
  }

  void heading(String title, String first, String second) {
    table = tables.computeIfAbsent(new Heading(title, first, second), h -> new LinkedHashMap<>());
  }

  /** Notes {@code first / second}, and returns it. */
  double compare(String label, double first, double second, Target target) {
    add(new Line(label, target), new Sample(brief(first), brief(second), first / second));
    return first / second;
  }

  void ratio(String label, double ratio, Target target) {
    add(new Line(label, target), new Sample("", "", ratio));
  }

  private void add(Line line, Sample sample) {
    table.computeIfAbsent(line, l -> new ArrayList<>()).add(sample);
  }

  /** Prints and forgets the rounds so far. */
  void print() {
    tables.forEach(
        (heading, lines) -> {
          out.printf("%n%s%n", heading.title);
          line("", heading.first, heading.second, "ratio", "range", "target", "");
          lines.forEach(this::judge);
        });
    tables.clear();
  }

  /** Drops the rounds so far. */
  void notMeasured(BenchRow row, String reason) {
    tables.clear();
    unmeasured++;
    out.printf("%n%s: not measured. %s%n", row, reason);
  }

  boolean isComplete() {
    return unmeasured == 0;
  }

  void summarise() {
    out.printf("%nTargets: %d met, %d short. Rows not measured: %d.%n", met, missed, unmeasured);
  }

  private void judge(Line line, List<Sample> samples) {
    samples.sort(Comparator.comparingDouble(Sample::ratio));
    Target target = line.target;
    int last = samples.size() - 1;
    // Of two middle rounds, the worse one counts.
    Sample median = samples.get(target.low > 0 ? last / 2 : (last + 1) / 2);
    String range =
        last == 0 ? "" : brief(samples.get(0).ratio) + " to " + brief(samples.get(last).ratio);
    String verdict = "";
    if (!target.equals(Target.NONE)) {
      boolean isMet = target.low <= median.ratio && median.ratio <= target.high;
      verdict = isMet ? "met" : "falls short";
      met += isMet ? 1 : 0;
      missed += isMet ? 0 : 1;
    }
    line(line.label, median.first, median.second, brief(median.ratio), range, target, verdict);
  }

  private void line(Object... cells) {
    out.println(String.format("  %-50s %10s %10s %7s  %-14s %-13s %s", cells).stripTrailing());
  }

  private static String brief(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
