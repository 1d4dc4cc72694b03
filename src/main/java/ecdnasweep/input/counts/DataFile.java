package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.BlockFinder;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.Headings;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.input.table.TableFile;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file of data as the job's keys lay it out: the blocks that they choose, in which rows always
 * run down, and the rows that they keep. It gathers the account of what was changed or left out.
 */
final class DataFile {
  static final List<String> KEYS =
      List.of(
          "file",
          "name",
          "where",
          "by",
          "decimal",
          "sheet",
          "block",
          "header",
          "row_names",
          "merged",
          "transpose",
          "skip");

  private static final int MEGABYTES = 64;

  /** A row of counts may begin with so many labels, such as a gene's names. */
  private static final int LABELS_OF_ROW = 4;

  private final Node keys;
  private final Location location;
  private final Spreadsheet sheet;
  private final List<RowFilter> filters;
  private final List<TableBlock> blocks;
  private final Set<String> remarks = new LinkedHashSet<>();

  /**
   * @param values the columns of numbers that the job names, which may be rows in the file
   * @param others the further columns that it names
   */
  DataFile(Node keys, Location location, List<String> values, List<String> others) {
    this.keys = keys;
    this.location = location;
    filters = keys.has("where") ? RowFilter.read(keys.get("where"), "").toList() : List.of();
    if (keys.has("by")) {
      keys.get("by").allow(Grouping.KEYS);
    }
    Spreadsheet saved = TableFile.read(keys, location, MEGABYTES, "the counts file");
    boolean across =
        keys.has("transpose") ? keys.get("transpose").flag() : runsAcross(saved, values);
    sheet = across ? saved.transpose(titleRows(saved)) : saved;
    BitSet rows = rowsNamedBy("skip");
    rows.flip(0, sheet.rows());
    if (rows.isEmpty()) {
      throw keys.get("skip").fault("leaves nothing of " + location.text() + ". List less.");
    }
    List<String> wanted = Stream.of(values, others, groupColumns()).flatMap(List::stream).toList();
    blocks =
        BlockChoice.of(BlockFinder.find(sheet, rows, keys, wanted), keys.find("block")).stream()
            .map(block -> block.aligned(keys.find("row_names")))
            .toList();
  }

  Node keys() {
    return keys;
  }

  Location location() {
    return location;
  }

  Spreadsheet sheet() {
    return sheet;
  }

  List<TableBlock> blocks() {
    return blocks;
  }

  /** The values of those keys that are set. */
  static List<String> texts(Node keys, List<String> paths) {
    return paths.stream()
        .flatMap(path -> Stream.ofNullable(keys.findPath(path)))
        .flatMap(node -> node.items().stream())
        .map(Node::text)
        .toList();
  }

  private List<String> groupColumns() {
    List<String> by = texts(keys, Grouping.KEYS.stream().map(key -> "by." + key).toList());
    return Stream.concat(by.stream(), filters.stream().map(filter -> filter.heading)).toList();
  }

