package ecdnasweep.store.parquet;

import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/**
 * The values of one column in one row group, which become one page. parquet-java's own column
 * writers look at every value of every row; most of ours repeat for hundreds of rows, and are
 * handled here once for each run. The moments of 1,000 points take 0.25 s so, and 1.1 s by its
 * {@code ParquetWriter}, with which {@code record.realisations} would cost more than simulating.
 */
abstract class ColumnBuffer {
  private final ColumnDescriptor descriptor;
  private final Bytes levels = new Bytes();
  private boolean runIsDefined;
  private int runLength;
  private int nulls;

  ColumnBuffer(ColumnDescriptor descriptor) {
    this.descriptor = descriptor;
  }

  abstract Encoding encoding();

  /** Adds the values to {@code page} and {@code statistics}, and forgets them. */
  abstract void drain(ParquetFileWriter file, Bytes page, Statistics<?> statistics)
      throws IOException;

  final void addNulls(int count) {
    nulls += count;
    extendLevels(false, count);
  }

  final void markDefined(int count) {
    extendLevels(true, count);
  }

  private void extendLevels(boolean defined, int count) {
    if (defined != runIsDefined) {
      endLevelRun();
      runIsDefined = defined;
    }
    runLength += count;
  }

  private void endLevelRun() {
    if (runLength > 0) {
      levels.putRun(runIsDefined ? 1 : 0, 1, runLength);
      runLength = 0;
    }
  }

  /** Writes the column of a row group and starts afresh. {@code page} is working space. */
  final void flush(ParquetFileWriter file, int rows, Bytes page) throws IOException {
    endLevelRun();
    page.clear();
    page.putInt(levels.size());
    page.put(levels.array(), levels.size());
    levels.clear();
    Statistics<?> statistics = Statistics.createStats(descriptor.getPrimitiveType());
    statistics.incrementNumNulls(nulls);
    nulls = 0;

    file.startColumn(descriptor, rows, CompressionCodecName.SNAPPY);
    Encoding encoding = encoding();
    drain(file, page, statistics);
    file.writeDataPage(
        rows, page.size(), compress(page), statistics, rows, Encoding.RLE, Encoding.RLE, encoding);
    file.endColumn();
  }

  static BytesInput compress(Bytes bytes) throws IOException {
    byte[] packed = new byte[Snappy.maxCompressedLength(bytes.size())];
    return BytesInput.from(packed, 0, Snappy.compress(bytes.array(), 0, bytes.size(), packed, 0));
  }
}
