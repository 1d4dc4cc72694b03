package ecdnasweep.store.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** How this program signs its results. */
public final class Program {
  public static final String NAME = "ecdna-sweep";

  private Program() {}

  /** The version in pom.xml. */
  public static String version() {
    try (InputStream in = Program.class.getResourceAsStream("/ecdnasweep/version.properties")) {
      Properties properties = new Properties();
      properties.load(Objects.requireNonNull(in, "version.properties is not in the jar"));
      return properties.getProperty("version", "unknown");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
