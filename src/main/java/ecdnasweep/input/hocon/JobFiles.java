package ecdnasweep.input.hocon;

import java.io.IOException;
import java.io.InputStream;

/** Opens the files of a job that are named by a URI. Plain paths are read from the local disk. */
@FunctionalInterface
public interface JobFiles {

  /** For jobs whose files are all on the local disk. */
  JobFiles LOCAL =
      uri -> {
        throw new IOException("only local files can be read here");
      };

  /**
   * Opens a URI such as {@code s3a://bucket/my job.conf}, which is not percent-encoded.
   *
   * @throws java.io.FileNotFoundException if there is no such file
   */
  InputStream open(String uri) throws IOException;
}
