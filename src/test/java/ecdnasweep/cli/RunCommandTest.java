package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import ecdnasweep.store.run.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command, on local Spark in this JVM. */
class RunCommandTest {
  private static final String SMALL = "realisations = 20, stop.cells = 50, grid.s_y = [1, 2]\n";

  @TempDir Path root;

  private Cli run(String job, String folder, Object... options) throws IOException {
    Path file = Files.writeString(root.resolve("job.conf"), job);
    List<Object> args = new ArrayList<>(List.of("run", file, "--out", root.resolve(folder)));
    args.addAll(List.of(options));
    return Cli.run(args.toArray());
  }

  private Map<String, List<String>> values(String job, String folder, Object... options)
      throws IOException {
    Cli result = run(job, folder, options);
    assertThat(result.exit()).as(result.err()).isZero();
    return Results.of(root.resolve(folder));
  }

  private Config record(String folder) {
    return ConfigFactory.parseFile(root.resolve(folder).resolve("run.json").toFile());
  }

  @Test
  void valuesAreTheSameForAnyMasterAndPartitionCount() throws IOException {
    String job =
        """
        seed = 5, realisations = 8000, stop.cells = 8000
        grid { p_y = 0.1, s_y = 2, start = [5, 5] }
        record { at = [100], joint = last }
        """;

    assertThat(values(job, "many", "--master", "local[2]", "--partitions", 7))
        .isEqualTo(values(job, "one", "--master", "local[1]", "--partitions", 1))
        .containsOnlyKeys("points", "moments", "distributions", "joint");
    assertThat(record("many").getInt("chunks")).as("the one point is split").isGreaterThan(2);
  }

  @Test
  void pointKeepsItsValuesWhenOthersJoin() throws IOException {
    String job = "seed = 5, realisations = 30, stop.time = 3, record.realisations = true\n";
    Map<String, List<String>> alone = values(job + "grid.s_y = 2", "alone");
    Map<String, List<String>> among = values(job + "grid.s_y = [1, 1.5, 2]", "among");

    assertThat(alone.get("realisations")).isNotEmpty();
    alone.forEach(
        (table, rows) ->
            assertThat(among.get(table))
                .filteredOn(row -> row.startsWith("[2, "))
                .map(row -> row.replaceFirst("2", "0"))
                .isEqualTo(rows));
  }

  @Test
  void drawnSeedIsPrintedStoredAndRepeatsTheRun() throws IOException {
    Cli first = run(SMALL, "drawn", "--quiet");
    long seed = record("drawn").getLong("seed");

    assertThat(first.err()).hasLineCount(1).contains("seed = " + seed);
    assertThat(run(SMALL, "drawn").out()).contains("already complete");
    assertThat(values(SMALL, "given", "--set", "seed=" + seed))
        .isEqualTo(Results.of(root.resolve("drawn")));
  }

  @Test
  void runJsonTellsWhatRanAndHow() throws IOException {
    run(SMALL + "seed = 9223372036854775807", "out", "--master", "local[1]");
    Config record = record("out");

    assertThat(record.root().unwrapped())
        .containsEntry("program", "ecdna-sweep")
        .containsEntry("format_version", 3)
        .containsEntry("seed", Long.MAX_VALUE)
        .containsEntry("status", "complete")
        .containsEntry("master", "local[1]")
        .containsEntry("java_version", System.getProperty("java.version"));
    assertThat(record.getString("spark_version")).matches("\\d\\.\\d+\\.\\d+");
    assertThat(record.getDouble("seconds")).isPositive();
    assertThat(record.getInt("job.realisations")).isEqualTo(20);
  }

  @Test
  void anotherJobNeedsOverwriteWhichKeepsTheUsersFiles() throws IOException {
    run(SMALL + "seed = 1", "out", "--report");
    Path notes = Files.writeString(root.resolve("out/notes.txt"), "mine");
    assertThat(root.resolve("out/report.html")).exists();
    String other = "seed = 1, realisations = 2, stop.cells = 4";

    Cli refused = run(other, "out");
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("another job", "--overwrite");
    assertThat(values(other, "out", "--overwrite").get("points")).hasSize(1);
    assertThat(notes).hasContent("mine");
    assertThat(root.resolve("out/report.html")).as("the old job's report").doesNotExist();
  }

  @Test
  void summaryShowsTheStoredMeans() throws IOException {
    // With p_y = 1, the first division turns every copy red.
    Cli result =
        run("seed = 1, realisations = 5, stop.cells = 2, grid { y0 = [0, 40], p_y = 1 }", "out");

    assertThat(result.out())
        .contains(
            """
            point  y0   free  yellow    red    mix  copies
                0   0  1.000   0.000  0.000  0.000    0.00
                1  40  0.000   0.000  1.000  0.000   40.00
            """)
        .doesNotContain("Extinction");
  }

