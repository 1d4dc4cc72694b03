package ecdnasweep.input.counts;

import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;

/** Tells the user what was read from a counts file, and all that was changed or left out. */
final class CountsNote {
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Set<String> blankColumns = new LinkedHashSet<>();
  private final List<Integer> blankRows = new ArrayList<>();
  private final List<Integer> summaryRows = new ArrayList<>();
  private int rounded;
  private boolean pairs;

  void read(double copies, FieldKind kind) {
    rounded += copies == Math.rint(copies) ? 0 : 1;
    pairs |= kind == FieldKind.PAIR;
  }

  void blank(int row, String column) {
    blankRows.add(row);
    blankColumns.add(Words.quote(column));
  }

  void summary(int row) {
    summaryRows.add(row);
  }

  void remark(String text) {
    remarks.add(text);
  }

  Set<String> blankColumns() {
    return blankColumns;
  }

  /** Such as: 2 cells with a mean of 15.00 copies of yellow (10 to 20) from "MYC". */
  static String cells(Counts counts, Types types, SortedMap<Integer, String> sources) {
    List<String> parts = new ArrayList<>();
    sources.forEach(
        (type, source) -> {
          IntSummaryStatistics range =
              counts.groups().stream()
                  .mapToInt(group -> group.state().copies(type))
                  .summaryStatistics();
          double sum =
              counts.groups().stream()
                  .mapToDouble(group -> (double) group.cells() * group.state().copies(type))
                  .sum();
          parts.add(
              String.format(
                  Locale.ROOT,
                  "a mean of %.2f copies of %s (%d to %d) from %s",
                  sum / counts.cells(),
                  types.name(type),
                  range.getMin(),
                  range.getMax(),
                  Words.quote(source)));
        });
    return Words.count(counts.cells(), "cell") + " with " + String.join(" and ", parts);
  }

  List<String> changes(Spreadsheet sheet) {
    List<String> parts = new ArrayList<>();
    String unit = sheet.isTransposed() ? "column" : "row";
    if (pairs) {
      parts.add("took the first number of each pair, as in (count, area)");
    }
    if (rounded > 0) {
      parts.add("rounded " + Words.count(rounded, "decimal estimate"));
    }
    if (!blankRows.isEmpty()) {
      parts.add(
          "skipped %s with a blank or NA count (%s)"
              .formatted(Words.count(blankRows.size(), unit), sheet.describe(blankRows)));
    }
    if (!summaryRows.isEmpty()) {
      parts.add(
          "skipped %s of totals or means (%s)"
              .formatted(Words.count(summaryRows.size(), unit), sheet.describe(summaryRows)));
    }
    parts.addAll(remarks);
    return parts;
  }
}
