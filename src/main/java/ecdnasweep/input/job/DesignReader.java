package ecdnasweep.input.job;

import ecdnasweep.design.DesignColumn;
import ecdnasweep.design.DesignMethod;
import ecdnasweep.design.DesignRows;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Prior;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.job.AxisReader.Values;
import ecdnasweep.model.Limits;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.ValueType;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers the keys of one grid block that a design or a file of points fills row by row. */
final class DesignReader {
  private static final int DEFAULT_POINTS = 1024;

  /** Values in all rows together: 240 MB. */
  private static final long MOST_VALUES = 30_000_000;

  /** The key {@code design} of a job. */
  record Plan(DesignMethod method, int points, Node node) {
    static @Nullable Plan read(Node job) {
      Node node = job.find("design");
      if (node == null) {
        return null;
      }
      if (!node.isBlock()) {
        throw node.mustBe("a block such as { method = sobol, points = 1024 }", "");
      }
      node.allow(List.of("method", "points"));
      DesignMethod method =
          node.has("method") ? node.get("method").choice(DesignMethod.class) : DesignMethod.SOBOL;
      int fewest = method == DesignMethod.SENSITIVITY ? 8 : 1;
      return new Plan(method, node.whole("points", fewest, Limits.POINTS, DEFAULT_POINTS), node);
    }

    Object resolved() {
      return new TreeMap<>(Map.of("method", method, "points", points));
    }
  }

  private final @Nullable Plan plan;
  private final List<Prior> ranges = new ArrayList<>();
  private final List<DesignColumn> listed = new ArrayList<>();
  private int listedRows;

  DesignReader(@Nullable Plan plan) {
    this.plan = plan;
  }

  /** Null for a key that is not filled row by row. */
  @Nullable Values read(Node node, Setting setting) {
    if (node.has(ListedRows.KEY)) {
      if (plan != null) {
        throw plan.node().fault("cannot go with a file of points. Keep one of the two.");
      }
      ListedRows rows = new ListedRows(node, setting);
      if (!listed.isEmpty() && rows.size() != listedRows) {
        throw node.fault(
            "has %s, where the keys before it have %d."
                .formatted(Words.count(rows.size(), "row"), listedRows));
      }
      listedRows = rows.size();
      listed.add(rows.column());
      return new Values(List.of(new Term.Drawn(listed.size() - 1)), rows.resolved());
    }
    if (plan == null || !PriorReader.isPrior(node) || setting.type() == ValueType.TEXT) {
      return null;
    }
    Prior range = PriorReader.read(node, setting);
    ranges.add(range);
    return new Values(List.of(new Term.Drawn(ranges.size() - 1)), PriorReader.resolved(range));
  }

  /** The rows that the keys so far make; 1 if there are none. */
  long count() {
    return plan != null && !ranges.isEmpty()
        ? plan.method().rows(plan.points(), ranges.size())
        : Math.max(1, listedRows);
  }

  @Nullable DesignRows rows() {
    if (plan == null || ranges.isEmpty()) {
      return listed.isEmpty() ? null : new DesignRows(null, List.copyOf(listed));
    }
    if (count() * ranges.size() > MOST_VALUES) {
      throw plan.node()
          .fault(
              "has more than %s. Use fewer points or keys."
                  .formatted(Words.count(MOST_VALUES, "value")));
    }
    double[][] shares = plan.method().shares(plan.points(), ranges.size());
    List<DesignColumn> columns = new ArrayList<>();
    for (int i = 0; i < shares.length; i++) {
      Prior range = ranges.get(i);
      double[] values = shares[i];
      Arrays.setAll(values, row -> range.quantile(values[row]));
      columns.add(new DesignColumn(range.setting(), values));
    }
    return new DesignRows(plan.method(), List.copyOf(columns));
  }

  /** Such as "a Sobol design has 1,024 rows over p_y, s_y". */
  static String describe(GridBlock block, DesignRows rows) {
    DesignMethod method = rows.method();
    String subject =
        method == null
            ? "the list of points"
            : method == DesignMethod.SOBOL
                ? "the Sobol design"
                : method == DesignMethod.LATIN ? "the Latin hypercube" : "the sensitivity design";
    int perBase = rows.columns().size() + 2;
    return "%s has %s%s over %s%s."
        .formatted(
            subject,
            Words.count(rows.count(), "row"),
            method == DesignMethod.SENSITIVITY
                ? " (%d for each of its points)".formatted(perBase)
                : "",
            Words.list(rows.settings().stream().map(Setting::key).toList()),
            block.combinations() > 1
                ? ", crossed with "
                    + Words.count(block.combinations(), "combination")
                    + " of the lists"
                : "");
  }
}
