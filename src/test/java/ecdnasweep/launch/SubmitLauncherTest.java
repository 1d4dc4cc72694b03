package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import ecdnasweep.testing.Command.Result;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmitLauncherTest {
  private FakeInstall install;

  @BeforeEach
  void copyLaunchers(@TempDir Path temporary) throws IOException {
    install = new FakeInstall(temporary).packaged();
    install.java("17.0.1+1", "echo PACKED");
    install.program("spark-submit", "printf '%s\\n' \"$@\" >arguments");
  }

  @Test
  void putsTheJarBetweenSparksOptionsAndTheCommand() throws IOException {
    install.submit("--name", "a b", "--", "run", "--", "my job.conf").output();
    List<String> seen = arguments();
    assertThat(seen)
        .hasSize(8)
        .startsWith("--class", "ecdnasweep.cli.Main", "--name", "a b")
        .endsWith("run", "--", "my job.conf");
    assertThat(Path.of(URI.create(seen.get(4))))
        .isEqualTo(install.home.resolve("lib/ecdna-sweep.jar"));
  }

  @Test
  void takesTheJarFromTheEnvironment() throws IOException {
    install.submit("--", "run").env("ECDNA_JAR", "local:///opt/a.jar").output();
    assertThat(arguments()).endsWith("local:///opt/a.jar", "run");
  }

  @ParameterizedTest
  @CsvSource({
    "--deploy-mode cluster, PACKED",
    "--deploy-mode=cluster, PACKED",
    "--conf spark.submit.deployMode=cluster, PACKED",
    "--conf=spark.submit.deployMode=cluster, PACKED",
    "--properties-file remote.conf, PACKED",
    "--properties-file=remote.conf, PACKED",
    "--deploy-mode client --properties-file remote.conf, job.conf",
    "--properties-file commented.conf, job.conf",
    "--name cluster, job.conf"
  })
  void packsTheJobOnlyForARemoteDriver(String options, String lastArgument) throws IOException {
    Files.writeString(
        install.root.resolve("remote.conf"), " spark.submit.deployMode = cluster\r\n");
    Files.writeString(install.root.resolve("commented.conf"), "# spark.submit.deployMode cluster");
    install.submit(List.of(options.split(" ")), "--", "run", "job.conf").output();
    assertThat(arguments()).endsWith(lastArgument);
  }

  @ParameterizedTest
  @CsvSource({
    "--name x, ''",
    "--driver-java-options -Da=1 --properties-file own.conf, -Da=1",
    "--driver-java-options=-Da=1 --name x, -Da=1",
    "--conf spark.driver.extraJavaOptions=-Da=1 --name x, -Da=1",
    "--properties-file own.conf, -Db=2 -Dc=3"
  })
  void aRemoteDriverGetsSparksJavaOptionsAndKeepsTheUsers(String options, String kept)
      throws IOException {
    Files.writeString(
        install.root.resolve("own.conf"),
        "# C:\\\r\nspark.driver.extraJavaOptions -Db=2 \\\r\n  -Dc=3\r\n");
    install.submit("--deploy-mode", "cluster", List.of(options.split(" ")), "--", "run").output();
    List<String> seen = arguments();
    assertThat(seen.get(seen.lastIndexOf("--driver-java-options") + 1))
        .contains("java.base/sun.nio.ch")
        .endsWith("=ALL-UNNAMED " + kept);
  }

  @Test
  void findsTheDeployModeInTheSitesDefaults() throws IOException {
    Files.writeString(
        install.root.resolve("spark-defaults.conf"), "spark.submit.deployMode\tcluster");
    install.submit("--", "run", "job.conf").env("SPARK_CONF_DIR", install.root).output();
    assertThat(arguments()).endsWith("PACKED");
  }

  @Test
  void aPropertiesFileAddsToTheSitesDefaults() throws IOException {
    Files.writeString(
        install.root.resolve("spark-defaults.conf"),
        "spark.authenticate true\nspark.executor.extraJavaOptions -Dsite\nspark.a site");
    Files.writeString(
        install.root.resolve("own.conf"), "spark.a own\nspark.executor.extraJavaOptions=-Down");
    // As spark-submit does, it reads the last such file alone.
    install.program(
        "spark-submit",
        "for a; do [ \"$b\" != --properties-file ] || f=$a; b=$a; done; cat \"$f\"");

    Properties seen = new Properties();
    seen.load(
        new StringReader(
            install
                .submit("--properties-file", "own.conf", "--", "run")
                .env("SPARK_CONF_DIR", install.root)
                .output()));

    assertThat(seen)
        .containsOnly(
            entry("spark.authenticate", "true"),
            entry("spark.a", "own"),
            entry("spark.executor.extraJavaOptions", "-Dsite -Down"));
  }

  @Test
  void aBadJobNeverReachesTheCluster() throws IOException {
    install.java("17.0.1+1", "exit 2");
    assertThat(submitToCluster().status()).isEqualTo(2);
    assertThat(install.root.resolve("arguments")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          State of driver driver-1 is FINISHED, exiting | 0 | 0 | has finished
          State of driver driver-1 is FAILED, exiting   | 0 | 1 | ended as FAILED
          State of driver driver-1 is KILLED, exiting   | 0 | 1 | ended as KILLED
          Application status for a (phase: Succeeded)   | 0 | 0 | has finished
          Application status for a (phase: Failed)      | 0 | 1 | ended as Failed
          ID a and submission ID default:b finished     | 0 | 1 | pod was deleted
          final status: SUCCEEDED                       | 0 | 0 | has finished
          final status: FAILED                          | 1 | 1 | spark-submit failed
          State of driver-1 is RUNNING                  | 0 | 0 | not known
          """)
  void reportsWhatBecameOfTheDriver(String log, int sparkStatus, int status, String message)
      throws IOException {
    install.program("spark-submit", "echo '" + log + "' >&2; exit " + sparkStatus);
    Result result = submitToCluster();
    assertThat(result.err()).contains(log, message);
    assertThat(result.status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({"25.0.3+9, 3.3.4, 1", "25.0.3+9, 3.4.2, 1", "25.0.3+9, 3.4.3, 0", "21+35, 3.3.4, 0"})
  void refusesAJavaThatSparksHadoopCannotRunOn(String java, String hadoop, int status)
      throws IOException {
    install.java(java, "");
    Path jars = Files.createDirectory(install.root.resolve("jars"));
    Files.createFile(jars.resolve("hadoop-client-api-" + hadoop + ".jar"));
    Result result = install.submit("--", "run").run();
    assertThat(result.err().contains("Set JAVA_HOME to Java 17 or 21")).isEqualTo(status == 1);
    assertThat(result.status()).isEqualTo(status);
  }

  @Test
  void explainsTheSeparator() {
    Result result = install.submit("--master", "yarn", "run", "job.conf").run();
    assertThat(result.err()).contains("put -- between");
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void namesAWrongSparkHome() {
    Result result = install.submit("--", "run").env("SPARK_HOME", install.root).run();
    assertThat(result.err()).contains("has no bin/spark-submit");
    assertThat(result.status()).isEqualTo(1);
  }

  private Result submitToCluster() {
    return install.submit("--deploy-mode", "cluster", "--", "run", "job.conf").run();
  }

  private List<String> arguments() throws IOException {
    return Files.readAllLines(install.root.resolve("arguments"));
  }
}
