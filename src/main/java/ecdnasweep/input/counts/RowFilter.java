package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One key of {@code where}: keeps the rows whose column holds one of its values. */
final class RowFilter {
  private static final int MOST_REMEMBERED = 100;

  private final String column;
  private final Node node;
  private final List<String> values;
  private final Set<String> wanted = new LinkedHashSet<>();
  private final Set<String> matched = new LinkedHashSet<>();
  private final Set<String> seen = new LinkedHashSet<>();

  private RowFilter(String column, Node node) {
    this.column = column;
    this.node = node;
    this.values = node.items().stream().map(Node::text).toList();
    values.forEach(value -> wanted.add(canonical(value)));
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

  Node node() {
    return node;
  }

  boolean accepts(String cell) {
    if (seen.size() < MOST_REMEMBERED && !cell.isEmpty()) {
      seen.add(cell);
    }
    String value = canonical(cell);
    if (!wanted.contains(value)) {
      return false;
    }
    matched.add(value);
    return true;
  }

  /** Refuses a value that no row had, which is most likely a slip. */
  void requireMatches(String file) {
    for (String value : values) {
      if (!matched.contains(canonical(value))) {
        throw node.fault(
            "is %s, which no row of %s has. %s"
                .formatted(
                    Words.quote(value),
                    file,
                    seen.isEmpty()
                        ? "The column is empty."
                        : "Its values are " + Words.list(seen) + "."));
      }
    }
  }

  /** Values that were left out, but differ from a wanted one only in marks, as "Low." does. */
  List<String> nearMisses() {
    List<String> bare = values.stream().map(RowFilter::withoutMarks).toList();
    return seen.stream()
        .filter(cell -> !wanted.contains(canonical(cell)) && bare.contains(withoutMarks(cell)))
        .toList();
  }

  private static String withoutMarks(String value) {
    return Normalizer.normalize(canonical(value), Normalizer.Form.NFKD)
        .replaceAll("[^\\p{L}\\d]", "");
  }

  /** Such as "passage=P4". */
  String shown() {
    return column + "=" + String.join("|", values);
  }

  private static String canonical(String value) {
    BigDecimal number =
        CountColumn.isNumber(value) ? TypedNumbers.parse(value.replace(',', '.')) : null;
    return number == null ? Words.fold(value) : TypedNumbers.show(number);
  }
}
