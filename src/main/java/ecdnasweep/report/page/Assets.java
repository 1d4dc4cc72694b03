package ecdnasweep.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Text files in the jar. */
public final class Assets {
  private Assets() {}

  /** {@code name} is relative to this package, unless it starts with a slash. */
  public static String read(String name) {
    try (InputStream in = Assets.class.getResourceAsStream(name)) {
      byte[] content = Objects.requireNonNull(in, name + " is not in the jar").readAllBytes();
      // A browser does the same before it checks a script's hash.
      return new String(content, UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
