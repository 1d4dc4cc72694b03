package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.HexFormat;
import java.util.zip.CRC32C;

/** A file's size in bytes, and its CRC-32C. */
record Checksum(long size, long crc) implements Serializable {
  private static final int BUFFER_BYTES = 1 << 16;

  static Checksum of(byte[] content) {
    CRC32C crc = new CRC32C();
    crc.update(content);
    return new Checksum(content.length, crc.getValue());
  }

  static Checksum of(Store store, String name) throws IOException {
    try (InputStream in = store.parquetFile(name).newStream()) {
      Summing sum = new Summing(OutputStream.nullOutputStream());
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        sum.write(buffer, 0, read);
      }
      return sum.checksum();
    }
  }

  String hex() {
    return HexFormat.of().toHexDigits((int) crc);
  }

  /** Takes the checksum of what passes through. */
  static final class Summing extends OutputStream {
    private final OutputStream out;
    private final CRC32C crc = new CRC32C();
    private long size;

    Summing(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      crc.update(value);
      size++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      crc.update(bytes, offset, length);
      size += length;
    }

    @Override
    public void close() throws IOException {
      out.close();
    }

    Checksum checksum() {
      return new Checksum(size, crc.getValue());
    }
  }
}
