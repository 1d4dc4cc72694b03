package ecdnasweep.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The program behind {@code bin/ecdna-bench}. */
@Command(
    name = "ecdna-bench",
    description = "Measures the whole program against its speed targets. Keep the machine idle.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  ecdna-bench --peer ~/bin/ecdna-evo",
      "  ecdna-bench --rounds 1 growth startup",
      "  ecdna-bench jmh [options of JMH]      the kernel alone"
    })
public final class Bench implements Callable<Integer> {
  @Option(
      names = "--peer",
      paramLabel = "PATH",
      description = "The binary of ecdna-evo 0.26. Without it, the floor loop and the plain twin.")
  @Nullable Path peer;

  @Option(
      names = "--baseline",
      paramLabel = "DIR",
      description =
          "A clone of an earlier version with its tests compiled, for the row `baseline`.")
  @Nullable Path baseline;

  @Option(
      names = "--seconds",
      defaultValue = "20",
      description = "CPU seconds of simulation in a long run (default: ${DEFAULT-VALUE}).")
  double seconds;

  @Option(
      names = "--rounds",
      defaultValue = "3",
      description = "Times to measure each row. The median counts (default: ${DEFAULT-VALUE}).")
  int rounds;

  @Parameters(paramLabel = "ROW", description = "Any of ${COMPLETION-CANDIDATES}; by default all.")
  List<BenchRow> rows = List.of(BenchRow.values());

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Spec CommandSpec spec;

  public static void main(String[] args) {
    System.exit(new CommandLine(new Bench()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    if (peer != null && !(Files.isRegularFile(peer) && Files.isExecutable(peer))) {
      throw new ParameterException(spec.commandLine(), peer + " is not a program.");
    }
    if (baseline != null && !Files.isExecutable(baseline.resolve("bin/ecdna-sweep"))) {
      throw new ParameterException(spec.commandLine(), baseline + " has no bin/ecdna-sweep.");
    }
    if (!(seconds >= 1 && seconds <= 100)) {
      throw new ParameterException(spec.commandLine(), "--seconds must be from 1 to 100.");
    }
    if (rounds < 1) {
      throw new ParameterException(spec.commandLine(), "--rounds must be at least 1.");
    }
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "%d cores, %s on %s, Java %s.%n",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        System.getProperty("java.version"));
    out.println("ns: CPU time for a division or death. docs/development.md has the method.");
    try (BenchFolder scratch = new BenchFolder()) {
      Path home = Path.of(System.getProperty("ecdnasweep.home"));
      new WholeProgram(home, scratch, seconds).prepare();
      if (baseline != null) {
        new WholeProgram(baseline.toAbsolutePath(), scratch, seconds).prepare();
      }
      // The peer has no start-up or compiler to drown out, so its runs can be shorter.
      Peer rival = peer == null ? null : new Peer(peer.toAbsolutePath(), scratch, seconds / 2);
      Scoreboard board = new Scoreboard(out);
      for (BenchRow row : rows) {
        try {
          for (int round = 0; round < rounds; round++) {
            // Both sides of a ratio are timed anew, since a machine's speed drifts.
            WholeProgram ours = new WholeProgram(home, scratch, seconds);
            WholeProgram earlier =
                baseline == null
                    ? null
                    : new WholeProgram(baseline.toAbsolutePath(), scratch, seconds);
            row.measure.accept(new Measurements(ours, rival, earlier, scratch, board));
          }
          board.print();
        } catch (IllegalStateException e) {
          board.notMeasured(row, e.getMessage());
        }
      }
      board.summarise();
      return board.isComplete() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
  }
}
