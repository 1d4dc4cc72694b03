package ecdnasweep.store.fs;

import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import java.io.FileNotFoundException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * A mock of S3A over a local folder: a file shows only when it is closed, and a rename is a copy
 * and a delete that refuses to write over a file. It can be made to die, or to fill up.
 */
public final class ObjectStore extends RawLocalFileSystem {
  private static final AtomicLong changesLeft = new AtomicLong(Long.MAX_VALUE);

  /** Calls of {@code delete} within the folder of markers. */
  public static final AtomicLong MARKER_DELETES = new AtomicLong();

  private static volatile long capacity = Long.MAX_VALUE;
  private static volatile java.nio.file.Path measured = java.nio.file.Path.of("");

  public static ResultsFolder folder(java.nio.file.Path local) {
    return Results.at(
        "mock://" + local, Map.of("fs.mock.impl", ObjectStore.class.getName()).entrySet());
  }

  /** From then on nothing changes any more, as if the process had been killed. */
  public static void dieAfter(long changes) {
    changesLeft.set(changes);
  }

  public static boolean hasDied() {
    return changesLeft.get() < 0;
  }

  public static void limit(java.nio.file.Path folder, long bytes) {
    measured = folder;
    capacity = bytes;
  }

  public static void heal() {
    changesLeft.set(Long.MAX_VALUE);
    capacity = Long.MAX_VALUE;
  }

  private static void change() throws IOException {
    if (changesLeft.decrementAndGet() < 0) {
      throw new IOException("killed");
    }
  }

  private static void requireRoom(long growth) throws IOException {
    if (capacity < Long.MAX_VALUE && growth > 0) {
      try (Stream<java.nio.file.Path> files = Files.walk(measured)) {
        long used = files.filter(Files::isRegularFile).mapToLong(f -> f.toFile().length()).sum();
        if (used + growth > capacity) {
          throw new IOException("No space left on device");
        }
      }
    }
  }

  @Override
  public URI getUri() {
    return URI.create("mock:///");
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    java.io.File file = pathToFile(path);
    if (!file.exists()) {
      throw new FileNotFoundException(path.toString());
    }
    return new FileStatus(file.length(), file.isDirectory(), 1, 1 << 20, 0, makeQualified(path));
  }

  @Override
  public boolean mkdirs(Path path) throws IOException {
    Files.createDirectories(pathToFile(path).toPath());
    return true;
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short replicas, long block, Progressable progress) {
    java.io.ByteArrayOutputStream content = new java.io.ByteArrayOutputStream();
    return new FSDataOutputStream(
        new FilterOutputStream(content) {
          private boolean closed;

          @Override
          public void close() throws IOException {
            if (!closed) {
              closed = true;
              requireRoom(content.size() - pathToFile(path).length());
              put(path, content.toByteArray());
            }
          }
        },
        null);
  }

  private void put(Path path, byte[] content) throws IOException {
    change();
    mkdirs(path.getParent());
    java.nio.file.Path upload = Files.write(Files.createTempFile("upload", ""), content);
    // A PUT never hides the old object, as REPLACE_EXISTING does for a moment.
    Files.move(upload, pathToFile(path).toPath(), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (exists(to)) {
      throw new FileAlreadyExistsException(to.toString());
    }
    put(to, Files.readAllBytes(pathToFile(from).toPath()));
    return delete(from, false);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    MARKER_DELETES.addAndGet(path.toString().contains("/_done") ? 1 : 0);
    if (recursive || pathToFile(path).isFile()) {
      change();
    }
    return super.delete(path, recursive);
  }
}
