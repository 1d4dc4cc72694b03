package ecdnasweep.store.parquet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.jspecify.annotations.Nullable;

/** A row that is being read. The next row takes its place, so copy what you keep. */
public final class Row {
  private final Map<String, Integer> positions = new HashMap<>();
  private final @Nullable Object[] values;

  Row(List<String> columns) {
    for (String column : columns) {
      positions.put(column, positions.size());
    }
    values = new Object[columns.size()];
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

  /** Has parquet-java read each record into this row. */
  RecordMaterializer<Row> materializer() {
    GroupConverter fields =
        new GroupConverter() {
          @Override
          public Converter getConverter(int position) {
            return new Field(position);
          }

          @Override
          public void start() {
            Arrays.fill(values, null);
          }

          @Override
          public void end() {}
        };
    return new RecordMaterializer<>() {
      @Override
      public Row getCurrentRecord() {
        return Row.this;
      }

      @Override
      public GroupConverter getRootConverter() {
        return fields;
      }
    };
  }

  private final class Field extends PrimitiveConverter {
    private final int position;

    /** Text comes from a short dictionary, so each word is decoded once. */
    private final IdentityHashMap<Binary, String> words = new IdentityHashMap<>();

    Field(int position) {
      this.position = position;
    }

    @Override
    public void addInt(int value) {
      values[position] = value;
    }

    @Override
    public void addLong(long value) {
      values[position] = value;
    }

    @Override
    public void addDouble(double value) {
      values[position] = value;
    }

    @Override
    public void addBoolean(boolean value) {
      values[position] = value;
    }

    @Override
    public void addBinary(Binary value) {
      values[position] =
          value.length() > ParquetRows.LONG_TEXT
              ? value.toStringUsingUTF8()
              : words.computeIfAbsent(value, Binary::toStringUsingUTF8);
    }
  }
}
