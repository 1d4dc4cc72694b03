package ecdnasweep.input.job;

import ecdnasweep.design.DesignColumn;
import ecdnasweep.design.DesignMethod;
import ecdnasweep.design.DesignRows;
import ecdnasweep.design.Prior;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Limits;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The key {@code design}, which spreads rows over the spans of each block of a grid. */
record Design(DesignMethod method, int points, Node node) {
  private static final int DEFAULT_POINTS = 1024;

  /** Values in all rows together: 240 MB. */
  private static final long MOST_VALUES = 30_000_000;

  static @Nullable Design read(Section job) {
    if (!job.has("design")) {
      return null;
    }
    job.get("design").requireBlock("a block such as { method = sobol, points = 1024 }");
    Section block = job.section("design", List.of("method", "points"));
    DesignMethod method = block.choice("method", DesignMethod.SOBOL);
    int fewest = method == DesignMethod.SENSITIVITY ? 8 : 1;
    return new Design(method, block.whole("points", fewest, Limits.POINTS, DEFAULT_POINTS), block);
  }

  /** Of the rows. */
  long count(List<Prior> spans) {
    return method.rows(points, spans.size());
  }

  DesignRows rows(List<Prior> spans) {
    if (count(spans) * spans.size() > MOST_VALUES) {
      throw node.fault(
          "has more than %s. Use fewer points or keys.", Words.count(MOST_VALUES, "value"));
    }
    double[][] shares = method.shares(points, spans.size());
    List<DesignColumn> columns = new ArrayList<>();
    for (Prior span : spans) {
      double[] values = shares[columns.size()];
      Arrays.setAll(values, row -> span.quantile(values[row]));
      columns.add(new DesignColumn(span.setting(), values));
    }
    return new DesignRows(method, List.copyOf(columns));
  }

  /** Such as "the Sobol design has 1,024 rows over p_y, s_y". */
  static String describe(DesignRows rows, int combinations) {
    DesignMethod method = rows.method();
    String count = Words.count(rows.count(), "row");
    String size =
        method == null
            ? "the list of points has " + count
            : switch (method) {
              case SOBOL -> "the Sobol design has " + count;
              case LATIN -> "the Latin hypercube has " + count;
              case SENSITIVITY ->
                  "the sensitivity design has %s (%d for each of its points)"
                      .formatted(count, rows.columns().size() + 2);
            };
    String keys = Words.list(rows.settings().stream().map(Setting::key).toList());
    String crossed = ", crossed with " + Words.count(combinations, "combination") + " of the lists";
    return size + " over " + keys + (combinations > 1 ? crossed : "") + ".";
  }
}
