package ecdnasweep.input.table;

import ecdnasweep.input.table.Spreadsheet.Format;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
    int width =
        IntStream.range(body, sheet.rows())
            .limit(HeaderFinder.PREVIEW)
            .filter(row -> BlockFinder.isNoComment(sheet, row))
            .map(sheet::width)
            .max()
            .orElse(0);
    return new Headings(
        body, body, IntStream.rangeClosed(1, width).mapToObj(n -> List.of("" + n)).toList());
  }

  /** The header that has this row as one of its levels. It begins at {@code first} or later. */
  static Headings around(Spreadsheet sheet, int row, int first) {
    int last = row;
    if (row + 1 < sheet.rows()
        && spans(sheet, row)
        && !sheet.hasNumber(row + 1)
        && firstRepeated(sheet, row + 1) >= 0) {
      last++;
    }
    int repeated = firstRepeated(sheet, last);
    int top = last;
    while (repeated >= 0 && top > first && last - top < 3 && spans(sheet, top - 1)) {
      top--;
    }
    List<List<String>> levels = new ArrayList<>();
    if (lacksCorner(sheet, last)) {
      levels.add(List.of(""));
    }
    for (int column = 0; column < sheet.width(last); column++) {
      List<String> names = new ArrayList<>();
      for (int upper = top; upper < last; upper++) {
        names.add(spanning(sheet, upper, column, repeated));
      }
      names.add(sheet.text(last, column));
      levels.add(List.copyOf(names));
    }
    return new Headings(top, last + 1, List.copyOf(levels));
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

  /** A merged heading is saved once: above the first of its columns, or above the middle one. */
  private static String spanning(Spreadsheet sheet, int row, int column, int firstSpanned) {
    int offset = Math.max(0, sheet.filled(row)[0] - firstSpanned);
    for (int left = column + offset; left >= 0; left--) {
      if (sheet.kind(row, left) != FieldKind.EMPTY) {
        return sheet.text(row, left);
      }
    }
    return "";
  }

  /** R's write.table gives the column of row names no heading. */
  static boolean lacksCorner(Spreadsheet sheet, int row) {
    int end = Math.min(sheet.rows(), row + HeaderFinder.PREVIEW);
    long longer =
        IntStream.range(row + 1, end)
            .filter(below -> sheet.kind(below, sheet.width(row)) != FieldKind.EMPTY)
            .count();
    return sheet.format() != Format.COMMAS
        && sheet.format() != Format.WORKBOOK
        && 2 * longer > end - row - 1;
  }

  public boolean exist() {
    return body > top;
  }

  public int width() {
    return levels.size();
  }

  /** The column's headings as one name; empty if it has none. */
  public String name(int column) {
    List<String> names = levels.get(column);
    return names.isEmpty() || names.get(names.size() - 1).isEmpty()
        ? ""
        : String.join(" ", names).strip();
  }

  public List<String> names() {
    return IntStream.range(0, width())
        .mapToObj(this::name)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** The columns that answer to a name. */
  public int[] find(String name) {
    return IntStream.range(0, width())
        .filter(c -> !name(c).isEmpty())
        .filter(
            c ->
                answers(name(c), name)
                    || levels.get(c).stream().anyMatch(own -> answers(own, name)))
        .toArray();
  }

  /** Only the columns that answer to a name, and those that all groups of columns share. */
  public Headings under(String name) {
    Set<Integer> chosen = IntStream.of(find(name)).boxed().collect(Collectors.toSet());
    List<List<String>> kept = new ArrayList<>();
    for (int column = 0; column < width(); column++) {
      List<String> own = levels.get(column);
      boolean shared = !own.isEmpty() && find(own.get(own.size() - 1)).length == 1;
      kept.add(chosen.contains(column) || shared ? own : List.of());
    }
    return new Headings(top, body, List.copyOf(kept));
  }

  /** NumPy puts a # before its header; and as a heading, 7.0 is 7. */
  static boolean answers(String heading, String name) {
    String typed = Words.fold(name);
    return Words.fold(heading).equals(typed)
        || (heading.startsWith("#") && Words.fold(heading.substring(1)).equals(typed))
        || (FieldKind.isPlain(heading)
            && FieldKind.isPlain(name)
            && Double.parseDouble(heading) == Double.parseDouble(name));
  }
}
