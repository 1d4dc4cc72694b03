package ecdnasweep.store.fs;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A mounted folder. Hadoop's local file system would start slowly and leave .crc files. */
public record LocalStore(String root) implements Store {
  private static final String LOCK = ".ecdna-sweep.lock";
  private static final int BUFFER_BYTES = 1 << 16;

  // POSIX drops a process's lock when any of its channels to the file closes, so open only one.
  private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

  private Path path(String name) {
    return Path.of(root, name);
  }

  @Override
  public String uri() {
    return "file:" + path("").toUri().getPath().replaceFirst("(?<=.)/$", "");
  }

  @Override
  public Store child(String name) {
    return new LocalStore(path(name).toString());
  }

  @Override
  public boolean exists(String name) {
    return Files.exists(path(name));
  }

  @Override
  public boolean isFile(String name) {
    return Files.isRegularFile(path(name));
  }

  @Override
  public List<String> list(String folder) throws IOException {
    try (Stream<Path> entries = Files.list(path(folder))) {
      return entries.map(entry -> entry.getFileName().toString()).toList();
    } catch (FileSystemException e) {
      return whenAbsent(e, List.of());
    }
  }

  // A path that leads through a file has no exception class of its own.
  private <T> T whenAbsent(FileSystemException fault, T nothing) throws FileSystemException {
    boolean absent = fault instanceof NoSuchFileException || fault instanceof NotDirectoryException;
    if (absent || !Files.isDirectory(path(""))) {
      return nothing;
    }
    throw fault;
  }

  @Override
  public Optional<byte[]> read(String name) throws IOException {
    try {
      return Optional.of(Files.readAllBytes(path(name)));
    } catch (FileSystemException e) {
      return whenAbsent(e, Optional.empty());
    }
  }

  @Override
  public InputFile parquetFile(String name) {
    return new ChannelFile(path(name));
  }

  @Override
  public OutputStream create(String name) throws IOException {
    return new BufferedOutputStream(Files.newOutputStream(withParents(name)), BUFFER_BYTES);
  }

  @Override
  public void publish(String from, String to) throws IOException {
    replace(from, to);
  }

  @Override
  public void replace(String from, String to) throws IOException {
    try (FileChannel file = FileChannel.open(path(from), WRITE)) {
      // Otherwise a power cut could keep a chunk's marker and lose its rows.
      file.force(false);
    }
    Files.move(path(from), withParents(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String name) throws IOException {
    try {
      Files.deleteIfExists(path(name));
    } catch (DirectoryNotEmptyException e) {
      // What is still in it is not ours to remove.
    }
  }

  /**
   * The file lock answers at once, even for a holder that is suspended. The lease keeps out other
   * nodes where locks cover only one, as with Lustre's localflock and NFS's local_lock.
   */
  @Override
  public Optional<Closeable> lock() throws IOException {
    // The file stays for good: removing it would let two runs lock two files of one name.
    Path file = withParents(LOCK).resolveSibling("").toRealPath().resolve(LOCK);
    if (!LOCKED_HERE.add(file)) {
      return Optional.empty();
    }
    Closeable held = () -> LOCKED_HERE.remove(file);
    Optional<Closeable> lease = Optional.empty();
    try {
      FileChannel channel = FileChannel.open(file, CREATE, WRITE);
      held = inTurn(channel, held);
      if (!isLockedByAnother(channel)) {
        lease = Store.super.lock();
      }
    } finally {
      if (lease.isEmpty()) {
        held.close();
      }
    }
    return lease.isEmpty() ? lease : Optional.of(inTurn(lease.get(), held));
  }

  /** Takes the file's lock if it can. */
  private static boolean isLockedByAnother(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (IOException mountedWithoutLocks) {
      return false;
    }
  }

  private static Closeable inTurn(Closeable first, Closeable second) {
    return () -> {
      try (second) {
        first.close();
      }
    };
  }

  private Path withParents(String name) throws IOException {
    Path path = path(name);
    Path parent = path.getParent();
    // createDirectories refuses a symbolic link to a folder before Java 19.
    if (parent != null && !Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return path;
  }

  private record ChannelFile(Path path) implements InputFile {
    @Override
    public long getLength() throws IOException {
      return Files.size(path);
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      FileChannel channel = FileChannel.open(path);
      return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
        @Override
        public long getPos() throws IOException {
          return channel.position();
        }

        @Override
        public void seek(long position) throws IOException {
          channel.position(position);
        }
      };
    }
  }
}
