package ecdnasweep.store.run;

import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tables of format 1, whose columns run.json does not list in formats 1 and 2. This describes
 * folders that exist, so it never changes.
 */
final class FormatOne {
  private static final String POINT = "point:int * ";
  private static final String SNAPSHOT = "at_cells:long at_time ";
  private static final String MEASURE = "subpopulation:text statistic:text ";

  private FormatOne() {}

  /** Empty if format 1 has no table of this name. */
  static Optional<Table> table(String name, List<Column> pointColumns) {
    return Optional.ofNullable(columnsOf(name)).map(text -> parse(name, text, pointColumns));
  }

  /** As {@code name:type}, where double is the default; {@code *} is the point's columns. */
  private static @Nullable String columnsOf(String table) {
    return switch (table) {
      case "points" -> POINT + "realisations:int";
      case "moments" ->
          POINT + SNAPSHOT + MEASURE + "n:long mean sd se ci_low ci_high pooled pooled_se";
      case "distributions" ->
          POINT + SNAPSHOT + "subpopulation:text copies:int cells:long frequency";
      case "joint" -> POINT + SNAPSHOT + "yellow:int red:int cells:long frequency";
      case "realisations" -> POINT + "realisation:int " + SNAPSHOT + MEASURE + "value";
      case "theory" -> POINT + SNAPSHOT + MEASURE + "method:text value error";
      case "theory_distributions" ->
          POINT + SNAPSHOT + "subpopulation:text method:text copies:int frequency";
      case "agreement" -> POINT + MEASURE + "method:text snapshots:int mse max_z tests:int min_p";
      case "theory_skipped" -> POINT + "reason:text note:text";
      case "posterior" -> "draw:int * distance weight";
      case "estimates" -> "parameter:text median mean low high prior_low prior_high";
      case "diagnostics" ->
          "draws:int extinct:int too_small:int kept:int best_distance median_distance noise_distance";
      case "predictions" -> "quantity:text copies_from:int copies_to:int observed median low high";
      default -> null;
    };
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
