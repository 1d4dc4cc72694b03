package ecdnasweep.model;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.design.Axis;
import ecdnasweep.design.Expression;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Scope;
import ecdnasweep.design.Term;
import ecdnasweep.text.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Points and recordings, written tersely for tests. */
public final class Points {
  private static final Pattern COLUMN = Pattern.compile("(?:phase([2-9]|\\d\\d)[_.])?([^=]+)=(.+)");

  private Points() {}

  /** A point of the paper's model. */
  public static Point of(double pY, double pR, double sY, double sR, int y0, int r0) {
    return parse("p_y=%s p_r=%s s_y=%s s_r=%s y0=%s r0=%s".formatted(pY, pR, sY, sR, y0, r0));
  }

  /**
   * Reads columns such as {@code "y0=5 s_y=2 phase2_at_time=1 phase2_s_y=0.5"}, of which a later
   * one replaces an earlier. With {@code cells=n} the start is n like founders, and {@code
   * types=a,b,c} names the types. A value may be a formula without spaces, as in {@code let_c=0.1
   * division=1+c*yellow}. Ranges and feasibility are not checked.
   */
  public static Point parse(String columns) {
    Map<String, String> values = new HashMap<>();
    for (String column : columns.trim().split(" +", -1)) {
      values.put(
          column.substring(0, column.indexOf('=')), column.substring(column.indexOf('=') + 1));
    }
    Types types =
        values.containsKey("types")
            ? Types.of(List.of(values.remove("types").split(",", -1)))
            : Types.PAPER;
    long cells =
        values.containsKey("cells") ? Double.valueOf(values.remove("cells")).longValue() : 1;
    Place place = new Place("test", 0);
    List<Axis> axes = new ArrayList<>();
    values.forEach((key, value) -> axes.add(axis(types, key + "=" + value, place)));
    Point point = new GridBlock(axes, null, new Scope(types, axes, null), place).point(0, 0);
    CopyState founder = point.start().groups().get(0).state();
    return cells == 1
        ? point
        : new Point(new Start("cells", List.of(new Start.Group(founder, cells))), point.phases());
  }

  private static Axis axis(Types types, String column, Place place) {
    Matcher parts = COLUMN.matcher(column);
    assertThat(parts.matches()).as(column).isTrue();
    Parameter parameter =
        types
            .find(parts.group(2))
            .orElseThrow(() -> new IllegalArgumentException("unknown column " + column));
    String value = parts.group(3);
    Term term;
    if (parameter.kind().isFormula()) {
      term = new Expression(value, column);
    } else if (parameter.kind().isText()) {
      term = new Term.Label(value);
    } else if (value.matches("max|sum|product")) {
      term = new Term.Rule(MixRule.valueOf(value.toUpperCase(Locale.ROOT)));
    } else if (parameter.kind().choices().isEmpty()
        && !value.matches("(phase)?[-+]?[\\d.]+([eE][-+]?\\d+)?")) {
      term = new Expression(value, column);
    } else {
      List<String> choices = parameter.kind().choices();
      term =
          new Term.Constant(
              choices.isEmpty()
                  ? Double.parseDouble(value.replace("phase", ""))
                  : choices.indexOf(value));
    }
    return new Axis(
        new Setting(parts.group(1) == null ? 1 : Integer.parseInt(parts.group(1)), parameter),
        List.of(term),
        false,
        place);
  }

  public static Recording atSizes(double... sizes) {
    return Recording.of(Clock.CELLS, Arrays.stream(sizes).boxed().toList());
  }

  public static Recording atTimes(double... times) {
    return Recording.of(Clock.TIME, Arrays.stream(times).boxed().toList());
  }

  /** The same snapshots with every distribution and statistic, from a sample of this size or 0. */
  public static Recording inFull(Recording recording, int sample) {
    Recording.Extent all = Recording.Extent.ALL;
    boolean elapsed = recording.clock() == Clock.CELLS;
    return new Recording(
        recording.clock(),
        recording.at(),
        all,
        all,
        true,
        elapsed,
        sample,
        recording.transitions(),
        recording.cells(),
        recording.trees(),
        recording.events());
  }

  public static Recording withEvents(Recording old, Event... events) {
    return new Recording(
        old.clock(),
        old.at(),
        old.distributions(),
        old.joint(),
        old.realisations(),
        old.elapsed(),
        old.sample(),
        old.transitions(),
        old.cells(),
        old.trees(),
        List.of(events));
  }
}
