package ecdnasweep.store.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** A column of few values, stored as runs of indices into a dictionary. */
final class DictionaryBuffer extends ColumnBuffer {
  private final Map<Object, Integer> indices = new LinkedHashMap<>();

  /** An index, then a length, for each run. */
  private int[] runs = new int[64];

  private int end;
  private @Nullable Object last;

  DictionaryBuffer(ColumnDescriptor descriptor) {
    super(descriptor);
  }

  /** Adds an Integer, Long, Double or String {@code count} times. */
  void add(@Nullable Object value, int count) {
    if (value == null) {
      addNulls(count);
      return;
    }
    markDefined(count);
    if (value.equals(last)) {
      runs[end - 1] += count;
      return;
    }
    last = value;
    Integer index = indices.get(value);
    if (index == null) {
      index = indices.size();
      indices.put(value, index);
    }
    if (end == runs.length) {
      runs = Arrays.copyOf(runs, 2 * end);
    }
    runs[end++] = index;
    runs[end++] = count;
  }

  @Override
  Encoding encoding() {
    return indices.isEmpty() ? Encoding.PLAIN : Encoding.RLE_DICTIONARY;
  }

  @Override
  void drain(ParquetFileWriter file, Bytes page, Statistics<?> statistics) throws IOException {
    if (indices.isEmpty()) {
      return;
    }
    Bytes dictionary = new Bytes();
    for (Object value : indices.keySet()) {
      encode(value, dictionary, statistics);
    }
    file.writeDictionaryPage(
        new DictionaryPage(
            compress(dictionary), dictionary.size(), indices.size(), Encoding.PLAIN));

    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(indices.size());
    int width = (bits + Byte.SIZE - 1) / Byte.SIZE;
    page.putByte(bits);
    for (int run = 0; run < end; run += 2) {
      page.putRun(runs[run], width, runs[run + 1]);
    }
    indices.clear();
    end = 0;
    last = null;
  }

  private static void encode(Object value, Bytes dictionary, Statistics<?> statistics) {
    if (value instanceof Integer number) {
      dictionary.putInt(number);
      statistics.updateStats(number.intValue());
    } else if (value instanceof Long number) {
      dictionary.putLong(number);
      statistics.updateStats(number.longValue());
    } else if (value instanceof Double number) {
      dictionary.putLong(Double.doubleToRawLongBits(number));
      statistics.updateStats(number.doubleValue());
    } else {
      byte[] text = ((String) value).getBytes(UTF_8);
      dictionary.putInt(text.length);
      dictionary.put(text, text.length);
      statistics.updateStats(Binary.fromConstantByteArray(text));
    }
  }
}
