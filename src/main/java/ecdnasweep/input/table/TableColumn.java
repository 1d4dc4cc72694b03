package ecdnasweep.input.table;

import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Words;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One column of a block. In a message it stands as its heading, in quotes. */
public final class TableColumn {
  /** What a first column with no heading answers to, as it does in pandas. */
  static final String INDEX = "index";

  private static final int MOST_OUTER = 32;

  private final TableBlock table;
  private final Spreadsheet sheet;
  private final int index;
  private @Nullable Character mark;

  /** The rows whose fields stand for the blanks below them. */
  private final BitSet filled = new BitSet();

  TableColumn(TableBlock table, int index) {
    this.table = table;
    this.sheet = table.sheet();
    this.index = index;
  }

  public int index() {
    return index;
  }

  public boolean hasHeading() {
    return !table.headings().name(index).isEmpty();
  }

  public String name() {
    return hasHeading() ? table.headings().name(index) : INDEX;
  }

  /** From the top. */
  List<String> headings() {
    return table.headings().levels().get(index);
  }

  /** The fields of the block's rows. */
  public Stream<String> texts() {
    return table.rows().stream().mapToObj(this::text);
  }

  public String text(int row) {
    return sheet.text(source(row), index);
  }

  public FieldKind kind(int row) {
    return sheet.kind(source(row), index);
  }

  private int source(int row) {
    int above = filled.previousSetBit(row);
    return above < 0 ? row : above;
  }

  /** The row's number, or the first of its pair; NaN if it has none. It refuses nothing. */
  public double estimate(int row) {
    String field = text(row);
    return switch (kind(row)) {
      case NUMBER ->
          Decimals.isAmbiguous(field) && mark() != Decimals.UNKNOWN
              ? Decimals.parse(field, mark())
              : Decimals.alone(field);
      case PAIR -> Double.parseDouble(FieldKind.WRITTEN_PAIR.matcher(field).replaceFirst("$1$3"));
      case PERCENT -> Decimals.alone(field.replace("%", "").strip()) / 100;
      default -> Double.NaN;
    };
  }

  /** As {@link #estimate}, but refuses a number that can be read in two ways. */
  public double value(int row) {
    String field = text(row);
    if (Decimals.isAmbiguous(field) && mark() == Decimals.UNKNOWN) {
      throw fault(
          row,
          "could be %s or about %s. Beside file, write decimal = \".\" or decimal = \",\" for the file's decimal mark.",
          field.replaceAll("[.,]", ""),
          field.replaceAll("[.,].*", ""));
    }
    return estimate(row);
  }

  private char mark() {
    if (mark == null) {
      mark = Decimals.mark(this, table);
    }
    return mark;
  }

  Stream<String> numbers() {
    return table.rows().stream().filter(row -> kind(row) == FieldKind.NUMBER).mapToObj(this::text);
  }

  /** A fault whose message goes on from the field, such as "is not a number". */
  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  public BadInputException fault(int row, String predicate, Object... parts) {
    String field = kind(row) == FieldKind.NUMBER ? text(row) : Words.quote(text(row));
    String uncomputed =
        "is a formula that was never computed. Open the file in Excel or LibreOffice, recalculate it, and save it.";
    String why =
        text(row).startsWith("=") ? uncomputed : String.format(Locale.ROOT, predicate, parts);
    return sheet.place(row).fault("%s in the column %s %s", field, this, why);
  }

  /** Whether it begins 1, 2, 3 or 0, 1, 2. */
  public boolean numbersTheRows() {
    String top = String.join(" ", texts().limit(3).toList());
    return top.matches("0 1( 2)?|1 2( 3)?|[01]");
  }

  /** Whether it is a few distinct fields, and mostly ranges. */
  public boolean holdsBins() {
    List<String> top = texts().limit(Spreadsheet.PREVIEW).toList();
    long ranges = top.stream().filter(field -> FieldKind.of(field) == FieldKind.RANGE).count();
    return top.size() > 1
        && top.size() < Spreadsheet.PREVIEW
        && 2 * ranges >= top.size()
        && Set.copyOf(top).size() == top.size();
  }

  /** The same column, in which each blank has the field above it. */
  public TableColumn filledDown() {
    TableColumn other = new TableColumn(table, index);
    table.rows().stream().filter(row -> kind(row) != FieldKind.EMPTY).forEach(other.filled::set);
    return other;
  }

  /**
   * Whether it names each group in its first row only, as text saves merged cells. None of the
   * {@code counted} labels then comes back, but under another label of the columns to its left.
   */
  public boolean hasMergedLabels(Predicate<String> counted) {
    int[] blanks = table.rows().stream().filter(row -> kind(row) == FieldKind.EMPTY).toArray();
    if (blanks.length == 0 || blanks[0] == table.rows().nextSetBit(0)) {
      return false;
    }
    List<TableColumn> outer =
        table
            .columns()
            .limit(Math.min(index, MOST_OUTER))
            .filter(left -> IntStream.of(blanks).noneMatch(left::changesAt))
            .toList();
    Set<String> seen = new HashSet<>();
    for (int row : table.rows().stream().filter(own -> kind(own) != FieldKind.EMPTY).toArray()) {
      if (outer.stream().anyMatch(left -> left.changesAt(row))) {
        seen.clear();
      }
      if (counted.test(text(row)) && !seen.add(Words.fold(text(row)))) {
        return false;
      }
    }
    return true;
  }

  /** The labels whose group goes on in the next row, with the same label or with a blank. */
  public Set<String> continuedLabels() {
    return table.rows().stream()
        .skip(1)
        .filter(row -> !changesAt(row))
        .mapToObj(row -> text(table.rows().previousSetBit(row - 1)))
        .collect(Collectors.toSet());
  }

  private boolean changesAt(int row) {
    int above = table.rows().previousSetBit(row - 1);
    return kind(row) != FieldKind.EMPTY && above >= 0 && !text(row).equals(text(above));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TableColumn column && index == column.index;
  }

  @Override
  public int hashCode() {
    return index;
  }

  @Override
  public String toString() {
    return Words.quote(name());
  }
}
