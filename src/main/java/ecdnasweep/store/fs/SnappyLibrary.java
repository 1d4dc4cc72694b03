package ecdnasweep.store.fs;

import ecdnasweep.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyError;

/**
 * Parquet's compressor unpacks a native library into the temporary folder. Many clusters mount that
 * folder {@code noexec}, and then another one is needed.
 */
public final class SnappyLibrary {
  private static final String FOLDER = "org.xerial.snappy.tempdir";
  private static boolean placed;

  private SnappyLibrary() {}

  /** Call it before any Parquet file is read or written. */
  public static synchronized void place() {
    String temporary = System.getProperty("java.io.tmpdir");
    if (!placed && System.getProperty(FOLDER) == null && !allowsPrograms(temporary)) {
      Stream.of(System.getProperty("user.home"), System.getProperty("user.dir"))
          .filter(SnappyLibrary::allowsPrograms)
          .findFirst()
          .ifPresentOrElse(folder -> System.setProperty(FOLDER, folder), () -> load(temporary));
    }
    placed = true;
  }

  // On a noexec mount no file counts as executable, whatever its permissions.
  private static boolean allowsPrograms(String folder) {
    try {
      Path probe = Files.createTempFile(Path.of(folder), ".ecdna-sweep", null);
      boolean allowed = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
      Files.delete(probe);
      return allowed;
    } catch (IOException e) {
      return false;
    }
  }

  private static void load(String temporary) {
    try {
      Snappy.getNativeLibraryVersion();
    } catch (LinkageError | SnappyError e) {
      throw new BadInputException(
          "Parquet's compressor cannot be loaded from %s, which is read-only or mounted noexec."
                  .formatted(temporary)
              + " Name another folder: ECDNA_JAVA_OPTS=-D%s=FOLDER, or on a cluster"
                  .formatted(FOLDER)
              + " the same option in spark.driver.extraJavaOptions and spark.executor.extraJavaOptions.",
          e);
    }
  }
}