  /** The columns of {@code where} and {@code by}. */
  Set<TableColumn> groupColumns(TableBlock table) {
    return groupColumns().stream()
        .flatMap(name -> IntStream.of(table.headings().find(name)).mapToObj(table::column))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The rows that {@code skip} or {@code keep} lists, by their lines or their labels. */
  BitSet rowsNamedBy(String key) {
    BitSet rows = new BitSet();
    for (Node item : keys.has(key) ? keys.get(key).items() : List.<Node>of()) {
      String label = Words.fold(item.text());
      int[] found =
          FieldKind.isPlain(label)
              ? new int[] {sheet.rowOf(item.whole(1, Integer.MAX_VALUE))}
              : IntStream.range(0, sheet.rows())
                  .filter(
                      row ->
                          sheet.texts(row).stream().anyMatch(f -> Words.fits(Words.fold(f), label)))
                  .toArray();
      if (found.length == 0 || found[0] < 0) {
        throw item.fault(
            "must list some of the %ss of %s that are not empty, or their labels. %s is neither.",
            sheet.unit(), sheet.source().source(), Words.quote(item.text()));
      }
      IntStream.of(found).forEach(rows::set);
    }
    return rows;
  }

  /** The rows that meet {@code where}. */
  BitSet select(TableBlock table) {
    BitSet kept = (BitSet) table.rows().clone();
    filters.forEach(filter -> filter.apply(this, table, kept));
    return kept;
  }

  /** Whether the job asks for this very label, which is then no summary. */
  boolean selects(String label) {
    return filters.stream().anyMatch(filter -> filter.names(label));
  }

  /** For each row, that which holds its label in the column: its own, unless cells were merged. */
  IntUnaryOperator labelledRow(TableColumn column) {
    if (!(keys.has("merged") ? keys.get("merged").flag() : column.hasMergedLabels())) {
      return row -> row;
    }
    remark("took each " + column + " for the blank rows below it too, as merged = true does");
    return column.filledAbove();
  }

  void remark(String text) {
    remarks.add(text);
  }

  /** Such as "skipped 2 rows with a blank count (lines 3, 4)". */
  void remark(String verb, BitSet rows, String which) {
    if (!rows.isEmpty()) {
      String count = Words.count(rows.cardinality(), sheet.isTransposed() ? "column" : "row");
      remark("%s %s %s (%s)".formatted(verb, count, which, sheet.describe(rows.stream())));
    }
  }

  /** Refuses a value of {@code where} that no row had, and then a file that gave nothing. */
  void requireRows(boolean any, String otherwise) {
    filters.forEach(filter -> filter.requireMatches(this));
    if (!any) {
      throw sheet.source().fault(otherwise);
    }
  }

  String name() {
    if (keys.has("name")) {
      return keys.get("name").text();
    }
    return Stream.of(
            Stream.of(location.fileName()),
            Stream.of("sheet", "block")
                .filter(keys::has)
                .map(k -> String.join("|", texts(keys, List.of(k)))),
            filters.stream().map(RowFilter::shown))
        .flatMap(parts -> parts)
        .collect(Collectors.joining(" "));
  }

  /** Goes on from what was read with all that was changed or left out, and with the layout. */
  String account(String read, String rowsAre) {
    List<String> shown = filters.stream().map(RowFilter::shown).toList();
    List<String> said = new ArrayList<>(remarks);
    said.add(0, read + (shown.isEmpty() ? "" : " where " + Words.list(shown)));
    List<String> layout = new ArrayList<>(List.of(sheet.format().words()));
    Headings headings = blocks.get(0).headings();
    if (sheet.headingRows() == 0) {
      layout.add(rowsAre + " in each " + (sheet.isTransposed() ? "column" : "row"));
      layout.add(
          headings.exist()
              ? "headings in " + sheet.describe(IntStream.range(headings.top(), headings.body()))
              : "no headings, so " + sheet.describe(IntStream.of(headings.body())) + " is counted");
    }
    if (keys.has("block")) {
      layout.add("block " + Words.list(texts(keys, List.of("block"))));
    } else if (headings.top() > 0) {
      layout.add("a title in " + sheet.describe(IntStream.range(0, headings.top())));
    }
    return sheet
        .source()
        .say(String.join("; ", said) + ". Layout: " + String.join(", ", layout) + ".");
  }

  /** Turned, the lines of a title would become labels of the first cell. */
  private static int titleRows(Spreadsheet saved) {
    return (int)
        IntStream.range(0, saved.rows() - 1)
            .takeWhile(
                row ->
                    !saved.hasNumber(row)
                        && saved.filled(row).length == 1
                        && saved.filled(row)[0] == 0)
            .count();
  }

  /** If the names label rows; or if the file is one row of numbers that no key takes apart. */
  private boolean runsAcross(Spreadsheet saved, List<String> names) {
    if (keys.has("probe") || (!names.isEmpty() && !names.equals(List.of("1")))) {
      return !keys.has("probe") && names.stream().allMatch(name -> labelsARow(saved, name));
    }
    int last = saved.rows() - 1;
    return titleRows(saved) == last
        && Stream.of("cells", "where", "by").noneMatch(keys::has)
        && saved.texts(last).stream().filter(field -> FieldKind.of(field).isNumeric()).count() > 2;
  }

  /** Whether the name stands once, with a number beside it and none below it. */
  private static boolean labelsARow(Spreadsheet saved, String name) {
    String folded = Words.fold(name);
    int found = 0;
    for (int row = 0; row < saved.rows() && row < 500 * Spreadsheet.PREVIEW; row++) {
      for (int column = 0; column < LABELS_OF_ROW; column++) {
        if (saved.kind(row, column) == FieldKind.TEXT
            && Words.fold(saved.text(row, column)).equals(folded)) {
          int own = column;
          boolean heads =
              IntStream.range(row + 1, saved.rows())
                  .limit(Spreadsheet.PREVIEW)
                  .anyMatch(below -> saved.kind(below, own).isNumeric());
          if (heads || !saved.hasNumber(row) || ++found > 1) {
            return false;
          }
        }
      }
    }
    return found == 1;
  }
}
