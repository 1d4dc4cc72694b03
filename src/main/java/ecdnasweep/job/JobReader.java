package ecdnasweep.job;

import java.util.List;

/** Reads jobs. Every fault is a {@link ecdnasweep.model.BadInputException}. */
public final class JobReader {
  private JobReader() {}

  /** Reads the sweep at a path or URI; each setting is a {@code KEY=VALUE} that overrides it. */
  public static Job read(String location, List<String> settings, JobFiles files) {
    throw new UnsupportedOperationException("not written yet");
  }

  /** Reads a sweep from its text; the files that it names are relative to the working folder. */
  public static Job parse(String name, String text, List<String> settings, JobFiles files) {
    throw new UnsupportedOperationException("not written yet");
  }

  /** Reads {@link Job#resolved} back, and opens no file. */
  public static Job fromResolved(String name, String resolved, long seed) {
    throw new UnsupportedOperationException("not written yet");
  }
}
