package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import ecdnasweep.app.Operations;
import ecdnasweep.exec.Cluster;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.NumberedTask;
import ecdnasweep.exec.Progress;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.Destination;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that earlier releases wrote open whole, with the meaning with which they were run. */
class EarlierFormatsTest {
  private static final Path STORED = Path.of("src/test/resources");

  @TempDir Path root;
  private final List<String> warnings = new ArrayList<>();
  private final Operations operations =
      new Operations(
          new DirectCluster(),
          new Progress() {
            @Override
            public void warn(String line) {
              warnings.add(line);
            }
          });

  static Stream<String> folders() {
    return Stream.of(
        "format-1/by-size",
        "format-1/by-time",
        "format-1/fit",
        "format-2/ties",
        "format-2/cosegregation",
        "format-2/events",
        "format-2/design",
        "format-2/smc");
  }

  private ResultsFolder copyOf(String name) throws IOException {
    for (String file : Results.files(STORED.resolve(name))) {
      Path copy = root.resolve(name).resolve(file);
      Files.createDirectories(copy.getParent());
      Files.copy(STORED.resolve(name).resolve(file), copy);
    }
    return ResultsFolder.at(root.resolve(name).toString());
  }

  private static Job jobFile(String name, String... settings) {
    return JobReader.readStudy(
        STORED.resolve(name + ".conf").toString(), List.of(settings), JobFiles.LOCAL);
  }

