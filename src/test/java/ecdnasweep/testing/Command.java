package ecdnasweep.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A program to run in a process of its own. Spark in it binds to loopback only. */
public final class Command {
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final ProcessBuilder builder = new ProcessBuilder();

  private Command() {
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
  }

  /** Each word is used by its {@code toString}; a list stands for its elements. */
  public static Command of(Object... words) {
    return new Command().args(words);
  }

  /** This clone's {@code bin/ecdna-sweep}, for a run too brief to repay the optimising compiler. */
  public static Command launcher(Object... words) {
    return of(Path.of("bin/ecdna-sweep").toAbsolutePath()).args(words).brief();
  }

  /** Spares the launchers that this program calls the optimising compiler. */
  public Command brief() {
    return env("ECDNA_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
  }

  /** As {@link #brief}, for Spark's own scripts. Java announces this on standard error. */
  public Command briefSpark() {
    return env("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseParallelGC");
  }

  public Command args(Object... words) {
    for (Object word : words) {
      if (word instanceof List<?> list) {
        args(list.toArray());
      } else {
        builder.command().add(word.toString());
      }
    }
    return this;
  }

  public Command in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  public Command env(String name, Object value) {
    builder.environment().put(name, value.toString());
    return this;
  }

  public Command unset(String... names) {
    builder.environment().keySet().removeAll(Arrays.asList(names));
    return this;
  }

  public Result run() {
    try (Running running = start()) {
      return running.await();
    }
  }

  /** Runs the program, fails unless it exits with 0, and returns its standard output. */
  public String output() {
    Result result = run();
    if (result.status() != 0) {
      throw new AssertionError(String.join(" ", builder.command()) + " failed: " + result);
    }
    return result.out();
  }

  public Running start() {
    try {
      Path out = Files.createTempFile("command", ".out");
      Path err = Files.createTempFile("command", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      process.getOutputStream().close();
      return new Running(process, out, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public record Result(int status, String out, String err) {}

  /** A started program. Closing it kills it, and all that it started. */
  public static final class Running implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    private Running(Process process, Path out, Path err) {
      this.process = process;
      this.out = out;
      this.err = err;
    }

    public Process process() {
      return process;
    }

    /** Its standard output so far. */
    public String out() {
      return read(out);
    }

    /** Its standard error so far. */
    public String err() {
      return read(err);
    }

    public Result await() {
      if (!endsWithin(PATIENCE)) {
        throw new AssertionError("still running after " + PATIENCE + ":\n" + err());
      }
      return new Result(process.exitValue(), read(out), err());
    }

    /** Waits for a condition, and fails if the program ends first. */
    public void awaitThat(String what, BooleanSupplier condition) {
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (!condition.getAsBoolean()) {
        boolean over = endsWithin(Duration.ofMillis(50)) || System.nanoTime() - deadline > 0;
        if (over && !condition.getAsBoolean()) {
          throw new AssertionError("waited in vain until " + what + ":\n" + read(out) + err());
        }
      }
    }

    @Override
    public void close() {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      endsWithin(PATIENCE);
      out.toFile().delete();
      err.toFile().delete();
    }

    private boolean endsWithin(Duration time) {
      try {
        return process.waitFor(time.toMillis(), TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(e);
      }
    }

    private static String read(Path file) {
      try {
        return new String(Files.readAllBytes(file), UTF_8);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
