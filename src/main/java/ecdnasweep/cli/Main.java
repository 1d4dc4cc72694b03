package ecdnasweep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.exec.Failures;
import ecdnasweep.exec.spark.HostedDriver;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.Program;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the launchers and of spark-submit. */
@Command(
    name = Program.NAME,
    description =
        "Simulates ecDNA in growing tumours, over a grid of parameters, and fits it to data.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      ExampleCommand.class,
      CheckCommand.class,
      RunCommand.class,
      FitCommand.class,
      FitPowerCommand.class,
      ReportCommand.class,
      SqlCommand.class,
      TheoryCommand.class,
      PaperCommand.class,
      PackCommand.class,
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  ecdna-sweep example quickstart",
      "  ecdna-sweep run quickstart.conf --report",
      "  ecdna-sweep check quickstart.conf --set realisations=100000",
      "  ecdna-sweep sql results/quickstart 'SELECT * FROM points'",
      "  ecdna-sweep run --help",
      "",
      "Exit status: 0 done, 2 bad input or a point given up, 1 anything else."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    if (HostedDriver.join()) {
      executeInHost(args);
      return;
    }
    StandardOutput out = new StandardOutput();
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    int status = execute(new PrintWriter(out, true, UTF_8), err, args);
    if (out.fault().isPresent()) {
      err.println(Program.NAME + ": cannot write the output: " + out.fault().get());
      status = ExitCode.SOFTWARE;
    }
    if (status != ExitCode.OK) {
      System.exit(status);
    }
  }

  // An exit would end the host, and only an exception's message reaches whoever submitted the job.
  private static void executeInHost(String[] args) {
    ErrorOutput err = new ErrorOutput(new OutputStreamWriter(System.err, UTF_8), false);
    if (execute(new PrintWriter(System.out, true, UTF_8), err, args) != ExitCode.OK) {
      throw new IllegalStateException(err.failure());
    }
  }

  /** Runs a command in this JVM, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      SparkDefaults.load();
      CommandLine commands = commandLine().setOut(out).setErr(err);
      if (args.length == 0) {
        commands.usage(err);
        return ExitCode.USAGE;
      }
      return commands.execute(
          args[0].equals("help") ? helpFor(args) : PackedArguments.unpack(args));
    } catch (RuntimeException | Error e) {
      return explain(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static String[] helpFor(String[] args) {
    return args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"};
  }

  static CommandLine commandLine() {
    CommandLine commands = new CommandLine(new Main());
    commands.getCommandSpec().version(Program.NAME + " " + Program.version());
    Objects.requireNonNull(commands.getSubcommands().get(PackCommand.NAME))
        .setStopAtPositional(true);
    return commands
        // A path may begin with @.
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler((e, args) -> explainUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> explain(e, command.getErr()));
  }

  private static int explainUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    if (mistake instanceof UnmatchedArgumentException unknown && command.getParent() == null) {
      err.printf(
          "%s: '%s' is not a command. The commands are: %s.%n",
          Program.NAME, unknown.getUnmatched().get(0), visibleCommands(command));
    } else {
      err.println(Program.NAME + ": " + mistake.getMessage());
      UnmatchedArgumentException.printSuggestions(mistake, err);
    }
    err.println("See " + command.getCommandSpec().qualifiedName() + " --help");
    return ExitCode.USAGE;
  }

  private static String visibleCommands(CommandLine root) {
    return String.join(", ", root.getHelp().subcommands().keySet());
  }

  static int explain(Throwable failure, PrintWriter err) {
    if (!Failures.isShuttingDown()) {
      err.println(Program.NAME + ": " + Failures.describe(failure));
      if (System.getenv("ECDNA_TRACE") != null) {
        failure.printStackTrace(err);
      }
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException) {
        return ExitCode.USAGE;
      }
    }
    return ExitCode.SOFTWARE;
  }
}
