package ecdnasweep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.exec.Failures;
import ecdnasweep.exec.spark.HostedDriver;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.Program;
import ecdnasweep.text.Words;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the launchers and of spark-submit. */
@Command(
    name = Program.NAME,
    description =
        "Simulates ecDNA in growing tumours, over a grid of parameters, and fits it to data.",
    // The commands take over what they do not set themselves.
    scope = ScopeType.INHERIT,
    sortOptions = false,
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

  /** Null if nobody watches the progress, which then goes to the log. */
  final ProgressBar.@Nullable Display display;

  private Main(ProgressBar.@Nullable Display display) {
    this.display = display;
  }

  public static void main(String[] args) {
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    if (HostedDriver.join()) {
      try {
        call(new PrintWriter(System.out, true, UTF_8), err, null, args);
        return;
      } catch (RuntimeException | Error e) {
        // An exit would end the host, and only an exception's message reaches the submitter.
        throw new IllegalStateException(explain(e, err));
      }
    }
    StandardOutput out = new StandardOutput();
    int status = execute(new PrintWriter(out, true, UTF_8), err, args);
    if (out.fault != null) {
      err.println(Program.NAME + ": cannot write the output: " + out.fault);
      status = ExitCode.SOFTWARE;
    }
    if (status != ExitCode.OK) {
      System.exit(status);
    }
  }

  /** Runs a command in this JVM, prints its failure, and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      if (args.length == 0) {
        commandLine(null).usage(err);
        return ExitCode.USAGE;
      }
      // The launchers say whether standard error is a terminal.
      boolean terminal = Boolean.getBoolean("ecdnasweep.terminal");
      call(out, err, terminal ? ProgressBar.onTerminal(err) : null, args);
      return ExitCode.OK;
    } catch (RuntimeException | Error e) {
      if (!Failures.isShuttingDown()) {
        err.println(Program.NAME + ": " + explain(e, err));
      }
      return statusOf(e);
    } finally {
      err.flush();
    }
  }

  /** Runs a command, and throws its failure. */
  static void call(
      PrintWriter out, PrintWriter err, ProgressBar.@Nullable Display display, String... args) {
    SparkDefaults.load();
    CommandLine commands = commandLine(display).setOut(out).setErr(err);
    String[] words = args.length > 0 && args[0].equals("help") ? helpFor(args) : args;
    try {
      new RunLast().execute(commands.parseArgs(PackCommand.unpack(words)));
    } catch (ParameterException mistake) {
      throw new BadInputException(explainUsage(mistake), mistake);
    } finally {
      out.flush();
    }
  }

  private static String[] helpFor(String[] args) {
    return args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"};
  }

  static CommandLine commandLine(ProgressBar.@Nullable Display display) {
    CommandLine commands = new CommandLine(new Main(display));
    commands.getCommandSpec().version(Program.NAME + " " + Program.version());
    Objects.requireNonNull(commands.getSubcommands().get(PackCommand.NAME))
        .setStopAtPositional(true);
    return commands
        // A path may begin with @.
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100);
  }

  private static String explainUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    StringWriter text = new StringWriter();
    PrintWriter lines = new PrintWriter(text);
    if (mistake instanceof UnmatchedArgumentException unknown && command.getParent() == null) {
      lines.printf(
          "'%s' is not a command. The commands are: %s.%n",
          unknown.getUnmatched().get(0), Words.list(command.getHelp().subcommands().keySet()));
    } else {
      lines.println(mistake.getMessage());
      UnmatchedArgumentException.printSuggestions(mistake, lines);
    }
    return text + "See " + command.getCommandSpec().qualifiedName() + " --help";
  }

  /** The failure in words. Its stack trace is printed only for those who ask. */
  static String explain(Throwable failure, PrintWriter err) {
    if (System.getenv("ECDNA_TRACE") != null) {
      failure.printStackTrace(err);
    }
    return Failures.describe(failure);
  }

  static int statusOf(Throwable failure) {
    boolean badInput = ExceptionUtils.indexOfType(failure, BadInputException.class) >= 0;
    return badInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  /** Remembers why output was lost. {@code System.out} would hide a full disk. */
  private static final class StandardOutput extends FileOutputStream {
    @Nullable String fault;

    StandardOutput() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        super.write(bytes, offset, length);
      } catch (IOException e) {
        // A reader that has seen enough, as head does, is no fault.
        fault = "Broken pipe".equals(e.getMessage()) ? null : e.getMessage();
        throw e;
      }
    }
  }
}
