package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** A file's size in bytes, and its CRC-32C. */
record Checksum(long size, long crc) implements Serializable {
  static Checksum of(byte[] content) {
    CRC32C crc = new CRC32C();
    crc.update(content);
    return new Checksum(content.length, crc.getValue());
  }

  static Checksum of(Store store, String name) throws IOException {
    CRC32C crc = new CRC32C();
    try (InputStream in = store.parquetFile(name).newStream()) {
      long size = in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
      return new Checksum(size, crc.getValue());
    }
  }

  String hex() {
    return HexFormat.of().toHexDigits((int) crc);
  }
}
