package ecdnasweep.bench;

import ecdnasweep.testing.Command;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that hands out fresh paths. */
public final class BenchFolder implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("ecdna-bench");
  private int used;

  BenchFolder() throws IOException {}

  synchronized Path path(String suffix) {
    return folder.resolve(++used + suffix);
  }

  Path file(String suffix, String text) {
    try {
      return Files.writeString(path(suffix), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    Command.of("rm", "-rf", folder).output();
  }
}