  @Test
  void jobInWhichAllDieOutEndsWellAndSaysSo() throws IOException {
    Cli result =
        run(
            "seed = 1, realisations = 10, stop.cells = 1000, grid { d_0 = 9, d_y = [0, 9] }",
            "out");

    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.out())
        .containsPattern("Extinction: \\d+ of 20 realisations died out before 1,000 cells")
        .containsPattern("1 +9( +-){5} +0.000\n");
  }

  @Test
  void tableWithNoRowStillOpens() throws IOException {
    String job = "seed = 1, realisations = 3, stop.cells = 1000, grid { d_0 = 9, d_y = 9 }";

    assertThat(values(job, "out").get("distributions")).isEmpty();
    assertThat(
            Cli.run("sql", root.resolve("out"), "SELECT count(copies) n FROM distributions").out())
        .isEqualToNormalizingNewlines("n\n0\n");
  }

  @Test
  void badOptionsAreRefusedBeforeAnythingIsWritten() throws IOException {
    for (List<String> options :
        List.of(
            List.of("--master", "lokal"),
            List.of("--master", "local[0]"),
            List.of("--partitions", "0"),
            List.of("--partitions", "many"),
            List.of("--set", "realisatons=3"))) {
      Cli result = run(SMALL, "out", options.toArray());

      assertThat(result.exit()).as("%s", options).isEqualTo(2);
      assertThat(result.err()).doesNotContain("Exception");
      assertThat(root.resolve("out")).doesNotExist();
    }
  }

  @Test
  void folderThatCannotBeMadeIsBadInput() throws IOException {
    for (String folder : List.of("job.conf", "job.conf/below")) {
      Cli result = run(SMALL, folder);

      assertThat(result.exit()).as(result.err()).isEqualTo(2);
      assertThat(result.err()).contains("job.conf").doesNotContain("resumes");
    }
  }

  @Test
  void unknownSchemeIsBadInput() throws IOException {
    Path job = Files.writeString(root.resolve("job.conf"), SMALL);

    Cli result = Cli.run("run", job, "--out", "nosuchscheme:///x");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("no connector for nosuchscheme");
  }

  @Test
  void packedCommandNeedsNoFile() throws IOException {
    Path client = Files.createDirectory(root.resolve("client"));
    List<Path> files =
        List.of(
            Files.writeString(
                client.resolve("my job.conf"),
                "include \"base.conf\"\nseed = 3\ngrid.start.file = counts.csv"),
            Files.writeString(client.resolve("base.conf"), "stop.cells = 40, realisations = 9"),
            Files.writeString(client.resolve("counts.csv"), "copies\n3\n0\n12\n"));
    Cli.run("run", files.get(0), "--set", "s_y=[2, 3]", "--out", root.resolve("direct"));
    String word =
        Cli.run(
                "pack",
                "run",
                files.get(0),
                "--quiet",
                "--set",
                "s_y=[2, 3]",
                "--out",
                root.resolve("it's"))
            .out()
            .strip();
    for (Path file : files) {
      Files.delete(file);
    }

    assertThat(word).matches("[\\w:-]+");
    assertThat(Cli.run(word).err()).isEmpty();
    assertThat(Results.of(root.resolve("it's"))).isEqualTo(Results.of(root.resolve("direct")));
    assertThat(Cli.run(word.substring(0, word.length() - 8)).err()).contains("cut short");
  }

  @Test
  void pointThatPassesALimitIsNamedAfterTheSummaryOfTheOthers() throws IOException {
    Cli result =
        run(
            "seed = 1, realisations = 60, stop.time = 26.6, grid { y0 = 0, s_0 = [0.1, 1] }",
            "out",
            "--report");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.out()).contains("(1 of 2 points)", "report.html");
    assertThat(result.err()).contains("At point 1, a realisation grew past");
    assertThat(root.resolve("out/_SUCCESS")).exists();
  }

  @Test
  void summaryGoesByTheNamesOfArmsAndPhases() throws IOException {
    String job =
        """
        types = [myc], seed = 1, realisations = 3, stop.time = 1, record.events."MYC- Relapse".at_least = 1e6
        grid = [{ name = Control }, { name = Drug, myc.s = [1, 2], phase2 { name = "drug on", at_time = 0.5, d_0 = 1e-9 } }]
        """;

    assertThat(run(job, "out").out())
        .containsPattern("point +arm +myc_s +free +myc +copies +reached +mostly in phase")
        .containsPattern("2 +Drug +2 .* drug on")
        .containsPattern("MYC- Relapse\\s+0 +Control +1 +after 1 \\(0%\\)");
  }
}
