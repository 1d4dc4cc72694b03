package ecdnasweep.input.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Points;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that a job is made of. */
class JobFilesTest {
  @TempDir Path folder;
  private final List<String> opened = new ArrayList<>();

  @Test
  void namesAFileThatHoldsNoJob() throws IOException {
    assertRefused(folder.resolve("absent.conf"), "absent.conf does not exist");
    assertRefused(folder, folder + " is a folder");
    assertRefused(write("empty.conf", ""), "empty.conf: the job file is empty");
    assertRefused(write("notes.conf", "# Later\n"), "notes.conf: the job file is empty");
    assertRefused(write("book.xlsx", "PK\3\4\24\0rest"), "book.xlsx is not plain text");
    assertRefused(write("data.bin", "abc\0\1"), "data.bin is not plain text");
    assertRefused(write("huge.conf", "#".repeat((1 << 20) + 1)), "limit of 1 MB");
    assertRefused(write("endless.conf", "seed = 1"), "endless.conf: the job does not say when");
  }

  @Test
  void includesAndCountsAreBesideTheFileThatNamesThem() throws IOException {
    write("it's a \"dir\"/common/counts.csv", "k\n3\n3\n");
    write(
        "it's a \"dir\"/common/base.conf",
        "stop.cells = 5\ngrid { s_y = 2, start.file = counts.csv }");
    SweepJob job =
        read(write("it's a \"dir\"/my job.v2.conf", "include \"common/base\"\nGrid.S_Y = 3"));
    assertThat(job.name()).isEqualTo("my job.v2");
    assertThat(job.points().get(0).firstPhase().get(ParameterKind.DIVISION)).isEqualTo(3);
    assertThat(job.points().get(0).start().cells()).isEqualTo(2);
  }

  @Test
  void aBlockOfAUnionMayIncludeWhatAllShare() throws IOException {
    write("shared.conf", "p_y = 0.1");
    String text =
        "stop.cells = 5\ngrid = [{ include required(file(\"shared.conf\")), s_y = 2 }, {}]";
    assertThat(read(write("job.conf", text)).points())
        .containsExactly(Points.of(0.1, 0, 2, 1, 1, 0), Points.of(0, 0, 1, 1, 1, 0));
  }

  @Test
  void aFaultInAnIncludeNamesThatFile() throws IOException {
    write("base.conf", "\n\ngrid.p_y = 2");
    assertRefused(
        write("a.conf", "stop.cells = 5\ninclude \"base.conf\""), "base.conf:3: grid.p_y");
    assertRefused(
        write("b.conf", "\ninclude \"gone.conf\""), "b.conf:2:", "gone.conf does not exist");
    assertRefused(write("c.conf", "include \"c.conf\""), "include itself");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "include \"http://127.0.0.1/a.conf\"",
        "include url(\"file:///a.conf\")",
        "include required(url(\"http://127.0.0.1/a.conf\"))",
        "include classpath(\"reference.conf\")",
        "grid { include \"s3a://bucket/a.conf\" }",
        "grid.start.file = \"https://127.0.0.1/counts.csv\""
      })
  void fetchesNoUrl(String line) throws IOException {
    assertRefused(write("job.conf", "stop.cells = 5\n" + line), "job.conf:2:", "URL");
    assertThat(opened).isEmpty();
  }

  @Test
  void aRemoteJobFindsItsFilesBesideIt() {
    Map<String, String> bucket =
        Map.of(
            "s3a://b/my jobs/a.conf", "include \"base.conf\"\ngrid.start.file = \"n.csv\"",
            "s3a://b/my jobs/base.conf", "stop.cells = 9",
            "s3a://b/my jobs/n.csv", "k\n1\n2\n");
    JobFiles files = uri -> new ByteArrayInputStream(bucket.get(uri).getBytes(UTF_8));
    assertThat(JobReader.read("s3a://b/my jobs/a.conf", List.of(), files).points())
        .extracting(point -> point.start().cells())
        .containsExactly(2L);
  }

  @Test
  void theCountsArePartOfTheResolvedJob() throws IOException {
    Path file = write("job.conf", "stop.cells = 9, grid.start.file = n.csv");
    write("n.csv", "k\n1\n2\n");
    SweepJob job = read(file);
    write("n.csv", "k\r\n2\r\n1\r\n");
    assertThat(read(file).resolved()).isEqualTo(job.resolved());
    Path changed = write("n.csv", "k\n1\n3\n");
    assertThat(read(file).resolved()).isNotEqualTo(job.resolved());
    Files.delete(changed);
    assertThat(Jobs.readBack(job).points()).isEqualTo(job.points());
  }

  @Test
  void everyExampleReadsBackAsItself() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("jobs"))) {
      List<Path> examples = files.filter(file -> file.toString().endsWith(".conf")).toList();
      assertThat(examples).isNotEmpty();
      for (Path example : examples) {
        // A prediction needs the results of its fit.
        if (Files.readString(example).lines().anyMatch(line -> line.startsWith("posterior"))) {
          continue;
        }
        Job study = JobReader.readStudy(example.toString(), List.of(), JobFiles.LOCAL);
        assertThat(Jobs.readBack(study).resolved()).isEqualTo(study.resolved());
      }
    }
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private SweepJob read(Path file) {
    return JobReader.read(
        file.toString(),
        List.of(),
        uri -> {
          opened.add(uri);
          throw new IOException("not expected");
        });
  }

  private void assertRefused(Path file, String... parts) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
  }
}
