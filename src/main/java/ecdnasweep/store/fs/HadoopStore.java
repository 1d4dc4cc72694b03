package ecdnasweep.store.fs;

import ecdnasweep.model.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.hdfs.HdfsConfiguration;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.jspecify.annotations.Nullable;

/**
 * A folder on any Hadoop file system. It asks little of {@code rename}, which on an object store is
 * a copy and a delete, and which never writes over a file: only that the new name shows a whole
 * file or none.
 */
public final class HadoopStore implements Store {
  private static final long serialVersionUID = 1;

  /** Holds a file's new content while the old one is removed. */
  private static final String NEXT = ".next";

  private final String root;
  private final HashMap<String, String> settings = new HashMap<>();
  private transient @Nullable FileSystem fileSystem;

  public HadoopStore(String root, Iterable<Map.Entry<String, String>> settings) {
    try {
      this.root = new Path(root).toString();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(root + " is not a URI such as s3a://bucket/folder.", e);
    }
    // A Configuration reads hdfs-site.xml, which defines name services, only once this has run.
    HdfsConfiguration.init();
    settings.forEach(entry -> this.settings.put(entry.getKey(), entry.getValue()));
  }

  private synchronized FileSystem fileSystem() throws IOException {
    if (fileSystem == null) {
      Configuration configuration = new Configuration(false);
      settings.forEach(configuration::set);
      try {
        fileSystem = path("").getFileSystem(configuration);
      } catch (UnsupportedFileSystemException e) {
        throw noConnector(e);
      } catch (RuntimeException e) {
        if (e.getCause() instanceof ClassNotFoundException) {
          throw noConnector(e);
        }
        throw new IOException(e.getMessage(), e);
      }
    }
    return fileSystem;
  }

  private BadInputException noConnector(Exception cause) {
    return new BadInputException(
        "%s: there is no connector for %s: on the class path. Check the spelling (for S3, write s3a://),"
                .formatted(root, path("").toUri().getScheme())
            + " or add its jars to ECDNA_CLASSPATH. PySpark has none for S3: set ECDNA_SPARK_JARS to"
            + " the package's lib/spark, which has.",
        cause);
  }

  private Path path(String name) {
    return new Path(name.isEmpty() ? root : root + "/" + name);
  }

  @Override
  public String uri() {
    return root;
  }

  @Override
  public Store child(String name) {
    return new HadoopStore(path(name).toString(), settings.entrySet());
  }

  @Override
  public boolean exists(String name) throws IOException {
    return fileSystem().exists(path(name));
  }

  @Override
  public boolean isFile(String name) throws IOException {
    try {
      return fileSystem().getFileStatus(path(name)).isFile();
    } catch (FileNotFoundException e) {
      return false;
    }
  }

  @Override
  public List<String> list(String folder) throws IOException {
    try {
      Path listed = fileSystem().makeQualified(path(folder));
      return Arrays.stream(fileSystem().listStatus(listed))
          // A file lists as itself.
          .filter(entry -> entry.getPath().depth() > listed.depth())
          .map(entry -> entry.getPath().getName())
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  InputStream open(String name) throws IOException {
    return fileSystem().open(path(name));
  }

  @Override
  public Optional<byte[]> read(String name) throws IOException {
    // A replace may be under way, or may end between the first two tries.
    for (String candidate : List.of(name, name + NEXT, name)) {
      try (InputStream in = open(candidate)) {
        return Optional.of(in.readAllBytes());
      } catch (FileNotFoundException e) {
        // Try the next.
      }
    }
    return Optional.empty();
  }

  @Override
  public InputFile parquetFile(String name) throws IOException {
    return HadoopInputFile.fromPath(path(name), fileSystem().getConf());
  }

  @Override
  public OutputStream create(String name) throws IOException {
    return fileSystem().create(path(name), true);
  }

  @Override
  public void publish(String from, String to) throws IOException {
    if (!rename(from, to)) {
      if (!isFile(to)) {
        throw new IOException("Could not move " + path(from) + " to " + path(to));
      }
      delete(from);
    }
  }

  @Override
  public void replace(String from, String to) throws IOException {
    String next = to + NEXT;
    if (exists(to)) {
      delete(next);
    } else if (exists(next)) {
      // Finish a replace that was killed: its file is the only copy.
      publish(next, to);
    }
    publish(from, next);
    delete(to);
    publish(next, to);
  }

  private boolean rename(String from, String to) throws IOException {
    fileSystem().mkdirs(path(to).getParent());
    try {
      return fileSystem().rename(path(from), path(to));
    } catch (FileAlreadyExistsException e) {
      // HDFS returns false here, while S3A throws.
      return false;
    }
  }

  @Override
  public void delete(String name) throws IOException {
    try {
      fileSystem().delete(path(name), false);
    } catch (IOException e) {
      // File systems do not agree on the exception for a folder that is not empty.
      if (list(name).isEmpty()) {
        throw e;
      }
    }
  }

  /** S3A removes a whole folder with one request for 250 files, and a single file with three. */
  @Override
  public void deleteAll(String folder, List<String> files) throws IOException {
    Set<String> doomed = Set.copyOf(files);
    if (files.size() > 1
        && list(folder).stream().allMatch(name -> doomed.contains(folder + "/" + name))) {
      fileSystem().delete(path(folder), true);
    } else {
      Store.super.deleteAll(folder, files);
    }
  }
}
