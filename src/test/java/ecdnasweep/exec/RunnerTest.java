package ecdnasweep.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.Store;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.FolderWriter;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.store.run.Step;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run may and may not do to a folder. */
class RunnerTest {
  private static final RunIdentity JOB = ToyWork.identity("a", 10, false);
  private static final RunIdentity OTHER = ToyWork.identity("b", 20, false);
  private static final List<Table> ADDED = List.of(ToyWork.table("posterior"));

  private final Runner runner = new Runner(new DirectCluster(), Progress.SILENT);
  @TempDir Path path;
  private ResultsFolder folder;

  @BeforeEach
  void name() {
    folder = ResultsFolder.at(path.toString());
  }

  @Test
  void finishedFolderHoldsItsTablesAndNoWorkFiles() throws IOException {
    runner.run(folder, JOB, false, ToyWork.of(2));

    assertThat(Results.of(folder))
        .isEqualTo(Map.of("points", ToyWork.rows(2, 10), "joint", List.of()));
    assertThat(Results.files(path))
        .containsExactly(
            ".ecdna-sweep.lock",
            "_SUCCESS",
            "_checksums/run.csv",
            "joint/chunk-0.parquet",
            "points/chunk-0.parquet",
            "points/chunk-1.parquet",
            "points/chunk-2.parquet",
            "run.json");
    assertThat(path.toFile().list()).hasSize(6);
  }

  @Test
  void completeRunIsLeftAsItIs() throws IOException {
    runner.run(folder, JOB, false, ToyWork.of(2));
    String record = Files.readString(path.resolve("run.json"));

    assertThat(runner.run(folder, JOB, false, ToyWork.failingAt(2, 0)).alreadyComplete()).isTrue();
    assertThat(path.resolve("run.json")).hasContent(record);
  }

