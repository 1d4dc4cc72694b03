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
import java.util.StringJoiner;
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

  final Node keys;
  final Location location;
  final Spreadsheet sheet;
  final List<TableBlock> blocks;

  private final List<RowFilter> filters;
  private final Set<String> remarks = new LinkedHashSet<>();

  /** The columns by which the job tells rows apart. */
  private final List<String> labels;

  /**
   * {@code values} are the columns of numbers that the job names, which may be rows in the file.
   */
  DataFile(Node keys, Location location, List<String> values) {
    this.keys = keys;
    this.location = location;
    filters = keys.has("where") ? RowFilter.read(keys.get("where"), "").toList() : List.of();
    if (keys.has("by")) {
      keys.get("by").allow(Grouping.KEYS);
    }
    labels = texts(keys, List.of("id", "probe", "by.at", "by.culture", "by.dataset"));
    filters.forEach(filter -> labels.add(filter.heading));
    Spreadsheet saved = TableFile.read(keys, location, MEGABYTES, "the counts file");
    boolean across =
        keys.has("transpose") ? keys.get("transpose").flag() : runsAcross(saved, values);
    sheet = across ? saved.transpose(titleRows(saved)) : saved;
    BitSet rows = rowsNamedBy("skip");
    rows.flip(0, sheet.rows());
    if (rows.isEmpty()) {
      throw keys.get("skip").fault("leaves nothing of " + location.text() + ". List less.");
    }
    List<String> wanted =
        Stream.of(values, labels, texts(keys, List.of("cells"))).flatMap(List::stream).toList();
    blocks = BlockChoice.of(BlockFinder.find(sheet, rows, keys, wanted), keys.find("block"));
    blocks.replaceAll(block -> block.aligned(keys.find("row_names")));
  }

  /** The values of those keys that are set. */
  static List<String> texts(Node keys, List<String> paths) {
    return paths.stream()
        .flatMap(path -> Stream.ofNullable(keys.findPath(path)))
        .flatMap(node -> node.items().stream())
        .map(Node::text)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The columns of {@code id}, {@code probe}, {@code by} and {@code where}. */
  List<TableColumn> keyColumns(TableBlock table) {
    return labels.stream().flatMap(name -> table.find(name).stream()).toList();
  }

  /** The rows that {@code skip} or {@code keep} lists, by their lines or their labels. */
  BitSet rowsNamedBy(String key) {
    BitSet rows = new BitSet();
    for (Node item : keys.has(key) ? keys.get(key).items() : List.<Node>of()) {
      String label = Words.fold(item.text());
      int[] found =
          FieldKind.isPlain(label)
              ? new int[] {sheet.rowOf(item.whole(1, Integer.MAX_VALUE))}
              : IntStream.range(0, sheet.rows()).filter(row -> hasLabel(row, label)).toArray();
      if (found.length == 0 || found[0] < 0) {
        throw item.fault(
            "must list some of the %ss of %s that are not empty, or their labels. %s is neither.",
            sheet.unit(), sheet.file(), Words.quote(item.text()));
      }
      IntStream.of(found).forEach(rows::set);
    }
    return rows;
  }

  private boolean hasLabel(int row, String pattern) {
    return sheet.texts(row).stream().anyMatch(field -> Words.fits(Words.fold(field), pattern));
  }

  /** The rows that meet {@code where}. */
  BitSet select(TableBlock table) {
    BitSet kept = (BitSet) table.rows().clone();
    filters.forEach(filter -> kept.and(filter.select(this, table, kept)));
    return kept;
  }

  /** Whether the job asks for this very label, which is then no summary. */
  boolean selects(String label) {
    return filters.stream().anyMatch(filter -> filter.names(label));
  }

  /** The column with each row's label: its own, unless cells were merged. */
  TableColumn labels(TableColumn column) {
    if (keys.has("merged") ? keys.get("merged").flag() : isMerged(column)) {
      remark("took each " + column + " for the blank rows below it too, as merged = true does");
      return column.filledDown();
    }
    return column;
  }

  /** The label of a summary comes back in each group. It may be a word that we do not know. */
  private boolean isMerged(TableColumn column) {
    boolean merged = column.hasMergedLabels(SummaryRows.WHOLE_LABEL.asMatchPredicate().negate());
    if (!merged && column.hasMergedLabels(column.continuedLabels()::contains)) {
      throw sheet
          .source()
          .fault(
              "does a label in the column %s hold for the blank rows below it? Beside file, write merged = true or merged = false.",
              column);
    }
    return merged;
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
  void requireRows(boolean any, String what) {
    filters.forEach(filter -> filter.requireMatches(this));
    if (!any) {
      throw sheet
          .source()
          .fault(
              "%s. Fill in the file, or choose other rows or columns.",
              withRemarks("no row gives " + what));
    }
  }

  String name() {
    if (keys.has("name")) {
      return keys.get("name").text();
    }
    StringJoiner name = new StringJoiner(" ").add(location.fileName());
    for (String key : Stream.of("sheet", "block").filter(keys::has).toList()) {
      name.add(String.join("|", texts(keys, List.of(key))));
    }
    filters.forEach(filter -> name.add(filter.shown()));
    return name.toString();
  }

  /** Goes on from what was read with all that was changed or left out, and with the layout. */
  String account(String read, String rowsAre) {
    StringJoiner layout = new StringJoiner(", ").add(sheet.format().words);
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
    return sheet.source().say(withRemarks(read) + ". Layout: " + layout + ".");
  }

  private String withRemarks(String read) {
    List<String> shown = filters.stream().map(RowFilter::shown).toList();
    StringJoiner said = new StringJoiner("; ");
    said.add(read + (shown.isEmpty() ? "" : " where " + Words.list(shown)));
    remarks.forEach(said::add);
    return said.toString();
  }

  /** Turned, the lines of a title would become labels of the first cell. */
  private static int titleRows(Spreadsheet saved) {
    int row = 0;
    while (row < saved.rows() - 1 && saved.isLone(row) && saved.filled(row)[0] == 0) {
      row++;
    }
    return row;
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