  private static String output(Object... args) {
    Cli result = Cli.run(args);
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.err()).doesNotContain("unfinished");
    return result.out();
  }

  @ParameterizedTest
  @MethodSource("folders")
  @Tag("system")
  void sqlReadsEveryStoredValue(String name) throws IOException {
    assertThat(output("sql", copyOf(name), "--file", STORED.resolve(name + ".sql"), "--format=csv"))
        .isEqualToNormalizingNewlines(Files.readString(STORED.resolve(name + ".csv")));
  }

  @ParameterizedTest
  @MethodSource("folders")
  void itsJobFileFindsItCompleteAndItHasAReport(String name) throws IOException {
    ResultsFolder folder = copyOf(name);

    assertThat(
            output(
                folder.record().identity().kind(),
                STORED.resolve(name + ".conf"),
                "--out",
                folder,
                "--report"))
        .contains("already complete", "report.html");
    assertThat(root.resolve(name).resolve("run.json"))
        .hasSameBinaryContentAs(STORED.resolve(name).resolve("run.json"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format-1/by-size",
        "format-1/by-time",
        "format-2/ties",
        "format-2/cosegregation",
        "format-2/events"
      })
  void thePageHasEveryLastMeanInItsPlace(String name) throws IOException {
    ResultsFolder folder = copyOf(name);
    Recording recording = Operations.sweepIn(folder).recording();
    Map<String, JsonNode> data = new HashMap<>();
    Matcher script =
        Pattern.compile("id=\"last/([^\"]+)\">(.*?)</script>")
            .matcher(Files.readString(Path.of(Operations.report(folder, List.of()))));
    while (script.find()) {
      data.put(script.group(1), new ObjectMapper().readTree(script.group(2)));
    }
    List<String> compared = new ArrayList<>();

    folder
        .read("moments")
        .forEach(
            (Row row) -> {
              String measure = row.get("subpopulation") + "/" + row.get("statistic");
              if (row.getDouble(SweepTables.snapshotColumn(recording.clock())) == recording.stop()
                  && row.getDouble("mean") > 0) {
                compared.add(measure);
                assertThat(data.get(measure).path("mean").path(row.getInt("point")).asDouble())
                    .as(measure)
                    .isCloseTo(row.getDouble("mean"), within(1e-5 * row.getDouble("mean")));
              }
            });

    assertThat(compared).contains("all/count", "positive/mean_copies");
  }

  @Test
  void tiesAndMixCellsKeepTheirMeaning() throws IOException {
    Point point = Operations.sweepIn(copyOf("format-2/ties")).points().get(1);

    assertThat(point.firstPhase().rates().deathRate(new int[] {1, 1})).isZero();
    assertThat(point.phases().get(1).rates().divisionRate(new int[] {0, 1})).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1/by-size", "format-1/by-time", "format-2/ties"})
  void theoryAgreesWithTheStoredRunAndLeavesItAsItWas(String name) throws IOException {
    ResultsFolder folder = copyOf(name);
    Map<String, List<String>> before = Results.of(folder);
    List<Point> points = Operations.sweepIn(folder).points();

    assertThat(operations.theory(folder).disagrees()).isFalse();

    Map<String, List<String>> tables = Results.of(folder);
    assertThat(tables.get("agreement")).isNotEmpty();
    assertThat(tables.get("moments")).isEqualTo(before.get("moments"));
    assertThat(Operations.sweepIn(folder).points()).isEqualTo(points);
  }

  @Test
  void theorySkipsThePointsOfTheOldCosegregation() throws IOException {
    ResultsFolder folder = copyOf("format-2/cosegregation");

    operations.theory(folder);

    assertThat(Results.of(folder).get("theory"))
        .isNotEmpty()
        .allMatch(row -> row.startsWith("[0,"));
    assertThat(Results.of(folder).get("theory_skipped")).anyMatch(row -> row.startsWith("[1,"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"repair", "resume", "extend"})
  void aFolderThatMustChangeIsComputedAnewWithItsMeaning(String change) throws IOException {
    ResultsFolder folder = copyOf("format-2/ties");
    Path record = root.resolve("format-2/ties/run.json");
    String size = change.equals("extend") ? "realisations=410" : "realisations=400";
    if (change.equals("repair")) {
      Files.delete(record.resolveSibling("moments/chunk-0.parquet"));
    } else if (change.equals("resume")) {
      Files.writeString(record, Files.readString(record).replaceFirst("complete", "interrupted"));
      Files.delete(record.resolveSibling("_SUCCESS"));
    }
    ResultsFolder fresh = ResultsFolder.at(root.resolve("fresh").toString());
    operations.run(
        (SweepJob) jobFile("format-2/ties", size, "grid.d_m=0", "grid.s_r=phase1.s_y"),
        fresh,
        false);

    operations.extend(jobFile("format-2/ties", size), folder);

    assertThat(Results.of(folder)).isEqualTo(Results.of(fresh));
    assertThat(folder.record().isOfOlderFormat()).isFalse();
    assertThat(String.join("\n", warnings)).contains("keeps that meaning", "computed anew");
  }

  @Test
  void theOldResultsStayUntilTheNewAreWhole() throws IOException {
    ResultsFolder folder = copyOf("format-2/smc");
    Map<String, List<String>> before = Results.of(folder);
    Cluster failing =
        new DirectCluster() {
          @Override
          public void execute(List<NumberedTask> tasks, Destination to, DoubleConsumer done)
              throws IOException {
            throw new IOException("no room");
          }
        };

    assertThatThrownBy(
            () ->
                new Operations(failing, Progress.SILENT)
                    .extend(jobFile("format-2/smc", "fit.draws=1300"), folder))
        .hasMessageContaining("no room");

    assertThat(folder.isComplete()).isTrue();
    assertThat(Results.of(folder)).isEqualTo(before);
  }

  @Test
  void theOldCosegregationIsRefusedAndNothingChanges() throws IOException {
    String name = "format-2/cosegregation";
    ResultsFolder folder = copyOf(name);
    Files.delete(root.resolve(name).resolve("joint/chunk-0.parquet"));
    List<String> files = Results.files(root);

    for (String size : List.of("realisations=40", "realisations=50")) {
      assertThatThrownBy(() -> operations.extend(jobFile(name, size), folder))
          .hasMessageContainingAll("cosegregation", "Nothing was changed");
    }
    assertThat(Results.files(root)).isEqualTo(files);
  }

  @Test
  void laterFormatIsRefusedAndLeftAsItIs() throws IOException {
    ResultsFolder folder = copyOf("format-1/by-time");
    Path record = Path.of(folder.pathOf("run.json"));
    String later =
        Files.readString(record).replace("\"format_version\": 1", "\"format_version\": 999");
    Files.writeString(record, later);

    Cli result =
        Cli.run("run", STORED.resolve("format-1/by-time.conf"), "--out", folder, "--overwrite");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("newer format");
    assertThat(record).hasContent(later);
  }
}
