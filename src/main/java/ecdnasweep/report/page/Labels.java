package ecdnasweep.report.page;

import ecdnasweep.job.Job;
import ecdnasweep.job.ModelText;
import ecdnasweep.model.Clock;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the pages call the things in the tables. */
public final class Labels {
  public static final String SIMULATION = "simulation";

  /** By the names in the column {@code method}. */
  public static final Map<String, Method> METHODS =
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

  /** Such as "death rate of yellow cells, in phase 2". */
  public static String meaning(Setting column) {
    String phase =
        (column.parameter().isRate() ? ", in phase " : ", to begin phase ") + column.phase();
    return column.parameter().meaning() + (column.phase() > 1 ? phase : "");
  }

  /** A point's model and protocol. */
  public static List<String> sentences(Point point, Job job) {
    return Stream.concat(
            ModelText.of(job, point).stream(),
            new ModelText(point, job.timeUnit()).protocol().stream())
        .toList();
  }

  /** What ecDNA is, and the classes of cells. */
  public static String cells(Types types) {
    String classes =
        types.count() == 1
            ? "Free cells carry none. The others are positive, or " + types.name(0) + " cells."
            : ("Here it has the types %s. Free cells carry none, and positive cells carry some."
                    + " Cells with one type go by its name, and mix cells carry %s.")
                .formatted(Words.and(types.names()), types.count() == 2 ? "both" : "several");
    return "ecDNA is DNA outside the chromosomes, so two daughter cells may get unequal shares. "
        + classes;
  }

  /** The axis of a clock, with time in the job's unit. */
  public static String axis(Clock clock, Job job) {
    if (clock == Clock.CELLS) {
      return "Population size (cells)";
    }
    if (!job.timeUnit().isEmpty()) {
      return "Time (" + job.timeUnit() + ")";
    }
    var doubling = new Setting(1, job.types().parameter(ParameterKind.DOUBLING_TIME));
    return job.columns().contains(doubling)
        ? "Time (in the unit of the doubling time)"
        : "Time (a doubling at rate 1 takes 0.69)";
  }

  /** Such as 12,345,678, or 2.5×10¹¹ where that loses no digit. */
  public static String count(long value) {
    double number = (double) value;
    return Numbers.round(number, 3) == number ? Numbers.typeset(number) : Numbers.whole(value);
  }

  /** Such as "1.5 (1.2 to 1.9)". */
  public static String estimate(double value, double low, double high) {
    return "%s (%s to %s)"
        .formatted(Numbers.typeset(value), Numbers.typeset(low), Numbers.typeset(high));
  }

  /** Such as "10,000 cells", "time 8" or, with a unit, "8 days". */
  public static String snapshot(Clock clock, double at, String timeUnit) {
    if (clock == Clock.CELLS) {
      return count((long) at) + (at == 1 ? " cell" : " cells");
    }
    return timeUnit.isEmpty() ? "time " + Numbers.exact(at) : Numbers.exact(at) + " " + timeUnit;
  }
}
