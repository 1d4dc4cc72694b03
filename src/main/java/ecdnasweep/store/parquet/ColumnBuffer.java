package ecdnasweep.store.parquet;

import ecdnasweep.model.ValueType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/**
 * The values of one column in one row group, which become one page. parquet-java's own column
 * writers look at every value of every row; most of ours repeat for hundreds of rows, and are
 * handled here once for each run. A row of {@code realisations} so takes a sixth of the time of its
 * {@code ColumnWriteStore}, with which that table would cost more than simulating.
 */
final class ColumnBuffer {
  private final ColumnDescriptor descriptor;
  private final ValueType type;
  private Statistics<?> statistics;

  /** Parquet's definition levels: 1 for a row with a value, and 0 for null. */
  private final Runs levels = new Runs();

  /** Gives a repeated value its index. A column has only such values, or none. */
  private final Map<Object, Integer> dictionary = new HashMap<>();

  private final Runs indices = new Runs();

  /** The rows' values, or else those of the dictionary, in Parquet's plain encoding. */
  private ByteBuffer plain = ByteBuffer.allocate(0);

  private int flags;

  ColumnBuffer(ColumnDescriptor descriptor, ValueType type) {
    this.descriptor = descriptor;
    this.type = type;
    statistics = Statistics.createStats(descriptor.getPrimitiveType());
  }

  void addNulls(int count) {
    levels.add(0, count);
    statistics.incrementNumNulls(count);
  }

  void addWhole(long value) {
    levels.add(1, 1);
    encodeWhole(value);
  }

  void addDouble(double value) {
    if (Double.isNaN(value)) {
      addNulls(1);
    } else {
      levels.add(1, 1);
      encodeDouble(value);
    }
  }

  /** Eight flags share a byte, the first in its lowest bit. */
  void addFlag(boolean value) {
    levels.add(1, 1);
    statistics.updateStats(value);
    int bit = flags++ % Byte.SIZE;
    if (bit == 0) {
      room(1).put((byte) 0);
    }
    plain.array()[plain.position() - 1] |= (byte) (value ? 1 << bit : 0);
  }

  /** Adds an Integer, Long, Double or String {@code count} times, by way of the dictionary. */
  void addRepeated(@Nullable Object value, int count) {
    if (value == null) {
      addNulls(count);
      return;
    }
    Integer index = dictionary.get(value);
    if (index == null) {
      index = dictionary.size();
      dictionary.put(value, index);
      encode(value);
    }
    levels.add(1, count);
    indices.add(index, count);
  }

  private void encode(Object value) {
    if (value instanceof String text) {
      Binary bytes = Binary.fromString(text);
      statistics.updateStats(bytes);
      room(Integer.BYTES + bytes.length()).putInt(bytes.length()).put(bytes.toByteBuffer());
    } else if (value instanceof Double number) {
      encodeDouble(number);
    } else {
      encodeWhole(((Number) value).longValue());
    }
  }

  private void encodeWhole(long value) {
    if (type == ValueType.DOUBLE) {
      encodeDouble((double) value);
    } else if (type == ValueType.INT) {
      statistics.updateStats(Math.toIntExact(value));
      room(Integer.BYTES).putInt((int) value);
    } else {
      statistics.updateStats(value);
      room(Long.BYTES).putLong(value);
    }
  }

  // The statistics throw if a value is not of their column's type.
  private void encodeDouble(double value) {
    statistics.updateStats(value);
    room(Double.BYTES).putDouble(value);
  }

  private ByteBuffer room(int more) {
    if (plain.remaining() < more) {
      ByteBuffer larger = ByteBuffer.allocate(2 * plain.capacity() + more);
      plain = larger.order(ByteOrder.LITTLE_ENDIAN).put(plain.flip());
    }
    return plain;
  }

  /** Writes the column of a row group, and starts afresh. */
  void flush(ParquetFileWriter file, int rows) throws IOException {
    file.startColumn(descriptor, rows, CompressionCodecName.SNAPPY);
    BytesInput values = BytesInput.from(plain.array(), 0, plain.position());
    Encoding encoding = Encoding.PLAIN;
    if (!dictionary.isEmpty()) {
      file.writeDictionaryPage(
          new DictionaryPage(compress(values), plain.position(), dictionary.size(), encoding));
      int bits = BytesUtils.getWidthFromMaxInt(dictionary.size());
      values = BytesInput.concat(BytesInput.from(new byte[] {(byte) bits}), indices.drain(bits));
      encoding = Encoding.RLE_DICTIONARY;
    }
    BytesInput defined = levels.drain(1);
    BytesInput page = BytesInput.concat(BytesInput.fromInt((int) defined.size()), defined, values);
    int size = (int) page.size();
    file.writeDataPage(
        rows, size, compress(page), statistics, rows, Encoding.RLE, Encoding.RLE, encoding);
    file.endColumn();
    statistics = Statistics.createStats(descriptor.getPrimitiveType());
    dictionary.clear();
    plain.clear();
    flags = 0;
  }

  private static BytesInput compress(BytesInput bytes) throws IOException {
    return BytesInput.from(Snappy.compress(bytes.toByteArray()));
  }

  /** Small whole numbers that repeat, in Parquet's RLE encoding (parquet-format, Encodings.md). */
  private static final class Runs {
    /** A value, then a length, for each run. */
    private int[] runs = new int[64];

    private int end;

    void add(int value, int count) {
      if (end > 0 && runs[end - 2] == value) {
        runs[end - 1] += count;
        return;
      }
      if (end == runs.length) {
        runs = Arrays.copyOf(runs, 2 * end);
      }
      runs[end++] = value;
      runs[end++] = count;
    }

    /**
     * Gives and forgets the runs: twice the length, 7 bits to a byte, then a value of {@code bits}.
     */
    BytesInput drain(int bits) {
      ByteBuffer bytes = ByteBuffer.allocate(end * Integer.BYTES);
      for (int run = 0; run < end; run += 2) {
        int header = 2 * runs[run + 1];
        for (; header > 0x7f; header >>>= 7) {
          bytes.put((byte) (header | 0x80));
        }
        bytes.put((byte) header);
        for (int shift = 0; shift < bits; shift += Byte.SIZE) {
          bytes.put((byte) (runs[run] >>> shift));
        }
      }
      end = 0;
      return BytesInput.from(bytes.array(), 0, bytes.position());
    }
  }
}
