package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.Decimals;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The key {@code by}: says to which sample each row of a table belongs. */
final class Grouping {
  static final List<String> KEYS = List.of("at", "culture", "dataset");

  private static final String FILE = "file";

  /** Such as "Day 7", "G9" or "24 h". */
  private static final Pattern MOMENT = Pattern.compile("(\\D*?)(\\d+(?:[.,]\\d+)?)(\\D*)");

  private static final Part<String> WHOLE = new Part<>(null, "", "", "");

  private final boolean parted;
  private final DataFile data;
  private final TableBlock table;
  private final Map<String, IntFunction<String>> labels = new HashMap<>();
  private final Map<String, String> spellings = new HashMap<>();
  private @Nullable String unit;

  Grouping(DataFile data, TableBlock table) {
    this.data = data;
    this.table = table;
    parted = data.keys().has("by");
    KEYS.forEach(key -> labels.put(key, labels(key)));
  }

  static boolean goesByFile(Node block, List<String> keys) {
    return keys.stream()
        .map(key -> block.findPath("by." + key))
        .anyMatch(node -> node != null && Words.fold(node.text()).equals(FILE));
  }

  /** Without its ending; with its folders, where the pattern has a star in them. */
  static String nameOf(Location file, Node pattern) {
    String text = pattern.text();
    long depth = text.substring(text.indexOf('*') + 1).chars().filter(c -> c == '/').count();
    List<String> path = List.of(file.text().split("/", -1));
    return String.join(
            "/",
            path.subList(path.size() - 1 - (text.contains("*") ? (int) depth : 0), path.size()))
        .replaceFirst("(?<=.)\\.\\p{L}\\w*$", "");
  }

  /** The sample of a row, with no data yet. */
  Part<String> of(int row) {
    return !parted
        ? WHOLE
        : new Part<>(moment(row), label("culture", row), label("dataset", row), "");
  }

  /** A label is spelt as where it first stands. */
  private String label(String key, int row) {
    String own = labels.getOrDefault(key, any -> "").apply(row);
    return own.isEmpty()
        ? own
        : spellings.computeIfAbsent(
            key + Words.fold(own), any -> Normalizer.normalize(own, Normalizer.Form.NFC));
  }

  private IntFunction<String> labels(String key) {
    Node node = data.keys().findPath("by." + key);
    if (node == null) {
      return row -> "";
    }
    Node file = data.keys().get(FILE);
    if (goesByFile(data.keys(), List.of(key))
        && (file.text().contains("*") || table.headings().find(FILE).length == 0)) {
      String name = nameOf(data.location(), file);
      return row -> name;
    }
    TableColumn column = table.column(node);
    IntUnaryOperator labelled = data.labelledRow(column);
    return row -> {
      int source = labelled.applyAsInt(row);
      if (column.kind(source) == FieldKind.EMPTY) {
        throw column.fault(
            row, "leaves the row with no %s. Fill it in, or choose rows with where.", key);
      }
      boolean number = column.kind(source) == FieldKind.NUMBER && key.equals("at");
      return number ? Numbers.exact(column.value(source)) : column.text(source);
    };
  }

  /** A number; or the number in a label, if all labels have the same words round theirs. */
  private @Nullable Double moment(int row) {
    String label = label("at", row);
    if (label.isEmpty() || FieldKind.of(label) == FieldKind.NUMBER) {
      return label.isEmpty() ? null : Double.valueOf(Decimals.alone(label));
    }
    Matcher parts = MOMENT.matcher(label);
    String words = Words.fold(label).replaceAll("[^\\p{L}<>]|s$", "");
    unit = unit == null ? words : unit;
    if (!parts.matches() || !words.equals(unit) || parts.group(1).matches(".*([<>−]|\\s-)")) {
      throw table
          .sheet()
          .place(row)
          .fault(
              "%s is no moment for by.at. Give numbers in the job's unit, or labels that are all alike but for one number, as Day 7.",
              Words.quote(label));
    }
    return Decimals.alone(parts.group(2));
  }
}
