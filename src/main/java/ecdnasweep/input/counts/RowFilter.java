package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.Decimals;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.text.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A key of {@code where}, or a type's probe: picks the rows with one of its values in a column. */
final class RowFilter {
  private static final int MOST_REMEMBERED = 100;

  final String heading;
  private final Node node;
  private final List<String> values;
  private final Set<String> matched = new HashSet<>();

  /** The column's first values, and whether each is kept. */
  private final Map<String, Boolean> seen = new LinkedHashMap<>();

  RowFilter(String heading, Node node) {
    this.heading = heading;
    this.node = node;
    this.values = node.items().stream().map(Node::text).toList();
  }

  /** Sorted by column. HOCON takes a column such as Cell.Line for two nested keys. */
  static Stream<RowFilter> read(Node block, String prefix) {
    return block.keys().stream()
        .sorted()
        .flatMap(
            key ->
                block.get(key).isBlock()
                    ? read(block.get(key), prefix + key + ".")
                    : Stream.of(new RowFilter(prefix + key, block.get(key))));
  }

  /** Whether the job asks for this very label, which is then no summary. */
  boolean names(String label) {
    return values.stream().map(Words::fold).anyMatch(Words.fold(label)::equals);
  }

  /** Those of the rows that have one of the values. */
  BitSet select(DataFile data, TableBlock table, BitSet rows) {
    TableColumn column = data.labels(table.column(heading, node));
    // A label that has a star of its own is no pattern.
    List<String> patterns = new ArrayList<>(values);
    patterns.removeIf(own -> !own.contains("*") || column.texts().anyMatch(own::equalsIgnoreCase));
    BitSet kept = new BitSet();
    BitSet blank = new BitSet();
    for (int row = table.rows().nextSetBit(0); row >= 0; row = table.rows().nextSetBit(row + 1)) {
      String field = column.text(row);
      boolean accepted = seen.containsKey(field) ? seen.get(field) : accepts(column, row, patterns);
      blank.set(row, rows.get(row) && field.isEmpty() && !accepted);
      kept.set(row, rows.get(row) && accepted);
    }
    data.remark("left out", blank, "with a blank " + column);
    return kept;
  }

  private boolean accepts(TableColumn column, int row, List<String> patterns) {
    String field = column.text(row);
    boolean accepted = false;
    for (String value : values) {
      if (patterns.contains(value)
          ? Words.fits(Words.fold(field), Words.fold(value))
          : holds(column, row, value)) {
        matched.add(value);
        accepted = true;
      }
    }
    if (seen.size() < MOST_REMEMBERED && !field.isEmpty()) {
      seen.put(field, accepted);
    }
    return accepted;
  }

  /** As numbers if both are, so that 1 finds 1.0. But 1,000 is never taken for 1 on a guess. */
  private static boolean holds(TableColumn column, int row, String value) {
    String field = column.text(row);
    boolean same = Words.fold(field).equals(Words.fold(value));
    if (same || column.kind(row) != FieldKind.NUMBER || FieldKind.of(value) != FieldKind.NUMBER) {
      return same;
    }
    double wanted = Decimals.alone(value);
    // Long serial numbers differ beyond the digits of a double.
    return Math.abs(wanted) < 1e15
        && (wanted == Decimals.alone(field)
            || wanted == Decimals.alone(field.replaceAll("[.,]", "")))
        && column.value(row) == wanted;
  }

  /** Refuses a value that no row had, and names those that it misses by a mark, as "Low." */
  void requireMatches(DataFile data) {
    for (String value : values) {
      if (!matched.contains(value)) {
        throw node.fault(
            "is %s, which no row of %s has. %s A star stands for any text, as in %s.",
            Words.quote(value),
            data.sheet.file(),
            seen.isEmpty() ? "The column is empty." : Words.suggest(value, seen.keySet(), "values"),
            Words.quote("*" + value + "*"));
      }
      for (String field : seen.keySet()) {
        if (!seen.getOrDefault(field, true)
            && !FieldKind.isPlain(field)
            && bare(field).equals(bare(value))) {
          data.remark("left out rows with " + Words.quote(field));
        }
      }
    }
  }

  private static String bare(String value) {
    return Normalizer.normalize(Words.fold(value), Normalizer.Form.NFKD)
        .replaceAll("[^\\p{L}\\d]", "");
  }

  /** Such as "passage=P4". */
  String shown() {
    return heading + "=" + String.join("|", values);
  }
}
