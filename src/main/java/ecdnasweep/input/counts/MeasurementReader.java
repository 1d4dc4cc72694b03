package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads measurements with their errors: one for each row of a file, or one that the job holds. */
public final class MeasurementReader {
  /** The keys that lay out the file. */
  public static final List<String> KEYS = DataFile.KEYS;

  private static final int MOST_ROWS = 100_000;

  /** {@code error} is NaN if none was asked for. All the rows of a file share their name. */
  public record Reading(String name, double value, double error, Place place) {}

  private MeasurementReader() {}

  /** The block's {@code value}, and {@code error}, are each a column or a number. */
  public static Parts<Reading> read(Node block, @Nullable Node error, Set<String> notes) {
    if (block.has("file")) {
      return Parts.read(block, notes, (file, accounts) -> rows(block, file, error, accounts));
    }
    CountsReader.refuse(
        block,
        KEYS.stream().filter(key -> !key.equals("name")).toList(),
        "goes with file. Add one, or remove it.");
    return Parts.of(
        new Reading(
            block.has("name") ? block.get("name").text() : "measurement",
            number(block.get("value")),
            error == null ? Double.NaN : number(error),
            block.get("value").place()));
  }

  private static List<Part<Reading>> rows(
      Node block, Location file, @Nullable Node error, Set<String> notes) {
    Node value = block.get("value");
    List<String> named =
        Stream.concat(Stream.of(value), Stream.ofNullable(error))
            .map(Node::text)
            .filter(name -> TypedNumbers.parse(name) == null || name.equals(value.text()))
            .toList();
    DataFile data = new DataFile(block, file, named, List.of());
    Spreadsheet sheet = data.sheet();
    List<Part<Reading>> readings = new ArrayList<>();
    BitSet blank = new BitSet();
    for (TableBlock table : data.blocks()) {
      int column = table.column(value.text(), value);
      IntToDoubleFunction values = column(block, table, value);
      IntToDoubleFunction errors =
          error == null || TypedNumbers.parse(error.text()) != null
              ? row -> error == null ? Double.NaN : number(error)
              : column(block, table, error);
      Grouping grouping = new Grouping(data, table);
      for (int row : data.select(table).stream().toArray()) {
        if (readings.size() == MOST_ROWS) {
          throw sheet
              .place(row)
              .fault(
                  "by here there are over "
                      + Words.count(MOST_ROWS, "measurement")
                      + ". Choose rows with where.");
        }
        blank.set(row, sheet.kind(row, column).isBlank());
        if (!blank.get(row)) {
          Reading own =
              new Reading(
                  data.name(),
                  values.applyAsDouble(row),
                  errors.applyAsDouble(row),
                  sheet.place(row));
          readings.add(grouping.of(row).with(own));
        }
      }
    }
    data.requireRows(
        !readings.isEmpty(), "no row that is chosen has a value. Check value and where.");
    data.remark("skipped", blank, "with a blank or NA value");
    notes.add(
        data.account(
            Words.count(readings.size(), "measurement") + " from " + Words.quote(value.text()),
            "a measurement"));
    return readings;
  }

  private static double number(Node key) {
    return key.decimal("a number, or a column of a file").doubleValue();
  }

  private static IntToDoubleFunction column(Node block, TableBlock table, Node key) {
    int column = table.column(key.text(), key);
    NumberColumn numbers = new NumberColumn(table, column, block.find("decimal"));
    return row -> {
      String field = table.sheet().text(row, column);
      FieldKind kind = table.sheet().kind(row, column);
      if (kind == FieldKind.NEAR_NUMBER && field.matches("[\\d., ]+%")) {
        return NumberColumn.alone(field.replace("%", "").strip()) / 100;
      }
      if (kind != FieldKind.NUMBER || Double.isInfinite(numbers.value(row))) {
        throw table.fault(row, column, "is not a number. Correct it.");
      }
      return numbers.value(row);
    };
  }
}
