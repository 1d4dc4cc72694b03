package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.text.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One key of {@code where}: keeps the rows whose column holds one of its values. */
final class RowFilter {
  private static final int MOST_REMEMBERED = 100;

  private final String column;
  private final Node node;
  private final List<String> values;
  private final Set<String> matched = new HashSet<>();
  private final Set<String> seen = new LinkedHashSet<>();
  private final Set<String> accepted = new HashSet<>();

  private RowFilter(String column, Node node) {
    this.column = column;
    this.node = node;
    this.values = node.items().stream().map(Node::text).toList();
  }

  /** The filters of a {@code where} block, sorted by column. */
  static List<RowFilter> read(@Nullable Node where) {
    List<RowFilter> filters = new ArrayList<>();
    if (where != null) {
      collect(where, "", filters);
    }
    return filters;
  }

  /** HOCON takes a column such as Cell.Line for two nested keys. */
  private static void collect(Node block, String prefix, List<RowFilter> filters) {
    for (String key : block.keys().stream().sorted().toList()) {
      Node child = block.get(key);
      if (child.isBlock()) {
        collect(child, prefix + key + ".", filters);
      } else {
        filters.add(new RowFilter(prefix + key, child));
      }
    }
  }

  String column() {
    return column;
  }

  int index(TableBlock table) {
    return table.column(column, node);
  }

  /** Whether the job asks for this very label, which is then no summary. */
  boolean names(String label) {
    return values.stream().map(Words::fold).anyMatch(Words.fold(label)::equals);
  }

  /** Clears the entries of {@code kept} whose rows of the block have another value. */
  void apply(TableBlock table, @Nullable Node decimal, boolean[] kept, CountsNote note) {
    Spreadsheet sheet = table.sheet();
    int index = index(table);
    int[] rows = table.rows();
    NumberColumn numbers =
        new NumberColumn(sheet, rows, index, table.headings().name(index), decimal);
    boolean merged = table.hasMergedLabels(index);
    if (merged) {
      note.remark("took each " + Words.quote(numbers.name()) + " for the blank rows below it too");
    }
    // A label that has a star of its own is no pattern.
    List<String> patterns =
        values.stream()
            .filter(value -> value.contains("*"))
            .filter(
                value ->
                    IntStream.of(rows)
                        .noneMatch(row -> sheet.text(row, index).equalsIgnoreCase(value)))
            .toList();
    Map<String, Boolean> verdicts = new HashMap<>();
    int labelled = -1;
    for (int i = 0; i < rows.length; i++) {
      labelled =
          merged && i > 0 && sheet.kind(rows[i], index) == FieldKind.EMPTY ? labelled : rows[i];
      String field = sheet.text(labelled, index);
      Boolean verdict = verdicts.get(field);
      if (verdict == null) {
        verdict = accepts(field, labelled, numbers, patterns);
        if (verdicts.size() < MOST_REMEMBERED) {
          verdicts.put(field, verdict);
        }
      }
      kept[i] &= verdict;
    }
  }

  private boolean accepts(String field, int row, NumberColumn numbers, List<String> patterns) {
    boolean found = false;
    for (String value : values) {
      if (patterns.contains(value)
          ? fits(Words.fold(field), Words.fold(value))
          : equal(field, value, row, numbers)) {
        matched.add(value);
        found = true;
      }
    }
    if (seen.size() < MOST_REMEMBERED && !field.isEmpty() && seen.add(field) && found) {
      accepted.add(field);
    }
    return found;
  }

  /** As numbers if both are, so that 1 finds 1.0. But 1,000 is never taken for 1 on a guess. */
  private static boolean equal(String field, String value, int row, NumberColumn numbers) {
    if (Words.fold(field).equals(Words.fold(value))) {
      return true;
    }
    if (FieldKind.of(field) != FieldKind.NUMBER || FieldKind.of(value) != FieldKind.NUMBER) {
      return false;
    }
    double wanted = NumberColumn.alone(value);
    if (NumberColumn.isAmbiguous(field)) {
      boolean matters =
          wanted == NumberColumn.alone(field)
              || wanted == NumberColumn.alone(field.replaceAll("[.,]", ""));
      return matters && numbers.value(row) == wanted;
    }
    // Long serial numbers differ beyond the digits of a double.
    return numbers.estimate(row) == wanted && Math.abs(wanted) < 1e15;
  }

  /** Whether the text fits a pattern in which a star stands for any characters. */
  private static boolean fits(String text, String pattern) {
    String[] parts = pattern.split("\\*", -1);
    String last = parts[parts.length - 1];
    int from = text.startsWith(parts[0]) ? parts[0].length() : -1;
    for (int i = 1; i < parts.length - 1 && from >= 0; i++) {
      int at = text.indexOf(parts[i], from);
      from = at < 0 ? -1 : at + parts[i].length();
    }
    return from >= 0 && text.length() - last.length() >= from && text.endsWith(last);
  }

  /** Refuses a value that no row had, which is most likely a slip. */
  void requireMatches(String file) {
    for (String value : values) {
      if (!matched.contains(value)) {
        boolean part =
            seen.stream().anyMatch(field -> Words.fold(field).contains(Words.fold(value)));
        throw node.fault(
            "is %s, which no row of %s has. %s%s"
                .formatted(
                    Words.quote(value),
                    file,
                    seen.isEmpty()
                        ? "The column is empty."
                        : "Its values are " + Words.list(seen) + ".",
                    part
                        ? " A star stands for any text, as in "
                            + Words.quote("*" + value + "*")
                            + "."
                        : ""));
      }
    }
  }

  /** Values that were left out, but differ from a wanted one only in marks, as "Low." does. */
  List<String> nearMisses() {
    List<String> bare = values.stream().map(RowFilter::withoutMarks).toList();
    return seen.stream()
        .filter(field -> !accepted.contains(field) && FieldKind.of(field) == FieldKind.TEXT)
        .filter(field -> bare.contains(withoutMarks(field)))
        .toList();
  }

  private static String withoutMarks(String value) {
    return Normalizer.normalize(Words.fold(value), Normalizer.Form.NFKD)
        .replaceAll("[^\\p{L}\\d]", "");
  }

  /** Such as "passage=P4". */
  String shown() {
    return column + "=" + String.join("|", values);
  }
}
