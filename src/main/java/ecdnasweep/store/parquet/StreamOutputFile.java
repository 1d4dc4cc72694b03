package ecdnasweep.store.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** Lets parquet-java write to an open stream, which the caller closes. */
final class StreamOutputFile extends PositionOutputStream implements OutputFile {
  private OutputStream out;
  private long position;

  StreamOutputFile(OutputStream out) {
    this.out = out;
  }

  /**
   * Ends the file. parquet-java lists a column's encodings in the order of a hash set, which
   * differs between JVMs. They are sorted here, so that two attempts at a file have one checksum.
   */
  void end(ParquetFileWriter file) throws IOException {
    OutputStream target = out;
    ByteArrayOutputStream held = new ByteArrayOutputStream();
    out = held;
    file.end(Map.of());
    // The indexes, the footer, its length and the magic word.
    byte[] tail = held.toByteArray();
    int footerEnd = tail.length - 2 * Integer.BYTES;
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt(footerEnd);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(tail, footerEnd - length, length));
    for (RowGroup group : footer.getRow_groups()) {
      group.getColumns().forEach(column -> column.getMeta_data().getEncodings().sort(null));
    }
    held.reset();
    held.write(tail, 0, footerEnd - length);
    Util.writeFileMetaData(footer, held);
    held.write(tail, footerEnd, 2 * Integer.BYTES);
    held.writeTo(target);
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) {
    return this;
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return this;
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public void write(int value) throws IOException {
    out.write(value);
    position++;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    position += length;
  }
}
