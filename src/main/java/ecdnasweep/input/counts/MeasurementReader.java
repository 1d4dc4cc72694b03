package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.collections4.ListUtils;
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
    for (String key : ListUtils.removeAll(KEYS, List.of("name"))) {
      block.refuse(key, "goes with file. Add one, or remove it.");
    }
    return Parts.of(
        new Reading(
            block.has("name") ? block.get("name").text() : "measurement",
            number(block.get("value")),
            number(error),
            block.get("value").place()));
  }

  private static List<Part<Reading>> rows(
      Node block, Location file, @Nullable Node error, Set<String> notes) {
    Node value = block.get("value");
    Node errorColumn = error != null && TypedNumbers.parse(error.text()) == null ? error : null;
    List<String> named =
        errorColumn == null ? List.of(value.text()) : List.of(value.text(), errorColumn.text());
    DataFile data = new DataFile(block, file, named);
    List<Part<Reading>> readings = new ArrayList<>();
    BitSet blank = new BitSet();
    for (TableBlock table : data.blocks) {
      TableColumn values = table.column(value);
      TableColumn errors = errorColumn == null ? null : table.column(errorColumn);
      Grouping grouping = new Grouping(data, table);
      for (int row : data.select(table).stream().toArray()) {
        if (readings.size() == MOST_ROWS) {
          Place whole = data.sheet.source();
          throw whole.fault("this has over %,d measurements. Choose with where.", MOST_ROWS);
        }
        blank.set(row, values.kind(row).isBlank());
        if (!blank.get(row)) {
          double measured = number(values, row);
          double spread = errors == null ? number(error) : number(errors, row);
          Reading own = new Reading(data.name(), measured, spread, data.sheet.place(row));
          readings.add(grouping.of(row).with(own));
        }
      }
    }
    data.remark("skipped", blank, "with a blank or NA value");
    data.requireRows(!readings.isEmpty(), "a value");
    String read =
        Words.count(readings.size(), "measurement") + " from " + Words.quote(value.text());
    notes.add(data.account(read, "a measurement"));
    return readings;
  }

  private static double number(@Nullable Node key) {
    return key == null ? Double.NaN : key.decimal("a number, or a column of a file").doubleValue();
  }

  private static double number(TableColumn column, int row) {
    if (column.kind(row) == FieldKind.PAIR || !Double.isFinite(column.value(row))) {
      throw column.fault(row, "is not a number. Correct it.");
    }
    return column.value(row);
  }
}
