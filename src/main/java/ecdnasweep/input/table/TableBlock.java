package ecdnasweep.input.table;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.Spreadsheet.Format;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rows that stand under one title and one set of headings.
 *
 * @param title tells the block from the file's others; may be empty
 * @param rows its rows in the sheet, without comments and repeated headers
 */
@SuppressWarnings("ArrayRecordComponent") // A list would box a million rows.
public record TableBlock(Spreadsheet sheet, String title, Headings headings, int[] rows) {

  /** The one column with this name; {@code key} is where the job names it. */
  public int column(String name, Node key) {
    int[] found = headings.find(name);
    String file = sheet.source().source();
    if (found.length == 0) {
      String numbered =
          headings.exist() ? "" : " It seems to have no header; if it has, write header = true.";
      throw key.place()
          .fault(
              "%s has no column %s. %s%s"
                  .formatted(
                      file,
                      Words.quote(name),
                      Words.suggest(name, headings.names(), "columns"),
                      numbered));
    }
    if (found.length > 1) {
      List<String> groups =
          IntStream.of(found)
              .mapToObj(column -> headings.levels().get(column))
              .flatMap(List::stream)
              .filter(level -> !level.isEmpty() && !Headings.answers(level, name))
              .map(Words::quote)
              .distinct()
              .toList();
      throw key.place()
          .fault(
              groups.size() < 2
                  ? "%s has two columns %s. Rename one.".formatted(file, Words.quote(name))
                  : "%s has a column %s for each of %s. Beside file, choose with block = %s."
                      .formatted(file, Words.quote(name), Words.list(groups), groups.get(0)));
    }
    return found[0];
  }

  /** The columns with a heading in which numbers outweigh words. */
  public List<Integer> numericColumns() {
    int[] lead = new int[headings.width()];
    for (int row : rows) {
      for (int column = 0; column < Math.min(lead.length, sheet.width(row)); column++) {
        FieldKind kind = sheet.kind(row, column);
        lead[column] += kind == FieldKind.NUMBER ? 2 : kind.isBlank() ? 0 : -1;
      }
    }
    return IntStream.range(0, lead.length)
        .filter(column -> lead[column] > 0 && !headings.name(column).isEmpty())
        .boxed()
        .toList();
  }

  /** Whether the column names each group in its first row only, as merged cells are saved. */
  public boolean hasMergedLabels(int column) {
    if (rows.length == 0 || sheet.kind(rows[0], column) == FieldKind.EMPTY) {
      return false;
    }
    int groups = 0;
    int alone = 0;
    for (int i = 0; i + 1 < rows.length && alone <= groups + 1; i++) {
      if (sheet.kind(rows[i], column) == FieldKind.EMPTY) {
        continue;
      }
      if (sheet.text(rows[i], column).equals(sheet.text(rows[i + 1], column))) {
        return false;
      }
      boolean spans = sheet.kind(rows[i + 1], column) == FieldKind.EMPTY;
      groups += spans ? 1 : 0;
      alone += spans ? 0 : 1;
    }
    return groups > 1 && alone <= groups;
  }

  /** A comma or a space inside a value splits it, and shifts the fields after it. */
  public void requireNoExtraFields() {
    if (sheet.format() != Format.COMMAS && sheet.format() != Format.SPACES) {
      return;
    }
    for (int row : rows) {
      for (int column = headings.width(); column < sheet.width(row); column++) {
        if (sheet.kind(row, column) != FieldKind.EMPTY) {
          throw sheet
              .place(row)
              .fault(
                  "this row has more cells than the header. Put quotes around a value with a %s in it."
                      .formatted(sheet.format() == Format.COMMAS ? "comma" : "space"));
        }
      }
    }
  }
}
