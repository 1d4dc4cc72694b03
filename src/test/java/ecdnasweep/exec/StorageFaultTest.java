package ecdnasweep.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.store.fs.ObjectStore;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Destination;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.fs.FileUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every row exactly once, on a store whose rename is not atomic. */
class StorageFaultTest {
  private static final RunIdentity JOB = ToyWork.identity("a", 10, false);
  private static final RunIdentity OLD = ToyWork.identity("old", 30, false);

  private final Runner runner = new Runner(new DirectCluster(), Progress.SILENT);
  @TempDir Path root;

  @AfterEach
  void heal() {
    ObjectStore.heal();
  }

  @Tag("system")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void killAfterAnyChangeLeavesFolderThatResumes(boolean overwriting) {
    int changes = 0;
    for (boolean killed = true; killed; changes++) {
      Path path = root.resolve("killed-" + changes);
      ResultsFolder folder = ObjectStore.folder(path);
      if (overwriting) {
        runner.run(folder, OLD, false, ToyWork.of(3));
      }
      killed = isKilledAfter(changes, () -> runner.run(folder, JOB, overwriting, ToyWork.of(2)));
      // As if the dead driver's lease had expired.
      FileUtil.fullyDelete(path.resolve("_lease").toFile());
      boolean stillOld = overwriting && folder.record().identity().seed() == OLD.seed();
      if (path.resolve("_SUCCESS").toFile().exists()) {
        assertThat(Results.of(folder).get("points"))
            .isEqualTo(stillOld ? ToyWork.rows(3, 30) : ToyWork.rows(2, 10));
      }

      runner.run(folder, JOB, stillOld, ToyWork.of(2));

      assertThat(folder.isComplete()).isTrue();
      assertThat(Results.of(folder).get("points"))
          .as("after %d changes", changes)
          .isEqualTo(ToyWork.rows(2, 10));
    }
    assertThat(changes).isGreaterThan(40);
  }

