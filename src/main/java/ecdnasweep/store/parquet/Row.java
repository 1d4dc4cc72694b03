package ecdnasweep.store.parquet;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** A row that is being read. The next row takes its place, so copy what you keep. */
public final class Row {
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<ColumnReader> columns;
  private final @Nullable Object[] values;

  /** Text comes from a short dictionary, so each word is decoded once. */
  private final IdentityHashMap<Binary, String> words = new IdentityHashMap<>();

  /** Stands before the first row of these columns. */
  Row(List<ColumnReader> columns) {
    this.columns = columns;
    for (ColumnReader column : columns) {
      positions.put(column.getDescriptor().getPath()[0], positions.size());
    }
    values = new Object[columns.size()];
  }

  void advance() {
    for (int i = 0; i < values.length; i++) {
      ColumnReader column = columns.get(i);
      values[i] = column.getCurrentDefinitionLevel() == 0 ? null : valueIn(column);
      column.consume();
    }
  }

  private Object valueIn(ColumnReader column) {
    return switch (column.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
      case INT32 -> column.getInteger();
      case INT64 -> column.getLong();
      case DOUBLE -> column.getDouble();
      case BOOLEAN -> column.getBoolean();
      default -> {
        Binary text = column.getBinary();
        yield text.length() > ParquetRows.LONG_TEXT
            ? text.toStringUsingUTF8()
            : words.computeIfAbsent(text, Binary::toStringUsingUTF8);
      }
    };
  }

  /** An Integer, Long, Double, Boolean or String, or null. */
  public @Nullable Object get(String column) {
    Integer position = positions.get(column);
    if (position == null) {
      throw new IllegalArgumentException(column + " is not among " + positions.keySet());
    }
    return values[position];
  }

  /** False for a column that was not read, or that an older folder lacks. */
  public boolean has(String column) {
    return positions.containsKey(column);
  }

  public boolean isNull(String column) {
    return get(column) == null;
  }

  public int getInt(String column) {
    return Math.toIntExact(getLong(column));
  }

  public long getLong(String column) {
    if (get(column) instanceof Number number) {
      return number.longValue();
    }
    throw new IllegalStateException(column + " holds no number in this row");
  }

  /** The value of any numeric column; NaN for null. */
  public double getDouble(String column) {
    Object value = get(column);
    return value == null ? Double.NaN : ((Number) value).doubleValue();
  }

  public @Nullable String getText(String column) {
    return (String) get(column);
  }

  public String requireText(String column) {
    return Objects.requireNonNull(getText(column), column);
  }
}
