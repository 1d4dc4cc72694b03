package ecdnasweep.store.run;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Lets storage be used where no checked exception may be thrown. */
final class Io {
  interface Lookup<T> {
    T get() throws IOException;
  }

  private Io() {}

  static <T> T get(Lookup<T> lookup) {
    try {
      return lookup.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
