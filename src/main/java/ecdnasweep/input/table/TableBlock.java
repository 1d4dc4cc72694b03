package ecdnasweep.input.table;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.Bag;
import org.apache.commons.collections4.bag.HashBag;
import org.jspecify.annotations.Nullable;

/**
 * Rows that stand under one title and one set of headings.
 *
 * @param title tells the block from the file's others; may be empty
 * @param rows its rows in the sheet, without comments and repeated headers
 */
public record TableBlock(Spreadsheet sheet, String title, Headings headings, BitSet rows) {
  private static final String LONGER =
      "this row has more fields than there are headings. Put quotes around a value with a separator in it.";

  public TableColumn column(int index) {
    return new TableColumn(this, index);
  }

  /** The one column that a key's value names. */
  public TableColumn column(Node key) {
    return column(key.text(), key);
  }

  /** The one column with this name; {@code key} is where the job names it. */
  public TableColumn column(String name, Node key) {
    List<TableColumn> found = find(name);
    if (found.size() == 1) {
      return found.get(0);
    }
    String file = sheet.file();
    if (found.isEmpty()) {
      String near = Words.suggest(name, headings.names(), "columns");
      String header = headings.exist() ? "" : " If it has a header, write header = true.";
      throw key.place().fault("%s has no column %s. %s%s", file, Words.quote(name), near, header);
    }
    List<String> groups =
        found.stream()
            .flatMap(column -> column.headings().stream())
            .filter(level -> !level.isEmpty() && !Headings.answers(level, name))
            .map(Words::quote)
            .distinct()
            .toList();
    if (groups.size() < 2) {
      throw key.place().fault("%s has two columns %s. Rename one.", file, Words.quote(name));
    }
    String fault = "%s has a column %s for each of %s. Beside file, choose with block = %s.";
    throw key.place().fault(fault, file, Words.quote(name), Words.list(groups), groups.get(0));
  }

  /** The columns that answer to a name: with any of their headings, or with all together. */
  public List<TableColumn> find(String name) {
    Predicate<String> answers = heading -> Headings.answers(heading, name);
    List<TableColumn> found =
        columns()
            .filter(
                c ->
                    answers.test(headings.name(c.index()))
                        || c.headings().stream().anyMatch(answers))
            .toList();
    boolean index =
        answers.test(TableColumn.INDEX) && headings.width() > 0 && !column(0).hasHeading();
    return found.isEmpty() && index ? List.of(column(0)) : found;
  }

  /** Only the columns that answer to a name, and those that all groups of columns share. */
  public TableBlock under(String name) {
    Bag<String> uses = new HashBag<>(headings.levels().stream().map(TableBlock::lowest).toList());
    List<List<String>> kept = new ArrayList<>(headings.levels());
    kept.replaceAll(own -> uses.getCount(lowest(own)) == 1 ? own : List.of());
    find(name).forEach(column -> kept.set(column.index(), column.headings()));
    return new TableBlock(sheet, title, new Headings(headings.top(), headings.body(), kept), rows);
  }

  private static String lowest(List<String> headings) {
    return Words.fold(headings.stream().reduce("", (upper, own) -> own.isEmpty() ? upper : own));
  }

  /** Without those of another block beside this one. */
  public Stream<TableColumn> columns() {
    return IntStream.range(0, headings.width())
        .filter(c -> !headings.levels().get(c).isEmpty())
        .mapToObj(this::column);
  }

  /** The columns in which numbers outweigh words. */
  public Stream<TableColumn> numericColumns() {
    int[] lead = new int[headings.width()];
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      for (int c = 0; c < Math.min(lead.length, sheet.width(row)); c++) {
        FieldKind kind = sheet.kind(row, c);
        lead[c] += kind == FieldKind.TEXT ? -1 : kind.isBlank() || kind == FieldKind.PAIR ? 0 : 2;
      }
    }
    return columns().filter(column -> lead[column.index()] > 0);
  }

  /**
   * The block with a heading above each field. A separator inside a value or a heading shifts the
   * fields after it, so fewer or more headings than fields are refused.
   *
   * @param rowNames the key that says whether the rows begin with a field that has no heading
   */
  public TableBlock aligned(@Nullable Node rowNames) {
    int[] top = rows.stream().filter(sheet::hasNumber).limit(Spreadsheet.PREVIEW).toArray();
    if (sheet.format().separator == '\0' || top.length == 0) {
      return this;
    }
    if (2 * IntStream.of(top).filter(this::isLonger).count() <= top.length) {
      return withFields(top);
    }
    // R numbers its rows by default, and one heading can only be that of the one column of numbers.
    boolean numbered = column(0).numbersTheRows() && !LabelForms.namesCells(headings.name(0));
    if (rowNames == null
        && (sheet.format() == Format.COMMAS || !(headings.width() == 1 || numbered))) {
      String advice =
          " If each row begins with a name that has no heading, write row_names = true beside file; if it ends in a field that has none, row_names = false.";
      throw sheet.place(top[0]).fault(LONGER + advice);
    }
    return rowNames == null || rowNames.flag()
        ? new TableBlock(sheet, title, headings.shifted(), rows).withFields(top)
        : this;
  }

  private TableBlock withFields(int[] top) {
    boolean spaces = sheet.format() == Format.SPACES;
    int headed = headings.exist() ? extent(headings.body() - 1) : 0;
    boolean shorter = IntStream.of(top).allMatch(row -> sheet.width(row) < headed);
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      if ((spaces || sheet.format() == Format.COMMAS) && isLonger(row)) {
        throw sheet.place(row).fault(LONGER);
      }
      if ((shorter || (spaces && sheet.width(row) < headings.width())) && sheet.hasNumber(row)) {
        throw sheet
            .place(row)
            .fault(
                "this row has fewer fields than there are headings. Put quotes around a heading with a separator in it, and NA for a blank. Or write header = false beside file, and name the columns 1, 2, ...");
      }
    }
    return this;
  }

  private boolean isLonger(int row) {
    return sheet.width(row) > headings.width() && extent(row) > headings.width();
  }

  /** The row's fields, up to the last that is not empty. */
  private int extent(int row) {
    int[] filled = sheet.filled(row);
    return filled[filled.length - 1] + 1;
  }
}
