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
  private static final int MOST_CHARACTERS = 270_000_000;
  private static final int EXACT_DIGITS = 16;
  private static final FieldKind[] KINDS = FieldKind.values();

  private final Place source;
  private final Format format;
  private final boolean transposed;
  private char[] characters = new char[256];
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
    add(field.toCharArray(), 0, field.length());
  }

  void add(char[] buffer, int offset, int length) {
    int start = fieldStarts[fields];
    if (fields == MOST_FIELDS || start + length > MOST_CHARACTERS) {
      throw source.fault(
          "this table is too large. Keep only the rows and columns that are needed.");
    }
    if (fields + 1 == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * kinds.length);
      fieldStarts = Arrays.copyOf(fieldStarts, kinds.length);
    }
    if (start + length > characters.length) {
      characters = Arrays.copyOf(characters, (start + length) / 2 * 3 + 1);
    }
    System.arraycopy(buffer, offset, characters, start, length);
    kinds[fields] = (byte) FieldKind.of(buffer, offset, length).ordinal();
    fieldStarts[++fields] = start + length;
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
        ? new String(characters, fieldStarts[field], fieldStarts[field + 1] - fieldStarts[field])
        : "";
  }

  public FieldKind kind(int row, int column) {
    int field = rowStarts[row] + column;
    return field < rowStarts[row + 1] ? KINDS[kinds[field]] : FieldKind.EMPTY;
  }

  /** The field's value if it is a few digits with at most a point, as most counts are; else NaN. */
  double plainNumber(int row, int column) {
    if (kind(row, column) != FieldKind.NUMBER) {
      return Double.NaN;
    }
    int field = rowStarts[row] + column;
    int end = fieldStarts[field + 1];
    long digits = 0;
    long scale = 0;
    for (int i = fieldStarts[field]; i < end; i++) {
      char c = characters[i];
      if (c >= '0' && c <= '9' && end - i < EXACT_DIGITS) {
        digits = 10 * digits + c - '0';
        scale *= 10;
      } else if (c == '.' && scale == 0 && end - i != ".000".length()) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    // Both are exact as doubles, so the quotient is rounded just as the parser would.
    return (double) digits / (double) Math.max(1, scale);
  }

  /**
   * A hash that rows share if their words differ only in digits, or in a barcode's letters. It lets
   * a reader of a million rows judge each kind of row once.
   */
  public int signature(int row) {
    int hash = 0;
    for (int field = rowStarts[row]; field < rowStarts[row + 1]; field++) {
      int letters = 0;
      boolean barcode = fieldStarts[field + 1] - fieldStarts[field] > 8;
      int end = KINDS[kinds[field]] == FieldKind.TEXT ? fieldStarts[field + 1] : 0;
      for (int i = fieldStarts[field]; i < end; i++) {
        char c = characters[i];
        if (c > '9' || c == ' ') {
          letters = 31 * letters + c;
          barcode &= c == 'A' || c == 'C' || c == 'G' || c == 'T';
        }
      }
      hash = (hash + (barcode ? 0 : letters) + kinds[field]) * 0x9E3779B1 + 1;
    }
    return hash;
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
    for (int field = rowStarts[row + 1] - 1; field >= rowStarts[row]; field--) {
      if (KINDS[kinds[field]].isNumeric()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a blank line sets this row off. In a double-spaced file none does. */
  public boolean followsGap(int row) {
    return afterBlank.get(row) && blankRows < rows - 1;
  }

  /** As a comment does. A spreadsheet's error, such as #DIV/0!, is a value. */
  public boolean startsWithHash(int row) {
    return kind(row, 0) == FieldKind.TEXT
        && characters[fieldStarts[rowStarts[row]]] == '#'
        && !text(row, 0).matches("#[A-Z/0]+[!?]");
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
