package ecdnasweep.store.parquet;

import ecdnasweep.model.ValueType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A table whose rows are the instances of a public record, which so defines it once. The component
 * {@code copiesFrom} is the column {@code copies_from}. Reflection makes it too slow for millions
 * of rows.
 */
public record RecordTable<T extends Record>(String name, Class<T> type) {
  private static final Map<Class<?>, ValueType> TYPES =
      Map.of(
          int.class, ValueType.INT,
          Integer.class, ValueType.INT,
          long.class, ValueType.LONG,
          Long.class, ValueType.LONG,
          double.class, ValueType.DOUBLE,
          boolean.class, ValueType.BOOLEAN,
          Boolean.class, ValueType.BOOLEAN,
          String.class, ValueType.TEXT);

  /** What stands for null in a component that cannot hold it. */
  private static final Map<Class<?>, Object> ABSENT =
      Map.of(int.class, 0, long.class, 0L, double.class, Double.NaN, boolean.class, false);

  public Table table() {
    return after(List.of());
  }

  /** The table with these leading columns first, which {@link RowWriter#lead} fills. */
  public Table after(List<Column> leading) {
    List<Column> columns = new ArrayList<>(leading);
    for (RecordComponent component : type.getRecordComponents()) {
      ValueType stored = TYPES.get(component.getType());
      if (stored == null) {
        throw new IllegalArgumentException("No column can hold " + component);
      }
      columns.add(new Column(columnOf(component), stored));
    }
    return new Table(name, columns, leading.size());
  }

  private static String columnOf(RecordComponent component) {
    return component.getName().replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }

  public void write(RowWriter writer, T row) {
    try {
      for (RecordComponent component : type.getRecordComponents()) {
        writer.put(component.getAccessor().invoke(row));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    writer.endRow();
  }

  public List<T> read(TableReader table) {
    List<T> rows = new ArrayList<>();
    table.forEach(row -> rows.add(read(row)));
    return rows;
  }

  /** Null, and a column that an older folder lacks, give null, NaN, 0 or false. */
  public T read(Row row) {
    return read(row, Map.of());
  }

  /** The same, where {@code lacking} has the values of some columns that an older folder lacks. */
  public T read(Row row, Map<String, Object> lacking) {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      String column = columnOf(components[i]);
      Object value = row.has(column) ? row.get(column) : lacking.get(column);
      types[i] = components[i].getType();
      values[i] = value == null ? ABSENT.get(types[i]) : value;
    }
    try {
      return type.getConstructor(types).newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
