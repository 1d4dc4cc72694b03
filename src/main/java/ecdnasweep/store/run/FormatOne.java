package ecdnasweep.store.run;

import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The tables of format 1, whose columns run.json does not list in formats 1 and 2. This describes
 * folders that exist, so it never changes.
 */
final class FormatOne {
  private static final String SNAPSHOT = "at_cells:long at_time ";
  private static final String MEASURE = "subpopulation:text statistic:text ";

  /**
   * Columns as {@code name:type}, where double is the default; {@code *} is the point's columns.
   */
  private static final Map<String, String> COLUMNS =
      Map.ofEntries(
          Map.entry("points", "point:int * realisations:int"),
          Map.entry(
              "moments",
              "point:int * "
                  + SNAPSHOT
                  + MEASURE
                  + "n:long mean sd se ci_low ci_high pooled pooled_se"),
          Map.entry(
              "distributions",
              "point:int * " + SNAPSHOT + "subpopulation:text copies:int cells:long frequency"),
          Map.entry("joint", "point:int * " + SNAPSHOT + "yellow:int red:int cells:long frequency"),
          Map.entry("realisations", "point:int * realisation:int " + SNAPSHOT + MEASURE + "value"),
          Map.entry("theory", "point:int * " + SNAPSHOT + MEASURE + "method:text value error"),
          Map.entry(
              "theory_distributions",
              "point:int * " + SNAPSHOT + "subpopulation:text method:text copies:int frequency"),
          Map.entry(
              "agreement",
              "point:int * " + MEASURE + "method:text snapshots:int mse max_z tests:int min_p"),
          Map.entry("theory_skipped", "point:int * reason:text note:text"),
          Map.entry("posterior", "draw:int * distance weight"),
          Map.entry("estimates", "parameter:text median mean low high prior_low prior_high"),
          Map.entry(
              "diagnostics",
              "draws:int extinct:int too_small:int kept:int best_distance median_distance noise_distance"),
          Map.entry(
              "predictions",
              "quantity:text copies_from:int copies_to:int observed median low high"));

  private FormatOne() {}

  /** Empty if format 1 has no table of this name. */
  static Optional<Table> table(String name, List<Column> pointColumns) {
    return Optional.ofNullable(COLUMNS.get(name)).map(text -> parse(name, text, pointColumns));
  }

  private static Table parse(String name, String text, List<Column> pointColumns) {
    List<Column> columns = new ArrayList<>();
    int leading = 0;
    for (String word : text.split(" ", -1)) {
      if (word.equals("*")) {
        columns.addAll(pointColumns);
        leading = columns.size();
      } else {
        String[] parts = (word + ":double").split(":", -1);
        columns.add(new Column(parts[0], ValueType.valueOf(parts[1].toUpperCase(Locale.ROOT))));
      }
    }
    return new Table(name, columns, leading);
  }
}
