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
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Says which rows of a table belong together: to a sample, with {@code by}; to a cell, with {@code
 * id}.
 */
final class Grouping {
  static final List<String> KEYS = List.of("at", "culture", "dataset");

  private static final String FILE = "file";

  /** Such as "Day 7", "G9" or "24 h". */
  private static final Pattern MOMENT = Pattern.compile("(\\D*?)(\\d+(?:[.,]\\d+)?)(\\D*)");

  private final DataFile data;
  private final TableBlock table;
  private final IntFunction<String> moments;
  private final IntFunction<String> cultures;
  private final IntFunction<String> datasets;

  /** The words round the number of the first moment. */
  private @Nullable String unit;

  Grouping(DataFile data, TableBlock table) {
    this.data = data;
    this.table = table;
    moments = labels("at");
    cultures = labels("culture");
    datasets = labels("dataset");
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

  /** The rows of each cell. Of each set in {@code single}, a cell may have only one row. */
  Collection<List<Integer>> cells(BitSet rows, List<BitSet> single) {
    // A blank name is that of the row above.
    List<TableColumn> ids =
        data.keys.get("id").items().stream().map(key -> table.column(key).filledDown()).toList();
    List<TableColumn> outer =
        table
            .columns()
            .takeWhile(c -> !ids.contains(c))
            .filter(c -> !data.keyColumns(table).contains(c) && isOuter(c, rows))
            .toList();
    Map<Part<List<String>>, List<Integer>> cells = new LinkedHashMap<>();
    for (int row : rows.stream().toArray()) {
      List<String> id = ids.stream().map(column -> column.text(row)).toList();
      List<Integer> cell = cells.computeIfAbsent(of(row).with(id), any -> new ArrayList<>());
      boolean once = single.stream().anyMatch(own -> own.get(row));
      for (int other : cell.subList(0, once ? cell.size() : Math.min(1, cell.size()))) {
        if (single.stream().anyMatch(own -> own.get(row) && own.get(other))
            || outer.stream().anyMatch(c -> !c.text(row).equals(c.text(other)))) {
          throw ids.get(0)
              .fault(
                  row,
                  "is in %s too. List in id = [...] all the columns that tell cells apart%s.",
                  data.sheet.describe(IntStream.of(other)),
                  once ? ", or add up a cell's rows with sum = true" : "");
        }
      }
      cell.add(row);
    }
    return cells.values();
  }

  /** Whether each of its labels stands in one stretch of rows, as that of an image does. */
  private static boolean isOuter(TableColumn column, BitSet rows) {
    List<String> top = rows.stream().limit(10_000).mapToObj(column::text).toList();
    long changes =
        IntStream.range(1, top.size()).filter(i -> !top.get(i).equals(top.get(i - 1))).count();
    return changes + 1 == Set.copyOf(top).size() && 2 * changes < top.size() && !top.contains("");
  }

  /** Each row's label for a key of {@code by}. It is spelt as where it first stands. */
  private IntFunction<String> labels(String key) {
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
    TableColumn column = data.labels(table.column(node));
    Map<String, String> spellings = new HashMap<>();
    return row -> {
      if (column.kind(row) == FieldKind.EMPTY) {
        throw column.fault(
            row, "leaves the row with no %s. Fill it in, or choose rows with where.", key);
      }
      boolean number = column.kind(row) == FieldKind.NUMBER && key.equals("at");
      String own = number ? Numbers.exact(column.value(row)) : column.text(row);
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
