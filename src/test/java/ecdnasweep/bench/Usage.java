package ecdnasweep.bench;

import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Result;
import java.util.List;

/** Seconds that a process took. Its CPU time is user plus system, over all threads and children. */
record Usage(double wall, double cpu) {
  /** Bash's own timer is the one that Linux and macOS share. It reports on the saved output. */
  private static final String TIMER =
      "TIMEFORMAT='%3R %3U %3S'; { time \"$@\" >/dev/null 2>&3; } 3>&2 2>&1";

  /** The command that {@link #of} runs. */
  static Command timed(Object... words) {
    return Command.of("bash", "-c", TIMER, "timer", List.of(words));
  }

  static Usage of(Command timed) {
    Result result = timed.run();
    if (result.status() != 0) {
      throw new IllegalStateException("A program failed: " + result.err().strip());
    }
    String[] seconds = result.out().strip().replace(',', '.').split(" ", -1);
    return new Usage(
        Double.parseDouble(seconds[0]),
        Double.parseDouble(seconds[1]) + Double.parseDouble(seconds[2]));
  }

  /** What each further unit of work costs: start-up and compilation cancel. */
  static Usage marginal(Usage shortRun, Usage longRun, double furtherUnits) {
    if (longRun.cpu <= shortRun.cpu || longRun.wall <= shortRun.wall) {
      throw new IllegalStateException(
          "The long run took no longer than the short one. Raise --seconds, and keep the machine"
              + " idle.");
    }
    return new Usage(
        (longRun.wall - shortRun.wall) / furtherUnits, (longRun.cpu - shortRun.cpu) / furtherUnits);
  }
}
