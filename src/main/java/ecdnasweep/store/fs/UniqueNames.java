package ecdnasweep.store.fs;

import java.util.UUID;
import java.util.regex.Pattern;

/** Names that no other process, attempt or person picks. */
public final class UniqueNames {
  private static final Pattern UNIQUE = Pattern.compile("ecdna-[0-9a-f-]{36}");

  private UniqueNames() {}

  public static String next() {
    return "ecdna-" + UUID.randomUUID();
  }

  public static boolean matches(String fileName) {
    return UNIQUE.matcher(fileName).matches();
  }
}
