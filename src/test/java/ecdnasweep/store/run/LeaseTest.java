package ecdnasweep.store.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.model.ValueType;
import ecdnasweep.store.fs.Lease;
import ecdnasweep.store.fs.ObjectStore;
import ecdnasweep.store.fs.Store;
import ecdnasweep.store.fs.UniqueNames;
import ecdnasweep.store.parquet.Table;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaseTest {
  @TempDir Path folder;

  @Test
  void livingHolderKeepsOthersOutUntilItLetsGo() throws IOException {
    Store store = ObjectStore.folder(folder).store();
    Closeable held = Lease.take(store, Duration.ofMillis(200)).orElseThrow();

    assertThat(Lease.take(store, Duration.ofSeconds(3))).isEmpty();
    held.close();
    Lease.take(store, Duration.ofSeconds(3)).orElseThrow().close();
    assertThat(Results.files(folder)).isEmpty();
  }

  @Test
  void claimOfDeadDriverOnAnotherMachineExpires() throws IOException {
    Store store = ObjectStore.folder(folder).store();
    store.write("_lease/" + UniqueNames.next(), "elsewhere 1 1\n".getBytes(UTF_8));

    Optional<Closeable> taken = Lease.take(store, Duration.ofMillis(100));

    assertThat(taken).isPresent();
    taken.get().close();
    assertThat(Results.files(folder)).isEmpty();
  }

  @Test
  void taskOfDisplacedDriverStoresNothing() throws IOException {
    ResultsFolder results = ObjectStore.folder(folder);
    Destination old =
        new Destination(
            Scratch.replaceAll(results),
            Step.RUN,
            List.of(Table.named("points").with(ValueType.INT, "point")),
            false);
    try (ChunkFiles files = new ChunkFiles(old, 0)) {
      files.writer("points").putInt(1).endRow();
      Scratch.replaceAll(results);

      assertThatThrownBy(files::commit).hasMessageContaining("another run has taken it over");
    }
    assertThat(Results.files(folder)).singleElement().asString().endsWith("/owner");
  }
}
