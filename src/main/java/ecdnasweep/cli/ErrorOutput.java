package ecdnasweep.cli;

import ecdnasweep.store.run.Program;
import java.io.PrintWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/**
 * Standard error for a command that another program calls. The line that reports a failure is kept
 * back, for the exception that this caller expects.
 */
final class ErrorOutput extends PrintWriter {
  private static final String FAILURE = Program.NAME + ": ";

  /** Whether the caller draws the progress, from {@link #progress}. */
  final boolean watched;

  /** Null while no task runs. */
  volatile @Nullable ProgressReading progress;

  private volatile String failure = "";

  ErrorOutput(Writer rest, boolean watched) {
    super(rest, true);
    this.watched = watched;
  }

  String failure() {
    return failure;
  }

  @Override
  public void println(String line) {
    if (line.startsWith(FAILURE)) {
      failure = line.substring(FAILURE.length());
    } else {
      super.println(line);
    }
  }
}
