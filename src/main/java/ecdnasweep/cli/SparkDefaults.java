package ecdnasweep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.model.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** Does for the local launcher what spark-submit does with spark-defaults.conf. */
final class SparkDefaults {
  private SparkDefaults() {}

  static void load() {
    String folder = System.getProperty("ecdnasweep.conf");
    if (folder != null) {
      addMissing(Path.of(folder, "spark-defaults.conf"), System.getProperties());
    }
  }

  static void addMissing(Path file, Properties target) {
    if (!Files.exists(file)) {
      return;
    }
    Properties settings = new Properties();
    try {
      settings.load(
          new StringReader(new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "")));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("Cannot read " + file + ": " + e.getMessage(), e);
    }
    for (String key : settings.stringPropertyNames()) {
      if (key.startsWith("spark.")) {
        target.putIfAbsent(key, settings.getProperty(key).strip());
      }
    }
  }
}
