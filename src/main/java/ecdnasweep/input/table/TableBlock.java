package ecdnasweep.input.table;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Words;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that stand under one title and one set of headings.
 *
 * @param title tells the block from the file's others; may be empty
 * @param rows its rows in the sheet, without comments and repeated headers
 */
public record TableBlock(Spreadsheet sheet, String title, Headings headings, BitSet rows) {

  /** The one column with this name; {@code key} is where the job names it. */
  public int column(String name, Node key) {
    int[] found = headings.find(name);
    if (found.length == 1) {
      return found[0];
    }
    List<String> groups =
        IntStream.of(found)
            .mapToObj(headings.levels()::get)
            .flatMap(List::stream)
            .filter(level -> !level.isEmpty() && !Headings.answers(level, name))
            .map(Words::quote)
            .distinct()
            .toList();
    String fault = "two columns %s. Rename one.".formatted(Words.quote(name));
    if (found.length == 0) {
      fault =
          "no column %s. %s%s"
              .formatted(
                  Words.quote(name),
                  Words.suggest(name, headings.names(), "columns"),
                  headings.exist() ? "" : " If it has a header, write header = true.");
    } else if (groups.size() > 1) {
      fault =
          "a column %s for each of %s. Beside file, choose with block = %s."
              .formatted(Words.quote(name), Words.list(groups), groups.get(0));
    }
    throw key.place().fault(sheet.source().source() + " has " + fault);
  }

  /** A fault whose message goes on from the field, such as "is not a number". */
  public BadInputException fault(int row, int column, String predicate) {
    String field = sheet.text(row, column);
    return sheet
        .place(row)
        .fault(
            "%s in the column %s %s"
                .formatted(
                    sheet.kind(row, column) == FieldKind.NUMBER ? field : Words.quote(field),
                    Words.quote(headings.name(column)),
                    field.startsWith("=")
                        ? "is a formula that was never computed. Open the file in Excel or LibreOffice, recalculate it, and save it."
                        : predicate));
  }

  /** The columns in which numbers outweigh words. */
  public List<Integer> numericColumns() {
    int[] lead = new int[headings.width()];
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      for (int column = 0; column < Math.min(lead.length, sheet.width(row)); column++) {
        FieldKind kind = sheet.kind(row, column);
        lead[column] +=
            kind == FieldKind.TEXT ? -1 : kind.isBlank() || kind == FieldKind.PAIR ? 0 : 2;
      }
    }
    return IntStream.range(0, lead.length)
        .filter(column -> lead[column] > 0 && !headings.levels().get(column).isEmpty())
        .boxed()
        .toList();
  }

  /** Whether the column begins 1, 2, 3 or 0, 1, 2. */
  public boolean numbersTheRows(int column) {
    List<String> top = rows.stream().limit(3).mapToObj(row -> sheet.text(row, column)).toList();
    return !top.isEmpty()
        && (top.equals(List.of("0", "1", "2").subList(0, top.size()))
            || top.equals(List.of("1", "2", "3").subList(0, top.size())));
  }

  /** For each row the nearest at or above it that has something in the column; else the row. */
  public IntUnaryOperator filledAbove(int column) {
    BitSet filled = new BitSet();
    rows.stream().filter(row -> sheet.kind(row, column) != FieldKind.EMPTY).forEach(filled::set);
    int first = filled.nextSetBit(0);
    return row -> first < 0 || row < first ? row : filled.previousSetBit(row);
  }

  /**
   * Whether the column names each group in its first row only, as text saves merged cells. No label
   * then comes back, but under another label of the columns to its left.
   */
  public boolean hasMergedLabels(int column) {
    int[] outer =
        IntStream.range(0, column)
            .limit(32)
            .filter(left -> changesOnlyWith(left, column))
            .toArray();
    String[] above = new String[outer.length];
    Set<String> seen = new HashSet<>();
    boolean blanks = false;
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      for (int i = 0; i < outer.length; i++) {
        above[i] =
            sheet.kind(row, outer[i]) == FieldKind.EMPTY ? above[i] : sheet.text(row, outer[i]);
      }
      boolean blank = sheet.kind(row, column) == FieldKind.EMPTY;
      if (blank
          ? seen.isEmpty()
          : !seen.add(Words.fold(sheet.text(row, column)) + "\n" + String.join("\n", above))) {
        return false;
      }
      blanks |= blank;
    }
    return blanks;
  }

  private boolean changesOnlyWith(int left, int column) {
    return rows.stream()
        .skip(1)
        .filter(row -> sheet.kind(row, column) == FieldKind.EMPTY)
        .allMatch(
            row ->
                sheet.kind(row, left) == FieldKind.EMPTY
                    || sheet
                        .text(row, left)
                        .equals(sheet.text(rows.previousSetBit(row - 1), left)));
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
    int width = headings.width();
    boolean longer = 2 * IntStream.of(top).filter(row -> extent(row) > width).count() > top.length;
    // R numbers its rows by default, and one heading can only be that of the one column of numbers.
    boolean plain =
        sheet.format() != Format.COMMAS
            && (width == 1 || (numbersTheRows(0) && !Labels.namesCells(headings.name(0))));
    boolean named = longer && (rowNames == null ? plain : rowNames.flag());
    TableBlock block = named ? new TableBlock(sheet, title, headings.shifted(), rows) : this;
    if (named || !longer || rowNames == null) {
      block.requireFields(top, longer && !named);
    }
    return block;
  }

  private void requireFields(int[] top, boolean longer) {
    int width = headings.width();
    boolean spaces = sheet.format() == Format.SPACES;
    boolean splits = spaces || sheet.format() == Format.COMMAS || longer;
    int headed = headings.exist() ? extent(headings.body() - 1) : 0;
    boolean shorter = IntStream.of(top).allMatch(row -> sheet.width(row) < headed);
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      if (splits && sheet.width(row) > width && extent(row) > width) {
        throw sheet
            .place(row)
            .fault(
                "this row has more fields than there are headings. Put quotes around a value with a separator in it."
                    + (longer
                        ? " If each row begins with a name that has no heading, write row_names = true beside file; if it ends in a field that has none, row_names = false."
                        : ""));
      }
      if ((shorter || (spaces && sheet.width(row) < width)) && sheet.hasNumber(row)) {
        throw sheet
            .place(row)
            .fault(
                "this row has fewer fields than there are headings. Put quotes around a heading with a separator in it, and NA for a blank. Or write header = false beside file, and name the columns 1, 2, ...");
      }
    }
  }

  /** The row's fields, up to the last that is not empty. */
  private int extent(int row) {
    int[] filled = sheet.filled(row);
    return filled[filled.length - 1] + 1;
  }
}
