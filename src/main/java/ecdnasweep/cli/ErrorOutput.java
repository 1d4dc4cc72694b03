package ecdnasweep.cli;

import ecdnasweep.store.run.Program;
import java.io.PrintWriter;
import java.io.Writer;

/**
 * Standard error for a command that another program calls. The line that reports a failure is kept
 * back, for the exception that this caller expects.
 */
class ErrorOutput extends PrintWriter {
  private static final String FAILURE = Program.NAME + ": ";

  private volatile String failure = "";

  ErrorOutput(Writer rest) {
    super(rest, true);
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
