package ecdnasweep.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.model.BadInputException;
import ecdnasweep.spark.Failures;
import ecdnasweep.table.RemoteFiles;
import ecdnasweep.table.ResultsFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads SQL as editors save it. */
final class SqlFile {
  private static final int MOST_BYTES = 1 << 20;

  private SqlFile() {}

  static String read(String location) {
    byte[] bytes;
    try (InputStream in = open(location)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + Failures.describe(e), e);
    }
    if (bytes.length > MOST_BYTES) {
      throw new BadInputException(location + " is larger than 1 MB. Is it the SQL file?");
    }
    return decode(bytes).replace("\uFEFF", "").replaceAll("\r\n?", "\n");
  }

  private static InputStream open(String location) throws IOException {
    if (RemoteFiles.isRemote(location)) {
      return RemoteFiles.open(location);
    }
    Path path = ResultsFolder.localPath(location);
    if (Files.isDirectory(path)) {
      throw new BadInputException(location + " is a folder. Name a file of SQL.");
    }
    return Files.newInputStream(path);
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[1] == 0 || bytes[0] == (byte) 0xff)) {
      return new String(bytes, UTF_16LE);
    }
    if (bytes.length >= 2 && (bytes[0] == 0 || bytes[0] == (byte) 0xfe)) {
      return new String(bytes, UTF_16BE);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
