package ecdnasweep.launch;

import ecdnasweep.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;

/** A copy of the launchers, among stand-ins for the programs that they start. */
final class FakeInstall {
  final Path root;
  final Path home;

  FakeInstall(Path temporary) throws IOException {
    root = temporary.toRealPath();
    home = Files.createDirectories(root.resolve("it's #1, here"));
    Files.createDirectory(home.resolve("bin"));
    try (Stream<Path> scripts = Files.list(Path.of("bin"))) {
      for (Path script : scripts.toList()) {
        Files.copy(script, home.resolve(script));
      }
    }
    Files.createDirectory(home.resolve("conf"));
    Files.copy(Path.of("conf/jvm.options"), home.resolve("conf/jvm.options"));
    java("17.0.1+1", "printf '%s\\n' \"$@\"");
  }

  /** Lays the folder out as the package does. */
  FakeInstall packaged() throws IOException {
    Files.createDirectories(home.resolve("lib/spark"));
    Files.createFile(home.resolve("lib/spark/spark-core.jar"));
    Files.createFile(home.resolve("lib/ecdna-sweep.jar"));
    return this;
  }

  void java(String version, String script) throws IOException {
    program(
        "java",
        """
        [ "$1" != -fullversion ] || { echo 'openjdk full version "%s"' >&2; exit; }
        %s"""
            .formatted(version, script));
  }

  void program(String name, String script) throws IOException {
    Path file = Files.createDirectories(root.resolve("path")).resolve(name);
    Files.writeString(file, "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  Command command(Path launcher, Object... arguments) {
    return Command.of(launcher)
        .args(arguments)
        .in(root)
        .unset("JAVA_HOME", "SPARK_HOME", "SPARK_CONF_DIR", "ECDNA_JAR", "ECDNA_JAVA_OPTS")
        .env("ECDNA_CDS", "off")
        .env("PATH", root.resolve("path") + ":" + System.getenv("PATH"));
  }

  Command sweep(Object... arguments) {
    return command(home.resolve("bin/ecdna-sweep"), arguments);
  }

  Command submit(Object... arguments) {
    return command(home.resolve("bin/ecdna-submit"), arguments);
  }
}
