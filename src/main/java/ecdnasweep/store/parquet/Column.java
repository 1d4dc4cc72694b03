package ecdnasweep.store.parquet;

import ecdnasweep.model.PointColumn;
import ecdnasweep.model.ValueType;
import java.io.Serializable;
import java.util.List;

/** A column of a table. Any value may be null. */
public record Column(String name, ValueType type) implements Serializable {

  /** The names and types of the columns that describe a point. */
  public static List<Column> of(List<PointColumn> columns) {
    return columns.stream().map(column -> new Column(column.name(), column.type())).toList();
  }
}
