package ecdnasweep.store.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A lock that needs only files, and so holds across machines on any store. A writer puts down a
 * claim, and holds the lease if it then sees no other. It keeps rewriting the claim, so one that
 * stays the same belongs to a dead process. No clocks are compared. A holder that stalls and loses
 * the lease is stopped when it next stores.
 */
public final class Lease implements Closeable {
  /** How long a claim must stay the same before it is removed. */
  static final Duration PATIENCE = Duration.ofSeconds(15);

  private static final String CLAIMS = "_lease";
  private static final int BEATS_PER_PATIENCE = 10;
  private static final String MACHINE = machine();

  private final Store store;
  private final String claim = CLAIMS + "/" + UniqueNames.next();
  private final long beatMillis;
  private volatile boolean released;
  private long beats;

  private Lease(Store store, Duration patience) {
    this.store = store;
    this.beatMillis = patience.toMillis() / BEATS_PER_PATIENCE;
  }

  /** Empty if another writer is alive. */
  public static Optional<Closeable> take(Store store, Duration patience) throws IOException {
    Lease lease = new Lease(store, patience);
    while (lease.outwaitOtherClaims()) {
      lease.beat();
      if (lease.claims().equals(List.of(lease.claim))) {
        Thread heart = new Thread(lease::beatUntilReleased, "ecdna-sweep-lease");
        heart.setDaemon(true);
        heart.start();
        return Optional.of(lease);
      }
      // Two claimed at once. Both step back, for different times.
      store.delete(lease.claim);
      sleep(ThreadLocalRandom.current().nextLong(lease.beatMillis));
    }
    return Optional.empty();
  }

  /** Removes the claims of dead writers; false as soon as one shows life. */
  private boolean outwaitOtherClaims() throws IOException {
    Map<String, String> watched = new HashMap<>();
    for (int look = 0; look <= BEATS_PER_PATIENCE; look++) {
      boolean waiting = false;
      for (String other : claims()) {
        String content = new String(store.read(other).orElse(new byte[0]), UTF_8);
        if (!watched.computeIfAbsent(other, name -> content).equals(content)) {
          return false;
        }
        if (isOfEndedProcessHere(content)) {
          store.delete(other);
        } else {
          waiting = true;
        }
      }
      if (!waiting) {
        return true;
      }
      sleep(beatMillis);
    }
    for (String stale : watched.keySet()) {
      store.delete(stale);
    }
    return true;
  }

  private List<String> claims() throws IOException {
    return store.list(CLAIMS).stream()
        .filter(UniqueNames::matches)
        .map(name -> CLAIMS + "/" + name)
        .toList();
  }

  private synchronized void beat() throws IOException {
    if (!released) {
      beats++;
      String content = MACHINE + " " + ProcessHandle.current().pid() + " " + beats + "\n";
      store.write(claim, content.getBytes(UTF_8));
    }
  }

  private void beatUntilReleased() {
    while (!released && !Thread.currentThread().isInterrupted()) {
      try {
        sleep(beatMillis);
        beat();
      } catch (IOException e) {
        // The next beat may get through, and the run's own writes report a lasting fault.
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    released = true;
    store.delete(claim);
    store.delete(CLAIMS);
  }

  /** Spares a resume on the same machine the wait. */
  private static boolean isOfEndedProcessHere(String content) {
    String[] words = content.split(" ", -1);
    return words.length == 3
        && words[0].equals(MACHINE)
        && words[1].matches("\\d{1,18}")
        && ProcessHandle.of(Long.parseLong(words[1])).isEmpty();
  }

  /** Names the processes that this one can see. Host names repeat across containers. */
  private static String machine() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip()
          + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"))
          + Integer.toHexString(System.getProperty("user.name").hashCode());
    } catch (IOException notLinux) {
      return UniqueNames.next();
    }
  }

  private static void sleep(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for the folder");
    }
  }
}
