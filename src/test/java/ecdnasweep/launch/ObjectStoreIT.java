package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Result;
import ecdnasweep.testing.Command.Running;
import ecdnasweep.theory.TheoryTables;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
final class ObjectStoreIT {
  private static final String ROOT = "s3a://" + S3Server.BUCKET + "/";

  @TempDir static Path folder;
  private static S3Server store;
  private static final Configuration hadoop = new Configuration();

  @BeforeAll
  static void startStore() throws IOException {
    store = new S3Server(Files.createDirectory(folder.resolve("store")));
    store.awaitBucket();
    store.hadoopSettings().forEach(hadoop::set);
    writeSparkDefaults(folder, store.hadoopSettings());
  }

  @AfterAll
  static void stopStore() {
    if (store != null) {
      store.close();
    }
  }

  @Test
  void aKilledRunResumesToTheValuesOfAnUnbrokenOne() throws IOException {
    Path job =
        Files.writeString(
            folder.resolve("long.conf"),
            """
            seed = 3, realisations = 1000, stop.cells = 10000
            grid { s_y = { from = 1.1, to = 3, count = 8 }, p_y = 0.1, start = [10, 10] }
            """);
    Path unbroken = folder.resolve("unbroken");
    Command.launcher("run", job, "--out", unbroken).output();
    String out = ROOT + "killed run";
    ResultsFolder results = Results.at(out, hadoop);

    try (Running run = launcher("run", job, "--out", out, "--master", "local[1]").start()) {
      run.awaitThat("a chunk is stored", () -> !files(out + "/_done").isEmpty());
    }
    assertThat(results.isComplete()).isFalse();
    String chunk =
        "/moments/chunk-" + files(out + "/_done").keySet().iterator().next() + ".parquet";
    Map<String, Long> stored = files(out + chunk);

    launcher("run", job, "--out", out).output();
    assertThat(results.isComplete()).isTrue();
    assertThat(Results.of(results)).isNotEmpty().isEqualTo(Results.of(unbroken));
    assertThat(files(out + chunk))
        .as("a stored chunk is not made again")
        .hasSize(1)
        .isEqualTo(stored);
  }

  @Test
  void everyCommandWorksOnTheStoreAndSparesTheUsersFiles() throws IOException {
    String job = ROOT + "jobs/small.conf";
    String out = ROOT + "small";
    write(job, "include \"grid.conf\"\nseed = 1, realisations = 50, stop.cells = 100");
    write(ROOT + "jobs/grid.conf", "grid.p_y = [0, 0.1]");
    launcher("run", job, "--out", out).output();
    write(out + "/notes.txt", "mine");

    Result other = launcher("run", job, "--out", out, "--set", "grid.s_y=[1,2]").run();
    assertThat(other.err()).contains("--overwrite");
    assertThat(other.status()).isEqualTo(2);

    launcher("run", job, "--out", out, "--set", "grid.s_y=[1,2]", "--overwrite").output();
    launcher("theory", out).output();
    launcher("report", out).output();
    assertThat(Results.at(out, hadoop).has(TheoryTables.AGREEMENT)).isTrue();
    assertThat(files(out)).containsKeys("notes.txt", "report.html", "_SUCCESS");
    String csv = launcher("sql", out, "SELECT count(*) n FROM points", "--format", "csv").output();
    assertThat(csv.lines()).isEqualTo(List.of("n", "4"));
  }

  @Test
  void theEnvironmentCanNameTheStore(@TempDir Path conf) throws IOException {
    Map<String, String> settings = new HashMap<>(store.hadoopSettings());
    Map<String, String> variables =
        Map.of(
            "AWS_ENDPOINT_URL", settings.remove("fs.s3a.endpoint"),
            "AWS_ACCESS_KEY_ID", settings.remove("fs.s3a.access.key"),
            "AWS_SECRET_ACCESS_KEY", settings.remove("fs.s3a.secret.key"));
    // Were the variable ignored, this keeps the requests from Amazon: they would fail on loopback.
    Files.writeString(
        conf.resolve("core-site.xml"),
        """
        <configuration><property>
          <name>fs.s3a.endpoint</name><value>%s/no-such-bucket</value>
        </property></configuration>"""
            .formatted(variables.get("AWS_ENDPOINT_URL")));
    writeSparkDefaults(conf, settings);
    Path job = Files.writeString(conf.resolve("job.conf"), "realisations = 4, stop.cells = 16");
    String out = ROOT + "environment";

    Command run = launcher("run", job, "--out", out);
    variables.forEach(run::env);
    run.env("ECDNA_CONF", conf).env("HADOOP_CONF_DIR", conf).output();

    assertThat(Results.at(out, hadoop).isComplete()).isTrue();
  }

  private static void writeSparkDefaults(Path conf, Map<String, String> settings)
      throws IOException {
    Files.write(
        conf.resolve("spark-defaults.conf"),
        settings.entrySet().stream()
            .map(setting -> "spark.hadoop." + setting.getKey() + " " + setting.getValue())
            .toList());
  }

  private static Command launcher(Object... arguments) {
    return Command.launcher(arguments)
        .unset("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_SESSION_TOKEN")
        .env("ECDNA_CONF", folder);
  }

  private static void write(String uri, String text) throws IOException {
    var path = new org.apache.hadoop.fs.Path(uri);
    try (var stream = path.getFileSystem(hadoop).create(path)) {
      stream.writeBytes(text);
    }
  }

  /** The time of change of each file at this URI, by name. */
  private static Map<String, Long> files(String uri) {
    var path = new org.apache.hadoop.fs.Path(uri);
    Map<String, Long> times = new TreeMap<>();
    try {
      FileSystem system = path.getFileSystem(hadoop);
      for (FileStatus file : system.listStatus(path)) {
        times.put(file.getPath().getName(), file.getModificationTime());
      }
    } catch (FileNotFoundException notYet) {
      return Map.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return times;
  }
}
