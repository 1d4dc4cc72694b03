package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.text.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One key of {@code where}: keeps the rows whose column holds one of its values. */
final class RowFilter {
  private static final int MOST_REMEMBERED = 100;

  private final String column;
  private final Node node;
  private final List<String> values;
  private final Set<String> matched = new HashSet<>();

  /** The column's first values, and whether each was kept. */
  private final Map<String, Boolean> seen = new LinkedHashMap<>();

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

  /** Whether the job asks for this very label, which is then no summary. */
  boolean names(String label) {
    return values.stream().map(Words::fold).anyMatch(Words.fold(label)::equals);
  }

  /** Clears those of the rows that have another value. */
  void apply(DataFile data, TableBlock table, BitSet kept) {
    Spreadsheet sheet = table.sheet();
    int index = table.column(column, node);
    NumberColumn numbers = new NumberColumn(table, index, data.keys().find("decimal"));
    IntUnaryOperator labelled = data.labelledRow(table, index);
    // A label that has a star of its own is no pattern.
    List<String> patterns =
        values.stream()
            .filter(value -> value.contains("*"))
            .filter(
                v ->
                    table.rows().stream()
                        .noneMatch(row -> sheet.text(row, index).equalsIgnoreCase(v)))
            .toList();
    Map<String, Boolean> verdicts = new HashMap<>();
    BitSet blank = new BitSet();
    for (int row = table.rows().nextSetBit(0); row >= 0; row = table.rows().nextSetBit(row + 1)) {
      int source = labelled.applyAsInt(row);
      if (verdicts.size() > MOST_REMEMBERED) {
        verdicts.clear();
      }
      if (!verdicts.computeIfAbsent(
          sheet.text(source, index), f -> accepts(f, source, numbers, patterns))) {
        blank.set(row, kept.get(row) && sheet.kind(source, index) == FieldKind.EMPTY);
        kept.clear(row);
      }
    }
    data.remark("left out", blank, "with a blank " + Words.quote(numbers.name()));
  }

  private boolean accepts(String field, int row, NumberColumn numbers, List<String> patterns) {
    boolean found = false;
    for (String value : values) {
      if (patterns.contains(value)
          ? Words.fits(Words.fold(field), Words.fold(value))
          : equal(field, value, row, numbers)) {
        matched.add(value);
        found = true;
      }
    }
    if (seen.size() < MOST_REMEMBERED && !field.isEmpty()) {
      seen.put(field, found);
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

  /** Refuses a value that no row had, and names those that it misses by a mark, as "Low." */
  void requireMatches(DataFile data) {
    for (String value : values) {
      if (!matched.contains(value)) {
        boolean part =
            seen.keySet().stream().anyMatch(f -> Words.fold(f).contains(Words.fold(value)));
        throw node.fault(
            "is %s, which no row of %s has. %s%s"
                .formatted(
                    Words.quote(value),
                    data.sheet().source().source(),
                    seen.isEmpty()
                        ? "The column is empty."
                        : "Its values are " + Words.list(seen.keySet()) + ".",
                    part
                        ? " A star stands for any text, as in "
                            + Words.quote("*" + value + "*")
                            + "."
                        : ""));
      }
      seen.forEach(
          (field, kept) -> {
            if (!kept
                && FieldKind.of(field) == FieldKind.TEXT
                && withoutMarks(field).equals(withoutMarks(value))) {
              data.remark("left out rows with " + Words.quote(field));
            }
          });
    }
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
