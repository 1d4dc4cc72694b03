package ecdnasweep.input.table;

import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The names of a table's columns. A header may have several rows, such as days above genes; a
 * column then answers to its heading in any of them.
 *
 * @param top the header's first row
 * @param body the first row below the header; the same as {@code top} if there is no header
 * @param levels for each column its headings, from the top; none for a column that is left out
 */
public record Headings(int top, int body, List<List<String>> levels) {

  /** No header: the columns of the rows from {@code body} on are called 1, 2, ... */
  static Headings numbered(Spreadsheet sheet, int body) {
    int width = IntStream.range(body, sheet.rows()).map(sheet::width).max().orElse(0);
    return new Headings(
        body, body, IntStream.rangeClosed(1, width).mapToObj(n -> List.of("" + n)).toList());
  }

  /** Each column has just the fields above it. */
  public static Headings of(Spreadsheet sheet, int top, int body) {
    return new Headings(
        top,
        body,
        IntStream.range(0, sheet.width(top))
            .mapToObj(c -> IntStream.range(top, body).mapToObj(r -> sheet.text(r, c)).toList())
            .toList());
  }

  /** The header that has this row as one of its levels. It begins at {@code first} or later. */
  static Headings around(Spreadsheet sheet, int row, int first) {
    int last = hasLevelBelow(sheet, row) ? row + 1 : row;
    int repeated = firstRepeated(sheet, last);
    int top = row;
    while (repeated >= 0 && top > first && last - top < 3 && spans(sheet, top - 1)) {
      top--;
    }
    List<List<String>> levels = new ArrayList<>();
    IntStream.range(0, sheet.width(last)).forEach(column -> levels.add(new ArrayList<>()));
    for (int upper = top; upper < last; upper++) {
      // A merged heading is saved once: above the first of its columns, or above the middle one.
      int offset = repeated < 0 ? 0 : Math.max(0, sheet.filled(upper)[0] - repeated);
      String heading = "";
      for (int column = 0; column < levels.size(); column++) {
        String own = sheet.text(upper, column + offset);
        heading = own.isEmpty() ? heading : own;
        levels.get(column).add(sheet.text(last, column).isEmpty() ? "" : heading);
      }
    }
    IntStream.range(0, levels.size()).forEach(c -> levels.get(c).add(sheet.text(last, c)));
    return new Headings(top, last + 1, levels);
  }

  private static boolean hasLevelBelow(Spreadsheet sheet, int row) {
    int next = row + 1;
    if (next + 1 >= sheet.rows() || !sheet.hasNumber(next)) {
      return next < sheet.rows() && spans(sheet, row) && firstRepeated(sheet, next) >= 0;
    }
    // A level of numbers lacks the index that the rows have, or tells repeated headings apart.
    boolean lacksIndex =
        sheet.filled(row)[0] == 1
            && sheet.filled(next)[0] == 1
            && IntStream.range(next + 1, sheet.rows())
                .limit(2)
                .allMatch(r -> LabelForms.hasDigit(sheet.text(r, 0)));
    return lacksIndex
        || (firstRepeated(sheet, row) >= 0
            && firstRepeated(sheet, next) >= 0
            && sheet.texts(next).stream().allMatch(FieldKind::isPlain)
            && Set.copyOf(of(sheet, row, next + 1).levels()).size() == sheet.width(row));
  }

  /** Whether the row has several headings, each of which may stand for several columns. */
  private static boolean spans(Spreadsheet sheet, int row) {
    int[] filled = sheet.filled(row);
    return filled.length > 1
        && (filled[filled.length - 1] - filled[0] >= filled.length
            || firstRepeated(sheet, row) >= 0);
  }

  /** The first column whose heading occurs again; -1 if none does. */
  private static int firstRepeated(Spreadsheet sheet, int row) {
    Map<String, Integer> seen = new HashMap<>();
    int first = -1;
    for (int column : sheet.filled(row)) {
      Integer before = seen.putIfAbsent(Words.fold(sheet.text(row, column)), column);
      if (before != null && !sheet.kind(row, column).isBlank() && (first < 0 || before < first)) {
        first = before;
      }
    }
    return first;
  }

  /** With a column of row names before these, to which R's write.table gives no heading. */
  Headings shifted() {
    List<List<String>> wider = new ArrayList<>(levels);
    wider.add(0, List.of(""));
    return new Headings(top, body, wider);
  }

  public boolean exist() {
    return body > top;
  }

  public int width() {
    return levels.size();
  }

  /** The column's headings as one name; empty if it has none. */
  public String name(int column) {
    return String.join(" ", levels.get(column)).strip();
  }

  public List<String> names() {
    return IntStream.range(0, width()).mapToObj(this::name).filter(n -> !n.isEmpty()).toList();
  }

  /** NumPy puts a # before its header; and as a heading, 7.0 is 7. */
  public static boolean answers(String heading, String name) {
    String typed = Words.fold(name);
    return Words.fold(heading).equals(typed)
        || (heading.startsWith("#") && Words.fold(heading.substring(1)).equals(typed))
        || (FieldKind.isPlain(heading)
            && FieldKind.isPlain(name)
            && Double.parseDouble(heading) == Double.parseDouble(name));
  }
}
