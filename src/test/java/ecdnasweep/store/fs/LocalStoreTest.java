package ecdnasweep.store.fs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalStoreTest {
  @TempDir Path folder;

  @Test
  void aWriterWhoseFileLockIsNotSeenHereStillKeepsUsOut() throws IOException {
    Store store = new LocalStore(folder.toString());
    Closeable onAnotherNode = Lease.take(store, Duration.ofMillis(200)).orElseThrow();

    assertThat(store.lock()).isEmpty();
    onAnotherNode.close();

    Closeable ours = store.lock().orElseThrow();
    assertThat(store.list("_lease")).as("the claim that other nodes see").hasSize(1);
    assertThat(store.lock()).isEmpty();
    ours.close();
    assertThat(store.list("")).containsExactly(".ecdna-sweep.lock");
  }
}
