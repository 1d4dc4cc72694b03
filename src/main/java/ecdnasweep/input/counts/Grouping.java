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
import java.text.Normalizer.Form;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The key {@code by}: says to which sample each row of a table belongs. */
final class Grouping {
  static final List<String> KEYS = List.of("at", "culture", "dataset");

  private static final String FILE = "file";

  /** Such as "Day 7", "G9" or "24 h". */
  private static final Pattern MOMENT = Pattern.compile("(\\D*?)(\\d+(?:[.,]\\d+)?)(\\D*)");

  private final DataFile data;
  private final IntFunction<String> moments;
  private final IntFunction<String> cultures;
  private final IntFunction<String> datasets;

  /** The words round the number of the first moment. */
  private @Nullable String unit;

  Grouping(DataFile data, TableBlock table) {
    this.data = data;
    moments = labels("at", table);
    cultures = labels("culture", table);
    datasets = labels("dataset", table);
  }

  static boolean goesByFile(Node block, List<String> keys) {
    return keys.stream()
        .map(key -> block.findPath("by." + key))
        .anyMatch(node -> node != null && Words.fold(node.text()).equals(FILE));
  }

  /** Without its ending; with its folders, where the pattern has a star in them. */
  static String nameOf(Location file, Node pattern) {
    int star = pattern.text().indexOf('*');
    int folders = star < 0 ? 0 : StringUtils.countMatches(pattern.text().substring(star), '/');
    String name =
        file.text().substring(StringUtils.lastOrdinalIndexOf(file.text(), "/", folders + 1) + 1);
    return name.replaceFirst("(?<=.)\\.\\p{L}\\w*$", "");
  }

  /** The sample of a row, with no data yet. */
  Part<String> of(int row) {
    return new Part<>(moment(row), cultures.apply(row), datasets.apply(row), "");
  }

  /** Each row's label for a key of {@code by}. It is spelt as where it first stands. */
  private IntFunction<String> labels(String key, TableBlock table) {
    Node node = data.keys.findPath("by." + key);
    if (node == null) {
      return row -> "";
    }
    Node file = data.keys.get(FILE);
    if (goesByFile(data.keys, List.of(key))
        && (file.text().contains("*") || table.find(FILE).isEmpty())) {
      String name = Normalizer.normalize(nameOf(data.location, file), Form.NFC);
      return row -> name;
    }
    TableColumn column = table.column(node);
    IntUnaryOperator labelled = data.labelledRow(column);
    Map<String, String> spellings = new HashMap<>();
    return row -> {
      int source = labelled.applyAsInt(row);
      if (column.kind(source) == FieldKind.EMPTY) {
        throw column.fault(
            row, "leaves the row with no %s. Fill it in, or choose rows with where.", key);
      }
      boolean number = column.kind(source) == FieldKind.NUMBER && key.equals("at");
      String own = number ? Numbers.exact(column.value(source)) : column.text(source);
      return spellings.computeIfAbsent(Words.fold(own), any -> Normalizer.normalize(own, Form.NFC));
    };
  }

  /** A number; or the number in a label, if all labels have the same words round theirs. */
  private @Nullable Double moment(int row) {
    String label = moments.apply(row);
    if (label.isEmpty() || FieldKind.of(label) == FieldKind.NUMBER) {
      return label.isEmpty() ? null : Double.valueOf(Decimals.alone(label));
    }
    Matcher parts = MOMENT.matcher(label);
    String words = Words.fold(label).replaceAll("[^\\p{L}<>]|s$", "");
    unit = unit == null ? words : unit;
    if (!parts.matches() || !words.equals(unit) || parts.group(1).matches(".*([<>−]|\\s-)")) {
      throw data.sheet
          .place(row)
          .fault(
              "%s is no moment for by.at. Give numbers in the job's unit, or labels that are all alike but for one number, as Day 7.",
              Words.quote(label));
    }
    return Decimals.alone(parts.group(2));
  }
}
