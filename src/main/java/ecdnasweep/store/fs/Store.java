package ecdnasweep.store.fs;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.io.InputFile;

/** The files under one folder. Names are relative to it, with slashes; "" is the folder itself. */
public interface Store extends Serializable {

  /** The absolute URI, unescaped, as Hadoop's {@code Path} takes it. */
  String uri();

  Store child(String name);

  boolean exists(String name) throws IOException;

  boolean isFile(String name) throws IOException;

  /** The names within a folder; none if there is no such folder. */
  List<String> list(String folder) throws IOException;

  /** Empty if there is no such file. */
  Optional<byte[]> read(String name) throws IOException;

  InputFile parquetFile(String name) throws IOException;

  /** Makes the parent folders, and writes over any file of that name. */
  OutputStream create(String name) throws IOException;

  default void write(String name, byte[] content) throws IOException {
    try (OutputStream out = create(name)) {
      out.write(content);
    }
  }

  /**
   * Moves a finished file to its place. If another attempt has put one there, either may stay: they
   * hold the same values.
   */
  void publish(String from, String to) throws IOException;

  /** Moves a file over another. After a kill, {@link #read} gives the old content or the new. */
  void replace(String from, String to) throws IOException;

  /** Removes a file or an empty folder, if that is what has this name. */
  void delete(String name) throws IOException;

  /** Removes these files of a folder, and then the folder if it is empty. */
  default void deleteAll(String folder, List<String> files) throws IOException {
    for (String file : files) {
      delete(file);
    }
    delete(folder);
  }

  /**
   * Keeps other writers out until the result is closed or this process dies.
   *
   * @return empty if another writer is at work
   */
  default Optional<Closeable> lock() throws IOException {
    return Lease.take(this, Lease.PATIENCE);
  }
}