  @Test
  @Tag("system")
  void killAtAnyMomentOfAnExtensionLosesNothing() {
    RunIdentity larger = ToyWork.identity("larger", 10, false);
    int disagreements = 0;
    int changes = 0;
    for (boolean killed = true; killed; changes++) {
      Path path = root.resolve("killed-" + changes);
      ResultsFolder folder = ObjectStore.folder(path);
      runner.run(ResultsFolder.at(path.toString()), JOB, false, ToyWork.of(1));
      killed = isKilledAfter(changes, () -> extend(folder, larger, ToyWork.of(2)));
      FileUtil.fullyDelete(path.resolve("_lease").toFile());
      FileUtil.fullyDelete(path.resolve("_staged/_lease").toFile());

      boolean whole = folder.isComplete();
      disagreements +=
          (folder.record().status() == Status.COMPLETE)
                  != path.resolve("_SUCCESS").toFile().exists()
              ? 1
              : 0;
      if (whole) {
        boolean extended = larger.isAnsweredBy(folder.record().identity());
        assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(extended ? 2 : 1, 10));
      }
      // If the old results are gone, the new ones need no more computing.
      extend(folder, larger, whole ? ToyWork.of(2) : ToyWork.failingAt(2, 0));

      assertThat(Results.of(folder).get("points"))
          .as("after %d changes", changes)
          .isEqualTo(ToyWork.rows(2, 10));
      assertThat(folder.isComplete()).isTrue();
      assertThat(new Inspection(folder, table -> true).damage()).isEmpty();
      assertThat(path.resolve("_staged"))
          .as(() -> Arrays.toString(path.resolve("_staged").toFile().list()))
          .doesNotExist();
    }
    assertThat(changes).isGreaterThan(80);
    assertThat(disagreements)
        .as("only within the two saves, whose renames are two changes each here")
        .isLessThanOrEqualTo(6);
  }

  @Test
  @Tag("system")
  void killWhileAnotherVersionRedoesAnAdditionLeavesTheRunWhole() {
    List<Table> added = List.of(ToyWork.table("extra"));
    ToyWork newer = new ToyWork(2, 1, "extra", task -> {});
    int changes = 0;
    for (boolean killed = true; killed; changes++) {
      Path path = root.resolve("killed-" + changes);
      ResultsFolder local = ResultsFolder.at(path.toString());
      runner.run(local, JOB, false, ToyWork.of(1));
      runner.add(local, "extra", added, new ToyWork(1, 2, "extra", task -> {}));
      ResultsFolder folder = ObjectStore.folder(path);
      killed = isKilledAfter(changes, () -> runner.add(folder, "extra", added, newer));
      FileUtil.fullyDelete(path.resolve("_lease").toFile());
      assertThat(folder.isComplete()).isTrue();
      assertThat(new Inspection(folder, table -> true).damage()).isEmpty();

      runner.add(folder, "extra", added, newer);

      assertThat(Results.of(folder).get("extra"))
          .as("after %d changes", changes)
          .isEqualTo(ToyWork.rows(1, 10));
    }
    assertThat(changes).isGreaterThan(40);
  }

  private void extend(ResultsFolder folder, RunIdentity larger, Work work) {
    runner.finishMoveIn(folder);
    RunIdentity stored = folder.record().identity();
    if (larger.isAnsweredBy(stored)) {
      runner.run(folder, larger, false, work);
    } else {
      runner.replace(folder, stored, larger, work);
    }
  }

  private static boolean isKilledAfter(int changes, Runnable run) {
    ObjectStore.dieAfter(changes);
    try {
      run.run();
    } catch (UncheckedIOException e) {
      assertThat(e).hasMessageContaining("killed");
    }
    boolean killed = ObjectStore.hasDied();
    ObjectStore.heal();
    return killed;
  }

  @Test
  void markersAreRemovedTogether() {
    ObjectStore.MARKER_DELETES.set(0);

    runner.run(ObjectStore.folder(root), JOB, false, ToyWork.of(20));

    assertThat(root.resolve("_done")).doesNotExist();
    assertThat(ObjectStore.MARKER_DELETES).hasValueBetween(1, 3);
  }

  @Test
  void fullDiskIsRecordedAndLosesNothing() {
    ResultsFolder folder = ObjectStore.folder(root);
    ObjectStore.limit(root, 70_000);

    assertThatThrownBy(() -> runner.run(folder, JOB, false, ToyWork.of(12)))
        .hasMessageContainingAll("No space left on device", "resumes");
    assertThat(folder.record().status()).isEqualTo(Status.FAILED);
    assertThat(Results.storedChunks(root)).isPositive();

    ObjectStore.heal();
    runner.run(folder, JOB, false, ToyWork.failingAt(12, 0));
    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(12, 10));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twoAttemptsThatBothFinishStoreEachRowOnce(boolean onObjectStore) {
    ResultsFolder folder =
        onObjectStore ? ObjectStore.folder(root) : ResultsFolder.at(root.toString());

    new Runner(new TwiceEngine(), Progress.SILENT).run(folder, JOB, false, ToyWork.of(3));

    assertThat(Results.of(folder).get("points")).isEqualTo(ToyWork.rows(3, 10));
    assertThat(root.resolve("_tmp")).doesNotExist();
  }

  /** As under speculation: a second attempt starts and ends while the first is still at work. */
  private static final class TwiceEngine extends DirectCluster {
    @Override
    public void execute(List<NumberedTask> tasks, Destination destination, DoubleConsumer done)
        throws IOException {
      for (NumberedTask task : tasks) {
        new NumberedTask(task.id(), new Overtaken(task, destination)).runInto(destination, done);
      }
    }
  }

  private record Overtaken(NumberedTask same, Destination destination) implements Task {
    @Override
    public double seconds() {
      return same.seconds();
    }

    @Override
    public void run(TaskOutput out) throws IOException {
      same.task().run(out);
      same.runInto(destination, seconds -> {});
    }
  }
}
