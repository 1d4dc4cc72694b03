package ecdnasweep.store.fs;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;

/** Files that Hadoop reaches. Its classes load only when one is opened. */
public final class RemoteFiles {
  private static final Pattern SCHEME = Pattern.compile("(?i)(?!file:)[a-z][a-z0-9+.-]+:/");

  private RemoteFiles() {}

  /** Whether this is a URI with a scheme other than {@code file}. */
  public static boolean isRemote(String location) {
    return SCHEME.matcher(location).lookingAt();
  }

  /** From now on, this thread reaches URIs with a running Spark's Hadoop settings. */
  public static void useOnThisThread(Iterable<Map.Entry<String, String>> settings) {
    HadoopStore.HOSTS_SETTINGS.set(settings);
  }

  public static InputStream open(String uri) throws IOException {
    return HadoopStore.open(uri);
  }
}
