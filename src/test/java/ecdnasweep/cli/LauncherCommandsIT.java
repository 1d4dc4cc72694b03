package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own can show. */
class LauncherCommandsIT {
  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--help",
        "check jobs/quickstart.conf",
        "pack run jobs/quickstart.conf",
        "run jobs/quickstart.conf --set realisatons=1"
      })
  void loadsNoSparkOrHadoop(String words) throws IOException {
    Path log = root.resolve("classes");
    Command.launcher(List.of(words.split(" ", -1)))
        .env("ECDNA_CDS", "off")
        .env("ECDNA_JAVA_OPTS", "-Xlog:class+load:file=" + log)
        .run();

    assertThat(Files.readAllLines(log))
        .anyMatch(line -> line.contains("ecdnasweep.cli.RunCommand"))
        .noneMatch(line -> line.matches(".* (org\\.apache\\.(spark|hadoop|parquet)|scala)\\..*"));
  }

  @Test
  void runIsQuietAndLeavesOnlyItsResults() throws IOException {
    Files.writeString(root.resolve("my job.conf"), "seed = 1, realisations = 2, stop.cells = 4");

    Command.Result result =
        Command.launcher("run", "my job.conf", "--quiet").env("ECDNA_CDS", "off").in(root).run();

    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("sql 'results/my job' \"SELECT");
    assertThat(root.toFile().list()).containsExactlyInAnyOrder("my job.conf", "results");
    assertThat(root.resolve("results/my job/_SUCCESS")).exists();
  }

  @Test
  @Tag("system")
  void everyCommandTakesAccentsAndQuotesUnderAnyLocale() {
    // The shell makes the names, so that this JVM's own locale does not matter.
    String script =
        """
        set -e
        name=$(printf 'd\\303\\251j\\303\\240 "vu" l'"'"'\\303\\251t\\303\\251 [1]')
        mkdir "$name"
        echo 'seed = 1, realisations = 2, stop.cells = 4' >"$name/$name.conf"
        echo 'SHOW TABLES; SELECT count(*) AS stored FROM points' >"$name/$name.sql"
        "$0" check "$name/$name.conf"
        "$0" run "$name/$name.conf" --report >summary
        "$0" theory "results/$name"
        "$0" report "results/$name"
        "$0" sql "results/$name" --file "$name/$name.sql" --format csv
        eval "$(sed -n 's/^Try: //p' summary)"
        """;

    String out =
        Command.of("bash", "-c", script, Path.of("bin/ecdna-sweep").toAbsolutePath())
            .env("LC_ALL", "C")
            .brief()
            .in(root)
            .output();

    assertThat(out).contains("stored\n1\n", "agreement", "ci_high");
    assertThat(root.resolve("spark-warehouse")).doesNotExist();
  }

  @Test
  @Tag("system")
  void hundredThousandPointsNeedOneGigabyteAndFewFiles() throws IOException {
    Path job =
        Files.writeString(
            root.resolve("wide.conf"),
            """
            seed = 1, realisations = 2, stop.cells = 64
            grid { p_y = { from = 0, to = 1, count = 1000 }, s_y = { from = 1, to = 3, count = 100 } }
            """);
    Path out = root.resolve("out");

    Command.launcher("run", job, "--out", out)
        .env("ECDNA_JAVA_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1")
        .output();

    ResultsFolder folder = ResultsFolder.at(out.toString());
    BitSet seen = new BitSet();
    folder.read(SweepTables.POINTS).columns("point").forEach(row -> seen.flip(row.getInt("point")));
    assertThat(seen.cardinality()).isEqualTo(100_000);
    assertThat(folder.record().plan().chunks()).isLessThan(200);
    assertThat(Results.files(out)).hasSizeLessThan(600);
  }
}
