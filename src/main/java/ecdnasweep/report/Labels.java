package ecdnasweep.report;

import ecdnasweep.model.Clock;
import ecdnasweep.stats.measure.Statistic;
import java.util.Map;

/** What the pages call the things in the tables. */
public final class Labels {
  public static final String SIMULATION = "simulation";

  /** By the names in the column {@code method}. */
  static final Map<String, Method> METHODS =
      Map.of(
          "exact", new Method("exact", Mark.LINE),
          "mean_field", new Method("mean field (approximate)", Mark.DOTTED),
          "paper_free", new Method("paper", Mark.DASHED),
          "paper_species", new Method("paper, species", Mark.DASHED),
          "paper_two_way", new Method("paper, two-way", Mark.DASHED),
          "paper_upper", new Method("paper, upper", Mark.DASHED),
          "paper_lower", new Method("paper, lower", Mark.DASH_DOT));

  public record Method(String source, Mark mark) {}

  private Labels() {}

  public static Method method(String name) {
    return METHODS.getOrDefault(name, new Method(name, Mark.DASH_DOT));
  }

  public static String of(Statistic statistic) {
    return statistic.title();
  }

  /** Time is in units of a free cell's mean wait for its division. */
  public static String of(Clock clock) {
    return clock == Clock.CELLS ? "Population size (cells)" : "Time (generations of free cells)";
  }

  /** Such as "10,000 cells" or "time 8". */
  static String snapshot(Clock clock, double at) {
    if (clock == Clock.TIME) {
      return "time " + NumberText.exact(at);
    }
    return NumberText.whole((long) at) + (at == 1 ? " cell" : " cells");
  }
}
