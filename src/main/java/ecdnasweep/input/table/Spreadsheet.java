package ecdnasweep.input.table;

import ecdnasweep.text.Place;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The rows of a file that are not blank, as fields of text. Rows and columns count from 0. All
 * fields share one buffer, so that a million rows fit a small driver.
 */
public final class Spreadsheet {
  /** What the fields came from. */
  public enum Format {
    COMMAS("text with commas"),
    SEMICOLONS("text with semicolons"),
    TABS("text with tabs"),
    BARS("text with bars"),
    SPACES("text with spaces"),
    ONE_COLUMN("one column of text"),
    WORKBOOK("a workbook"),
    JSON("JSON"),
    JSON_HISTOGRAM("JSON from copies to cells");

    private final String words;

    Format(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  private static final int MOST_FIELDS = 34_000_000;
  private static final int MOST_CHARACTERS = 100_000_000;
  private static final FieldKind[] KINDS = FieldKind.values();

  private final Place source;
  private final Format format;
  private final boolean transposed;
  private final StringBuilder characters = new StringBuilder();
  private final BitSet afterBlank = new BitSet();

  /** Field i lies between entries i and i + 1; likewise row i in {@link #rowStarts}. */
  private int[] fieldStarts = new int[64];

  private byte[] kinds = new byte[64];
  private int[] rowStarts = new int[16];
  private int[] lines = new int[16];
  private int fields;
  private int rows;
  private int blankRows;

  Spreadsheet(Place source, Format format) {
    this(source, format, false);
  }

  private Spreadsheet(Place source, Format format, boolean transposed) {
    this.source = source;
    this.format = format;
    this.transposed = transposed;
  }

  void add(String field) {
    if (fields == MOST_FIELDS || characters.length() + field.length() > MOST_CHARACTERS) {
      throw source.fault(
          "this table is too large. Keep only the rows and columns that are needed.");
    }
    if (fields + 1 == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * kinds.length);
      fieldStarts = Arrays.copyOf(fieldStarts, kinds.length);
    }
    kinds[fields] = (byte) FieldKind.of(field).ordinal();
    fieldStarts[++fields] = characters.append(field).length();
  }

  /** Ends the row of the fields just added. A blank row is only remembered as a gap. */
  void endRow(int line) {
    if (fieldStarts[fields] == fieldStarts[rowStarts[rows]]) {
      fields = rowStarts[rows];
      blankRows += afterBlank.get(rows) ? 0 : 1;
      afterBlank.set(rows);
      return;
    }
    if (rows + 1 == lines.length) {
      lines = Arrays.copyOf(lines, 2 * lines.length);
      rowStarts = Arrays.copyOf(rowStarts, lines.length);
    }
    lines[rows] = line;
    rowStarts[++rows] = fields;
  }

  public Place source() {
    return source;
  }

  public Format format() {
    return format;
  }

  public int rows() {
    return rows;
  }

  public int width(int row) {
    return rowStarts[row + 1] - rowStarts[row];
  }

  /** Empty beyond the row's end. */
  public String text(int row, int column) {
    int field = rowStarts[row] + column;
    return column < width(row)
        ? characters.substring(fieldStarts[field], fieldStarts[field + 1])
        : "";
  }

  public FieldKind kind(int row, int column) {
    return column < width(row) ? KINDS[kinds[rowStarts[row] + column]] : FieldKind.EMPTY;
  }

  /** The row's fields, without the empty ones at its end. */
  public List<String> texts(int row) {
    int width = width(row);
    while (kind(row, width - 1) == FieldKind.EMPTY) {
      width--;
    }
    return IntStream.range(0, width).mapToObj(column -> text(row, column)).toList();
  }

  /** The columns of the row that are not empty. */
  public int[] filled(int row) {
    return IntStream.range(0, width(row)).filter(c -> kind(row, c) != FieldKind.EMPTY).toArray();
  }

  public boolean hasNumber(int row) {
    for (int column = 0; column < width(row); column++) {
      if (kind(row, column).isNumeric()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a blank line sets this row off. In a double-spaced file none does. */
  public boolean followsGap(int row) {
    return afterBlank.get(row) && blankRows < rows - 1;
  }

  public boolean startsWithHash(int row) {
    return kind(row, 0) == FieldKind.TEXT && characters.charAt(fieldStarts[rowStarts[row]]) == '#';
  }

  /** The row's line in the file, from 1; its column, if the table was transposed. */
  public int line(int row) {
    return lines[row];
  }

  /** "line" or "column": what {@link #line} counts. */
  public String unit() {
    return transposed ? "column" : "line";
  }

  public boolean isTransposed() {
    return transposed;
  }

  public Place place(int row) {
    return transposed
        ? new Place(source.source() + ", column " + line(row), 0)
        : source.atLine(line(row));
  }

  /** Such as "line 4" and "lines 4, 9". */
  public String describe(List<Integer> someRows) {
    List<String> numbers = someRows.stream().limit(9).map(row -> "" + line(row)).toList();
    return unit()
        + (numbers.size() == 1 ? " " : "s ")
        + String.join(", ", numbers.subList(0, Math.min(8, numbers.size())))
        + (numbers.size() > 8 ? ", ..." : "");
  }

  /** The same table with rows and columns swapped. */
  public Spreadsheet transpose() {
    Spreadsheet turned = new Spreadsheet(source, format, true);
    int width = IntStream.range(0, rows).map(this::width).max().orElse(0);
    // R's write.table gives the column of row names no heading.
    int shift = rows > 1 && !hasNumber(0) && width(0) > 1 && width(0) == width(1) - 1 ? 1 : 0;
    for (int column = 0; column < width; column++) {
      turned.add(column < shift ? "" : text(0, column - shift));
      for (int row = 1; row < rows; row++) {
        turned.add(text(row, column));
      }
      turned.endRow(column + 1);
    }
    return turned;
  }

  public Spreadsheet without(Set<Integer> skippedLines) {
    Spreadsheet rest = new Spreadsheet(source, format, transposed);
    for (int row = 0; row < rows; row++) {
      if (afterBlank.get(row)) {
        rest.endRow(0);
      }
      if (!skippedLines.contains(line(row))) {
        for (int column = 0; column < width(row); column++) {
          rest.add(text(row, column));
        }
        rest.endRow(line(row));
      }
    }
    return rest;
  }
}
