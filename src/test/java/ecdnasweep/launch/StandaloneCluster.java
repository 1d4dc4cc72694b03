package ecdnasweep.launch;

import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Running;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real Spark master and two workers of two cores each, on loopback. */
final class StandaloneCluster implements AutoCloseable {
  private final Path sparkHome;
  private final int port = Ports.free(1).get(0);
  private final List<Path> workFolders;
  private final List<Running> daemons = new ArrayList<>();

  StandaloneCluster(Path sparkHome, Path folder) throws IOException {
    this.sparkHome = sparkHome;
    this.workFolders = List.of(folder.resolve("worker1"), folder.resolve("worker2"));
  }

  void start() {
    Running master = startDaemon("master.Master", "--port", port);
    master.awaitThat("the master is up", () -> master.err().contains("New state: ALIVE"));
    for (Path folder : workFolders) {
      startDaemon("worker.Worker", "--cores", 2, "--memory", "4g", "--work-dir", folder, url());
    }
    for (Running worker : daemons.subList(1, daemons.size())) {
      worker.awaitThat("a worker is up", () -> worker.err().contains("Successfully registered"));
    }
  }

  String url() {
    return "spark://127.0.0.1:" + port;
  }

  /** Where each worker keeps the logs of its drivers and executors. */
  List<Path> workFolders() {
    return workFolders;
  }

  Command sparkSubmit() {
    return command(sparkHome.resolve("bin/spark-submit"));
  }

  Command ecdnaSubmit() {
    return command(Path.of("bin/ecdna-submit").toAbsolutePath());
  }

  private Running startDaemon(String name, Object... options) {
    Running daemon =
        command(sparkHome.resolve("bin/spark-class"))
            .args("org.apache.spark.deploy." + name, "--host", "127.0.0.1", "--webui-port", 0)
            .args(options)
            .env("SPARK_MASTER_OPTS", "-Dspark.master.rest.enabled=false")
            .start();
    daemons.add(daemon);
    return daemon;
  }

  private Command command(Path program) {
    return Command.of(program).env("SPARK_HOME", sparkHome).briefSpark();
  }

  @Override
  public void close() {
    daemons.forEach(Running::close);
  }
}