  @Test
  void failureIsRecordedAndResumeSkipsStoredChunks() {
    failHalfWay(JOB);
    assertThat(folder.record().status()).isEqualTo(Status.FAILED);
    assertThat(folder.record().state().error()).isEqualTo("the disk is on fire");
    assertThat(path.resolve("_SUCCESS")).doesNotExist();

    runner.run(folder, JOB, false, ToyWork.failingAt(4, 0));

    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(4, 10));
    assertThat(folder.record().state().error()).isNull();
  }

  @Test
  void interruptWhileAFileIsWrittenIsNoFailure() {
    ToyWork work = new ToyWork(2, task -> Thread.currentThread().interrupt());

    assertThatThrownBy(() -> runner.run(folder, JOB, false, work))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.record().status()).isEqualTo(Status.INTERRUPTED);
  }

  @Test
  void failureOfAnExtensionIsToldOnce() {
    runner.run(folder, JOB, false, ToyWork.of(2));
    RunIdentity stored = folder.record().identity();

    assertThatThrownBy(() -> runner.replace(folder, stored, OTHER, ToyWork.failingAt(4, 2)))
        .hasMessageContaining(folder + " has stopped: the disk is on fire. Its")
        .hasMessageNotContaining("_staged");
  }

  @Test
  void resumeKeepsTheSeedThatWasDrawn() {
    failHalfWay(ToyWork.identity("a", 10, true));

    runner.run(folder, ToyWork.identity("a", 99, true), false, ToyWork.of(4));

    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(4, 10));
  }

  @Test
  void resumeWithOtherStreamsComputesAnewAndKeepsTheOldUntilThen() throws IOException {
    failHalfWay(JOB);
    List<String> before = Results.files(path);
    ToyWork failing = new ToyWork(2, 4, "points", ToyWork.failingAt(4, 0).onRun());

    assertThatThrownBy(() -> runner.run(folder, JOB, false, failing))
        .hasMessageContaining("on fire");
    assertThat(Results.files(path)).containsAll(before);

    runner.run(folder, JOB, false, new ToyWork(2, 4, "points", task -> {}));
    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(4, 10));
    assertThat(folder.record().plan().streamVersion()).isEqualTo(2);
  }

  @Test
  void resumeWithOtherChunksMixesNoneOfThem() {
    failHalfWay(JOB);
    runner.run(folder, JOB, false, ToyWork.of(5));
    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(5, 10));
  }

  @Test
  void anotherJobOrSeedIsRefused() {
    runner.run(folder, JOB, false, ToyWork.of(2));

    assertRefused(OTHER, false, ToyWork.of(2), "--overwrite");
    assertRefused(ToyWork.identity("a", 11, false), false, ToyWork.of(2), "seed 10, not 11");
    assertThat(folder.isComplete()).isTrue();
  }

  @Test
  void overwriteRemovesAllOfOursAndNothingOfTheUsers() throws IOException {
    List<String> own =
        List.of(
            "notes.txt", "report.html", "points/mine.parquet", "_tmp/x", "_done/y", "plots/a.png");
    runner.run(folder, JOB, false, ToyWork.of(5));
    runner.add(folder, "extra", ADDED, addition(1, -1));
    for (String name : own) {
      put(name);
    }

    runner.run(folder, OTHER, true, ToyWork.of(2));

    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(2, 20));
    assertThat(path.resolve("posterior")).doesNotExist();
    own.forEach(name -> assertThat(path.resolve(name)).hasContent("mine"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.json", "points/chunk-0.parquet", "joint", "_SUCCESS", "_done/0"})
  void filesOfTheUsersWithOurNamesAreNeverReplaced(String name) throws IOException {
    put(name);

    assertRefused(JOB, true, ToyWork.of(2), "another folder");
    assertThat(Results.files(path)).containsExactly(name);
    assertThat(path.resolve(name)).hasContent("mine");
  }

  @Test
  void overwriteKeepsOldResultsIfSparkDoesNotStart() {
    runner.run(folder, JOB, false, ToyWork.of(2));
    Cluster broken =
        new DirectCluster() {
          @Override
          public Site start() {
            throw new IllegalStateException("no master");
          }
        };

    assertThatThrownBy(
            () -> new Runner(broken, Progress.SILENT).run(folder, OTHER, true, ToyWork.of(2)))
        .hasMessage("no master");
    assertThat(folder.isComplete()).isTrue();
    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(2, 10));
  }

  @Test
  void retryOfASubmissionThatOverwritesResumes() {
    runner.run(folder, OTHER, false, ToyWork.of(2));
    Runner submitted = new Runner(new DirectCluster(), Progress.SILENT, "application_1");
    assertThatThrownBy(() -> submitted.run(folder, JOB, true, ToyWork.failingAt(4, 2)))
        .hasMessageContaining("on fire");

    submitted.run(folder, JOB, true, ToyWork.failingAt(4, 0));

    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(4, 10));
    assertThatThrownBy(
            () ->
                new Runner(new DirectCluster(), Progress.SILENT, "application_2")
                    .run(folder, JOB, true, ToyWork.failingAt(4, 0)))
        .hasMessageContaining("on fire");
  }

  @ParameterizedTest
  @ValueSource(strings = {"_partials/1.bin", "points/chunk-1.parquet", "_done/1"})
  void resumeRedoesAChunkThatWasDamagedMeanwhile(String name) throws IOException {
    failHalfWay(JOB);
    Files.write(path.resolve(name), new byte[] {99});

    runner.run(folder, JOB, false, ToyWork.failingAt(4, 0));

    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(4, 10));
  }

  @Test
  void secondWriterIsRefused() throws IOException {
    FolderWriter first = FolderWriter.lock(folder, Step.RUN);
    assertRefused(JOB, true, ToyWork.of(2), "Another run is writing");
    first.close();

    assertThat(runner.run(folder, JOB, false, ToyWork.of(2)).record().status())
        .isEqualTo(Status.COMPLETE);
  }

  @Test
  void overwriteRemovesAllOfAnExtensionThatWasKilled() throws IOException {
    runner.run(folder, JOB, false, ToyWork.of(2));
    RunIdentity stored = folder.record().identity();
    assertThatThrownBy(() -> runner.replace(folder, stored, OTHER, ToyWork.failingAt(4, 2)))
        .hasMessageContaining("on fire");
    Store staged = folder.child("_staged").store();
    Closeable lease = staged.lock().orElseThrow();
    Path claim = path.resolve("_staged/_lease").resolve(staged.list("_lease").get(0));
    String ofEndedProcess = Files.readString(claim).replaceFirst(" \\d+ ", " 999999999 ");
    lease.close();
    Files.createDirectories(claim.getParent());
    Files.writeString(claim, ofEndedProcess);

    runner.run(folder, OTHER, true, ToyWork.of(2));

    assertThat(path.resolve("_staged")).doesNotExist();
    assertThat(runner.run(folder, OTHER, false, ToyWork.of(2)).alreadyComplete()).isTrue();
  }

  @Test
  void additionResumesIsKeptAndIsRedoneByAnotherVersion() {
    runner.run(folder, JOB, false, ToyWork.of(2));
    assertThatThrownBy(() -> runner.add(folder, "extra", ADDED, addition(1, 2)))
        .isInstanceOf(UncheckedIOException.class);
    assertThat(folder.isComplete()).isTrue();
    assertThat(folder.has("posterior")).isFalse();

    assertThat(runner.add(folder, "extra", ADDED, addition(1, 0)).alreadyComplete()).isFalse();
    assertThat(runner.add(folder, "extra", ADDED, addition(1, 2)).alreadyComplete()).isTrue();
    assertThat(runner.add(folder, "extra", ADDED, addition(2, -1)).alreadyComplete()).isFalse();
    assertThat(Results.of(folder).get("posterior")).hasSize(4);
  }

  private static ToyWork addition(int version, int failing) {
    return new ToyWork(version, 3, "posterior", ToyWork.failingAt(3, failing).onRun());
  }

  private void failHalfWay(RunIdentity job) {
    assertThatThrownBy(() -> runner.run(folder, job, false, ToyWork.failingAt(4, 2)))
        .hasMessageContainingAll("the disk is on fire", "resumes");
  }

  private void assertRefused(RunIdentity job, boolean overwrite, Work work, String reason) {
    assertThatThrownBy(() -> runner.run(folder, job, overwrite, work))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  private void put(String name) throws IOException {
    Files.createDirectories(path.resolve(name).getParent());
    Files.writeString(path.resolve(name), "mine");
  }
}
