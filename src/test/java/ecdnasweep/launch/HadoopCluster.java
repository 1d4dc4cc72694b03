package ecdnasweep.launch;

import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Running;
import ecdnasweep.testing.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Real HDFS, with high availability, and real YARN: src/test/hadoop in a process of its own. */
final class HadoopCluster implements AutoCloseable {
  private final Path conf;
  private final Running daemons;

  HadoopCluster(Path folder) throws IOException {
    Path javaHome = Path.of(System.getProperty("java.home"));
    conf = Files.createDirectory(folder.resolve("conf"));
    daemons =
        Command.of(
                javaHome.resolve("bin/java"),
                "-Xmx768m",
                "-cp",
                conf + ":" + Installed.HADOOP.path() + "/*")
            .args("--add-opens=java.base/java.lang=ALL-UNNAMED")
            .args(Path.of("src/test/hadoop/MiniHadoop.java").toAbsolutePath(), folder)
            .env("JAVA_HOME", javaHome)
            .briefSpark()
            .in(folder)
            .start();
  }

  void awaitStart() {
    daemons.awaitThat("Hadoop is up", () -> daemons.out().contains("Hadoop is up"));
  }

  /** What a site gives as HADOOP_CONF_DIR. */
  Path conf() {
    return conf;
  }

  /** The same settings, for this JVM. */
  Configuration settings() {
    Configuration settings = new Configuration();
    for (String file : List.of("core-site.xml", "hdfs-site.xml")) {
      settings.addResource(new org.apache.hadoop.fs.Path(conf.resolve(file).toUri()));
    }
    return settings;
  }

  /** Kills the containers that run this main class, as kill -9 does, and says how many. */
  long kill(String mainClass) {
    return daemons
        .process()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("/java"))
        .filter(process -> commandLine(process).contains(mainClass))
        .filter(ProcessHandle::destroyForcibly)
        .count();
  }

  // ProcessHandle gives only the first 4 KB.
  private static String commandLine(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"));
    } catch (IOException ended) {
      return "";
    }
  }

  @Override
  public void close() {
    daemons.close();
  }
}
