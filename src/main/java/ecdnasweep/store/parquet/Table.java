package ecdnasweep.store.parquet;

import ecdnasweep.model.ValueType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A table's name and columns. Both are public, and only ever grow.
 *
 * @param name of the table's folder and of its SQL view
 * @param leading how many of the first columns stay the same for many rows; see {@link
 *     RowWriter#lead}
 */
public record Table(String name, List<Column> columns, int leading) implements Serializable {
  public Table {
    columns = List.copyOf(columns);
  }

  /** A table with no column yet. */
  public static Table named(String name) {
    return new Table(name, List.of(), 0);
  }

  /** This table with more columns, all of one type. */
  public Table with(ValueType type, String... names) {
    List<Column> all = new ArrayList<>(columns);
    for (String column : names) {
      all.add(new Column(column, type));
    }
    return new Table(name, all, leading);
  }

  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  public static List<String> names(List<Table> tables) {
    return tables.stream().map(Table::name).toList();
  }
}
