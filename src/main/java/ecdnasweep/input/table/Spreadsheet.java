package ecdnasweep.input.table;

import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows of a file that are not blank, as fields of text. Rows and columns count from 0. All
 * fields share one buffer, so that millions of rows fit a small driver.
 */
public final class Spreadsheet {
  /** Rows that are looked at to learn the layout. */
  public static final int PREVIEW = 200;

  private static final int MOST_FIELDS = 34_000_000;
  private static final int MOST_CHARACTERS = 270_000_000;
  private static final int LINES_SHOWN = 8;
  private static final FieldKind[] KINDS = FieldKind.values();

  /** The mark that the job declares. */
  char decimal = Decimals.UNKNOWN;

  private final Place source;
  private final Format format;
  private final StringBuilder characters = new StringBuilder();
  private final BitSet lines = new BitSet();
  private final BitSet afterBlank = new BitSet();

  /** Field i lies between entries i and i + 1; likewise row i in {@link #rowStarts}. */
  private int[] fieldStarts = new int[64];

  private byte[] kinds = new byte[64];
  private int[] rowStarts = new int[64];
  private int rows;
  private int headingRows;
  private boolean transposed;

  Spreadsheet(Place source, Format format) {
    this.source = source;
    this.format = format;
  }

  /** Lines must rise. A blank row is only remembered as a gap. */
  void add(int line, List<String> fields) {
    int field = rowStarts[rows];
    int end = field + fields.size();
    if (end > MOST_FIELDS || characters.length() > MOST_CHARACTERS) {
      throw source.fault("this table is too large. Keep only the rows and columns that you need.");
    }
    if (end >= kinds.length) {
      kinds = Arrays.copyOf(kinds, Math.min(2 * end, MOST_FIELDS + 1));
      fieldStarts = Arrays.copyOf(fieldStarts, kinds.length);
    }
    if (rows + 1 == rowStarts.length) {
      rowStarts = Arrays.copyOf(rowStarts, Math.min(2 * rows, MOST_FIELDS + 2));
    }
    for (String text : fields) {
      kinds[field] = (byte) FieldKind.of(text).ordinal();
      fieldStarts[++field] = characters.append(text).length();
    }
    if (fieldStarts[end] == fieldStarts[rowStarts[rows]]) {
      afterBlank.set(rows);
    } else {
      lines.set(line);
      rowStarts[++rows] = end;
    }
  }

  /** Says that the rows so far are the headings, where the format knows it. */
  void endHeadings() {
    headingRows = rows;
  }

  /** 0 if the format does not say. */
  public int headingRows() {
    return headingRows;
  }

  public Place source() {
    return source;
  }

  /** With its sheet, in a workbook. */
  public String file() {
    return source.source();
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

  /** The row's fields that are not empty. */
  public List<String> texts(int row) {
    return IntStream.of(filled(row)).mapToObj(column -> text(row, column)).toList();
  }

  /** The columns of the row that are not empty. */
  public int[] filled(int row) {
    return IntStream.range(0, width(row)).filter(c -> kind(row, c) != FieldKind.EMPTY).toArray();
  }

  public boolean hasNumber(int row) {
    for (int column = width(row) - 1; column >= 0; column--) {
      if (kind(row, column).isNumeric()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the row is one field, and no number. */
  public boolean isLone(int row) {
    return !hasNumber(row) && filled(row).length == 1;
  }

  /** Whether a blank line sets this row off. In a double-spaced file none does. */
  public boolean followsGap(int row) {
    return row > 0 && afterBlank.get(row) && afterBlank.nextClearBit(2) < rows;
  }

  /** As a comment does. */
  public boolean startsWithHash(int row) {
    return kind(row, 0) == FieldKind.TEXT && characters.charAt(fieldStarts[rowStarts[row]]) == '#';
  }

  /** The row's line in the file; its column, if the table was transposed. Slow: for messages. */
  public int line(int row) {
    return lines.stream().skip(row).findFirst().orElseThrow();
  }

  /** -1 if the line is blank, or past the end. */
  public int rowOf(int line) {
    return lines.get(line) ? lines.get(0, line).cardinality() : -1;
  }

  /** What {@link #line} counts. */
  public String unit() {
    return transposed ? "column" : headingRows > 0 ? "row" : "line";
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
  public String describe(IntStream someRows) {
    List<String> numbers = someRows.limit(LINES_SHOWN + 1).mapToObj(row -> "" + line(row)).toList();
    return unit()
        + (numbers.size() == 1 ? " " : "s ")
        + Words.list(numbers.stream().limit(LINES_SHOWN).toList())
        + (numbers.size() > LINES_SHOWN ? ", ..." : "");
  }

  /** The rows from {@code top} on, with rows and columns swapped. */
  public Spreadsheet transpose(int top) {
    Spreadsheet turned = new Spreadsheet(source, format);
    turned.transposed = true;
    turned.decimal = decimal;
    int width = IntStream.range(top, rows).map(this::width).max().orElse(0);
    // R's write.table gives the column of row names no heading.
    int shift = top + 1 < rows && !hasNumber(top) && width(top) == width(top + 1) - 1 ? 1 : 0;
    for (int column = 0; column < width; column++) {
      String[] fields = new String[rows - top];
      fields[0] = column < shift ? "" : text(top, column - shift);
      for (int row = top + 1; row < rows; row++) {
        fields[row - top] = text(row, column);
      }
      turned.add(column + 1, Arrays.asList(fields));
    }
    return turned;
  }
}
