package ecdnasweep.store.run;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Lets storage be used where no checked exception may be thrown. */
public final class Io {
  /** What gives a value. */
  public interface Lookup<T> {
    T get() throws IOException;
  }

  /** What gives none. */
  public interface Change {
    void make() throws IOException;
  }

  private Io() {}

  public static <T> T get(Lookup<T> lookup) {
    try {
      return lookup.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void make(Change change) {
    try {
      change.make();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
