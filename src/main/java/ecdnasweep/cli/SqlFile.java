package ecdnasweep.cli;

import ecdnasweep.exec.Failures;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.RemoteFiles;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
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
    return Encoding.decode(bytes, location);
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
}
