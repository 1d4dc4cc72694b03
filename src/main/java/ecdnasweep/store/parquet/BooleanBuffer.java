package ecdnasweep.store.parquet;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;

/** A column of flags, stored as one bit each. */
final class BooleanBuffer extends ColumnBuffer {
  private final BitSet values = new BitSet();
  private int size;

  BooleanBuffer(ColumnDescriptor descriptor) {
    super(descriptor);
  }

  void add(boolean value) {
    values.set(size++, value);
    markDefined(1);
  }

  @Override
  Encoding encoding() {
    return Encoding.PLAIN;
  }

  @Override
  void drain(ParquetFileWriter file, Bytes page, Statistics<?> statistics) {
    // Parquet and BitSet both put the first value in the lowest bit.
    byte[] bits = Arrays.copyOf(values.toByteArray(), (size + Byte.SIZE - 1) / Byte.SIZE);
    page.put(bits, bits.length);
    for (int i = 0; i < size; i++) {
      statistics.updateStats(values.get(i));
    }
    values.clear();
    size = 0;
  }
}
