package ecdnasweep.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.exec.CutWork;
import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Runner;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.UniqueNames;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.Step;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.sweep.SweepWork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of damage to each table is named, and is repaired with no other file touched. */
class DamageTest {

  private static final SweepJob JOB =
      Jobs.sweep(
          "seed = 1, realisations = 3, stop.cells = 30, record { at = [10], joint = last, realisations = true }, grid { y0 = 3, p_y = [0, 0.1, 0.2] }");

  @TempDir static Path whole;
  @TempDir Path path;
  private final List<String> warnings = new ArrayList<>();
  private final Progress progress =
      new Progress() {
        @Override
        public void warn(String line) {
          warnings.add(line);
        }
      };
  private final Operations operations = new Operations(new DirectCluster(), progress);
  private ResultsFolder folder;

  @BeforeAll
  static void run() {
    SweepWork work = new SweepWork(JOB);
    ResultsFolder folder = ResultsFolder.at(whole.toString());
    new Runner(new DirectCluster(), Progress.SILENT)
        .run(folder, work.identity(), false, new CutWork(work, 1e-9));
    new Operations(new DirectCluster(), Progress.SILENT).theory(folder);
  }

  @BeforeEach
  void copy() throws IOException {
    for (String file : Results.files(whole)) {
      Files.createDirectories(path.resolve(file).getParent());
      Files.copy(whole.resolve(file), path.resolve(file));
    }
    folder = ResultsFolder.at(path.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "moments, flip, false",
    "points, empty, false",
    "joint, delete, false",
    "realisations, halve, false",
    "distributions, swap, false",
    "theory, delete, false",
    "theory_skipped, flip, false",
    "moments, flip, true",
    "points, delete, true",
    "distributions, delete, true",
    "realisations, delete, true",
    "joint, empty, true",
    "agreement, delete, true",
    "theory, halve, true"
  })
  void damagedFileIsNamedAndRepairedAlone(String table, String harm, boolean released)
      throws IOException {
    if (released) {
      Results.asReleased(path);
    }
    String name = table + "/" + folder.files(table).get(0);
    Map<String, Object> before = identities();
    harm(path.resolve(name), harm);

    assertThatThrownBy(() -> Operations.report(folder, List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name);
    assertThatThrownBy(() -> Operations.sql(folder, "from " + table, warnings::add))
        .hasMessageContaining(name);
    if (!Table.names(SweepTables.of(JOB)).contains(table)) {
      operations.theory(folder);
    } else {
      assertThatThrownBy(() -> operations.theory(folder)).hasMessageContainingAll(name, "`run`");
      operations.run(JOB, folder, false);
    }

    assertThat(warnings).singleElement().asString().contains(name);
    assertThat(path.resolve(name)).hasSameBinaryContentAs(whole.resolve(name));
    before.remove(name);
    assertThat(identities()).containsAllEntriesOf(before).hasSize(before.size() + 1);
    assertThat(new Inspection(folder, any -> true).damage()).isEmpty();
  }

  private static void harm(Path file, String harm) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    switch (harm) {
      case "delete" -> Files.delete(file);
      case "empty" -> Files.write(file, new byte[0]);
      case "halve" -> Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
      case "swap" -> {
        try (Stream<Path> siblings = Files.list(file.getParent())) {
          Files.copy(
              siblings.filter(other -> !other.equals(file)).findAny().orElseThrow(),
              file,
              StandardCopyOption.REPLACE_EXISTING);
        }
      }
      default -> {
        // Within the first page, after the magic word and the page's header.
        bytes[27] ^= 1;
        Files.write(file, bytes);
      }
    }
  }

  /** What changes when a table's file is written anew. */
  private Map<String, Object> identities() throws IOException {
    Map<String, Object> files = new HashMap<>();
    for (String name : Results.files(path)) {
      if (name.endsWith(".parquet")) {
        files.put(
            name,
            Files.readAttributes(path.resolve(name), BasicFileAttributes.class).lastModifiedTime());
      }
    }
    return files;
  }

  @Test
  void everyFlippedBitOfAFileIsFound() throws IOException {
    Path file = path.resolve("points").resolve(folder.files("points").get(0));
    byte[] bytes = Files.readAllBytes(file);
    for (int at = 0; at < bytes.length; at += 37) {
      byte[] harmed = bytes.clone();
      harmed[at] ^= (byte) (1 << at % 8);
      Files.write(file, harmed);
      assertThat(new Inspection(folder, table -> true).damage(Step.RUN)).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "chunk-0 (1).parquet, false",
    "chunk-0 (1).parquet, true",
    "chunk-900.parquet, false",
    "chunk-900.parquet, true"
  })
  void usersCopyIsNamedAndNeverRemoved(String name, boolean released) throws IOException {
    if (released) {
      Results.asReleased(path);
    }
    Path copy =
        Files.copy(
            path.resolve("moments").resolve(folder.files("moments").get(0)),
            path.resolve("moments").resolve(name));
    Files.writeString(path.resolve("moments/.DS_Store"), "harmless");
    Files.delete(path.resolve("points").resolve(folder.files("points").get(0)));

    assertThatThrownBy(() -> operations.run(JOB, folder, false)).hasMessageContaining(name);
    assertThatThrownBy(() -> Operations.requireSound(folder, table -> true))
        .hasMessageContaining(name);

    Files.delete(copy);
    assertThat(operations.run(JOB, folder, false).alreadyComplete()).isTrue();
    assertThat(Results.of(folder)).isEqualTo(Results.of(whole));
  }

  @Test
  void lostListIsNamedAndWrittenAgain() throws IOException {
    Files.delete(path.resolve("_checksums/run.csv"));
    assertThatThrownBy(() -> Operations.report(folder, List.of()))
        .hasMessageContaining("_checksums/run.csv is missing");
    operations.run(JOB, folder, false);
    assertThat(new Inspection(folder, table -> true).damage()).isEmpty();
  }

  @Test
  void folderThatAnotherVersionCutIsRepairedAndKeepsItsTheory() throws IOException {
    Path record = path.resolve("run.json");
    Files.writeString(
        record, Files.readString(record).replaceFirst("\"fingerprint\": \"", "$0other"));
    Files.delete(path.resolve("moments").resolve(folder.files("moments").get(0)));

    operations.run(JOB, folder, false);

    assertThat(Results.of(folder)).isEqualTo(Results.of(whole));
    assertThat(new Inspection(folder, table -> true).damage()).isEmpty();
  }

  @Test
  void reportRemovesWhatAKilledOneLeft() throws IOException {
    Path left = Files.writeString(path.resolve("." + UniqueNames.next()), "<html");
    Operations.report(folder, List.of());
    assertThat(left).doesNotExist();
  }
}
