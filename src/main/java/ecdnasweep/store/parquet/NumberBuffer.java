package ecdnasweep.store.parquet;

import ecdnasweep.model.ValueType;
import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;

/** A column of numbers that differ from row to row, stored as they are. */
final class NumberBuffer extends ColumnBuffer {
  private final ValueType type;

  /** Whole numbers, or the bits of doubles. */
  private long[] values = new long[64];

  private int size;

  NumberBuffer(ColumnDescriptor descriptor, ValueType type) {
    super(descriptor);
    this.type = type;
  }

  void addWhole(long value) {
    add(type == ValueType.DOUBLE ? Double.doubleToRawLongBits((double) value) : value);
  }

  void addDouble(double value) {
    if (Double.isNaN(value)) {
      addNulls(1);
    } else if (type == ValueType.DOUBLE) {
      add(Double.doubleToRawLongBits(value));
    } else {
      throw new IllegalStateException("A double for a column of type " + type);
    }
  }

  private void add(long bits) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = bits;
    markDefined(1);
  }

  @Override
  Encoding encoding() {
    return Encoding.PLAIN;
  }

  @Override
  void drain(ParquetFileWriter file, Bytes page, Statistics<?> statistics) {
    if (size == 0) {
      return;
    }
    if (type == ValueType.INT) {
      drainInts(page, statistics);
    } else {
      page.putLongs(values, size);
      if (type == ValueType.LONG) {
        describeLongs(statistics);
      } else {
        describeDoubles(statistics);
      }
    }
    size = 0;
  }

  private void drainInts(Bytes page, Statistics<?> statistics) {
    for (int i = 0; i < size; i++) {
      int value = Math.toIntExact(values[i]);
      page.putInt(value);
      statistics.updateStats(value);
    }
  }

  private void describeLongs(Statistics<?> statistics) {
    for (int i = 0; i < size; i++) {
      statistics.updateStats(values[i]);
    }
  }

  private void describeDoubles(Statistics<?> statistics) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double value = Double.longBitsToDouble(values[i]);
      if (value < least) {
        least = value;
      }
      if (value > most) {
        most = value;
      }
    }
    // The format asks that a bound of zero cover both its signs.
    statistics.updateStats(least == 0 ? -0.0 : least);
    statistics.updateStats(most == 0 ? 0.0 : most);
  }
}
