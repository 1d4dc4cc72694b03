package ecdnasweep.exec;

import ecdnasweep.model.BadInputException;
import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Puts a failure into words for the user and for run.json. It loads no class of Spark's. */
public final class Failures {
  private static final int LONGEST_LINE = 600;

  private Failures() {}

  /** The cause that says most, with no stack trace. */
  public static String describe(Throwable failure) {
    List<Throwable> chain = ExceptionUtils.getThrowableList(failure);
    if (chain.stream().anyMatch(link -> link instanceof Error && ("" + link).contains("snappy"))) {
      return "Parquet's compressor cannot be loaded from the temporary folder, which may be read-only"
          + " or mounted noexec. Name another: ECDNA_JAVA_OPTS=-Dorg.xerial.snappy.tempdir=FOLDER, or on"
          + " a cluster that option in spark.driver.extraJavaOptions and spark.executor.extraJavaOptions.";
    }
    for (Throwable link : chain) {
      if (link instanceof BadInputException) {
        return Objects.requireNonNullElse(link.getMessage(), "");
      }
      if (link instanceof IOException fault) {
        return describeIo(fault);
      }
    }
    Throwable root = chain.get(chain.size() - 1);
    if (root instanceof OutOfMemoryError) {
      return "Java ran out of memory at %d MB. Give it more (ECDNA_JAVA_OPTS=-Xmx8g, or on a"
              .formatted(Runtime.getRuntime().maxMemory() >> 20)
          + " cluster --executor-memory and --driver-memory), or use fewer cores at once.";
    }
    if (root instanceof IllegalAccessError && root.toString().contains("sun.nio.ch")) {
      return "Java was started without an option that Spark needs. Use bin/ecdna-submit, or give"
          + " spark-submit --driver-java-options --add-opens=java.base/sun.nio.ch=ALL-UNNAMED";
    }
    if (root instanceof UnsupportedOperationException && root.toString().contains("getSubject")) {
      return "This Spark's Hadoop cannot run on a Java after 22. Set JAVA_HOME to Java 17 or 21, on every node.";
    }
    boolean speaksForItself = root.getClass().getName().startsWith("org.apache.spark.");
    return firstLine(
        speaksForItself && root.getMessage() != null ? root.getMessage() : root.toString());
  }

  // These give only a name as their message.
  private static String describeIo(IOException fault) {
    String line = firstLine(Objects.requireNonNullElse(fault.getMessage(), fault.toString()));
    if (fault instanceof AccessDeniedException denied && denied.getReason() == null) {
      return line + ": permission denied";
    } else if (fault instanceof NoSuchFileException) {
      return line + ": no such file or folder";
    } else if (fault instanceof FileAlreadyExistsException) {
      return line + ": a file of this name is in the way";
    } else if (fault instanceof UnknownHostException) {
      return line + ": unknown host";
    }
    return line;
  }

  private static String firstLine(String text) {
    String line = text.strip().lines().findFirst().orElse("");
    return line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line;
  }

  /** Whether Ctrl-C or a signal is ending the JVM. What fails then is no fault of its own. */
  public static boolean isShuttingDown() {
    return !removeShutdownHook(new Thread(() -> {}));
  }

  /** False if it is too late, since the hooks are already at work. */
  static boolean removeShutdownHook(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
      return true;
    } catch (IllegalStateException shutdownInProgress) {
      return false;
    }
  }
}
