package ecdnasweep.cli;

import ecdnasweep.text.Numbers;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Aligned columns for a terminal: numbers to the right, text to the left. */
final class TextTable {
  private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.][\\d.,eE+%-]*|-|NULL|");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final List<List<String>> rows = new ArrayList<>();

  TextTable(List<String> headers) {
    add(headers);
  }

  TextTable(String... headers) {
    this(List.of(headers));
  }

  TextTable add(List<String> cells) {
    rows.add(cells.stream().map(TextTable::printable).toList());
    return this;
  }

  /** Null shows as a dash, and a double with all its digits. */
  TextTable add(@Nullable Object... cells) {
    return add(Arrays.stream(cells).map(TextTable::text).toList());
  }

  static String text(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return Numbers.exact(number);
    }
    return cell == null ? "-" : cell.toString();
  }

  /** Four significant digits, or all before the point; a dash for NaN. */
  static String brief(double value) {
    return Double.isNaN(value) ? "-" : Numbers.brief(value, 4);
  }

  /** A line break would tear the table, and an escape code would steer the terminal. */
  static String printable(String cell) {
    return CONTROL
        .matcher(cell.replace("\n", "\\n").replace("\t", "\\t"))
        .replaceAll(found -> "\\\\x%02x".formatted((int) found.group().charAt(0)));
  }

  void print(PrintWriter out) {
    int columns = rows.get(0).size();
    int[] widths = new int[columns];
    boolean[] isText = new boolean[columns];
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < columns; column++) {
        String cell = rows.get(row).get(column);
        widths[column] = Math.max(widths[column], cell.length());
        isText[column] = isText[column] || (row > 0 && !NUMBER.matcher(cell).matches());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < columns; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.append(isText[column] ? cell + padding : padding + cell).append("  ");
      }
      out.print(line.toString().stripTrailing() + System.lineSeparator());
    }
    out.flush();
  }
}
