package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleCommandTest {
  @TempDir Path folder;

  @Test
  void everyJobIsListedAndComesWithTheFilesThatItReads() throws IOException {
    String list = Cli.run("example").out();
    assertThat(list).containsPattern("\nquickstart +How do switching .* one cell\\?\n");
    try (Stream<Path> files = Files.list(Path.of("jobs"))) {
      for (Path job : files.filter(file -> file.toString().endsWith(".conf")).toList()) {
        String name = job.getFileName().toString().replace(".conf", "");
        Path copies = folder.resolve(name);

        assertThat(list).containsPattern("(?m)^" + name + " +\\S");
        assertThat(Cli.run("example", name, copies).out()).contains(copies + "/" + name + ".conf");
        for (String data : quotedFiles(job)) {
          assertThat(copies.resolve(data)).hasSameBinaryContentAs(job.resolveSibling(data));
        }
      }
    }
  }

  private static List<String> quotedFiles(Path job) throws IOException {
    Pattern quoted = Pattern.compile("(?<=\")[^\"\\s]+\\.(csv|tsv|xlsx)(?=\")");
    String withoutComments = Files.readString(job).replaceAll("#.*", "");
    return quoted.matcher(withoutComments).results().map(MatchResult::group).toList();
  }

  @Test
  void aCopyIsTheSameJob() {
    Cli.run("example", "fit.conf", folder);

    assertThat(folder.toFile().list()).contains("fit.conf", "synthetic-counts.csv");
    assertThat(folder.resolve("fit.conf")).content().doesNotContain("jobs/", "bin/");
    assertThat(Cli.run("check", folder.resolve("fit.conf")).out())
        .isNotEmpty()
        .isEqualTo(Cli.run("check", "jobs/fit.conf").out());
  }

  @Test
  void aFileThatTheUserHasChangedStaysAndNothingIsWritten() throws IOException {
    assertThat(Cli.run("example", "fit", folder).exit()).isZero();
    assertThat(Cli.run("example", "fit", folder).exit()).isZero();
    Files.delete(folder.resolve("fit.conf"));
    Path mine = Files.writeString(folder.resolve("synthetic-counts.csv"), "mine");

    Cli again = Cli.run("example", "fit", folder);

    assertThat(again.exit()).isEqualTo(2);
    assertThat(again.err()).contains(mine.toString());
    assertThat(mine).hasContent("mine");
    assertThat(folder.resolve("fit.conf")).doesNotExist();
  }

  @Test
  void anUnknownNameGetsTheKnownOnes() {
    Cli result = Cli.run("example", "../pom.xml", folder);

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("quickstart");
    assertThat(folder).isEmptyDirectory();
  }
}
