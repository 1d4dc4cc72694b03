package ecdnasweep.cli;

import ecdnasweep.input.job.JobReader;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.RemoteFiles;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** Rewrites a command for a driver that sees neither our files nor our working folder. */
@Command(
    name = PackCommand.NAME,
    hidden = true,
    description = "Print a command as one argument for a driver in cluster deploy mode.")
final class PackCommand implements Callable<Integer> {
  static final String NAME = "pack";

  /** Linux allows an argument 128 KB, and YARN puts the driver's whole command in one. */
  private static final int LONGEST_WORD = 120_000;

  /** Options whose effect is inside the packed job or query. */
  private static final Set<String> ABSORBED = Set.of("--set", "--data", "--file");

  @Spec CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "A command and its arguments.")
  List<String> words = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    ParseResult command =
        Main.commandLine()
            .setErr(spec.commandLine().getErr())
            .parseArgs(words.toArray(String[]::new))
            .subcommand();
    if (command == null || command.isUsageHelpRequested()) {
      throw new BadInputException("Name a command to submit, such as: run JOB --out DIR");
    }
    String word = PackedArguments.pack(portable(command, true));
    if (word.length() > LONGEST_WORD && jobIsRemote(command)) {
      word = PackedArguments.pack(portable(command, false));
    }
    if (word.length() > LONGEST_WORD) {
      throw new BadInputException(
          "This is too large to send to a remote driver (%d KB packed, of at most %d)."
                  .formatted(word.length() / 1000, LONGEST_WORD / 1000)
              + " Use client deploy mode, or name the job by a URI such as s3a://bucket/job.conf.");
    }
    spec.commandLine().getOut().println(word);
    return ExitCode.OK;
  }

  private static boolean jobIsRemote(ParseResult command) {
    return command.commandSpec().userObject() instanceof PackedJob.Source
        && RemoteFiles.isRemote(command.matchedPositionalValue(0, ""));
  }

  private static List<String> portable(ParseResult command, boolean inline) {
    Object handler = command.commandSpec().userObject();
    List<String> arguments = new ArrayList<>(List.of(command.commandSpec().name()));
    for (OptionSpec option : new LinkedHashSet<>(command.matchedOptions())) {
      String name = option.longestName();
      if (!inline || !ABSORBED.contains(name)) {
        for (String value : option.stringValues()) {
          arguments.add(name + "=" + absoluteIfFolder(option.paramLabel(), value));
        }
      }
    }
    List<String> positionals = new ArrayList<>();
    for (PositionalParamSpec positional : command.matchedPositionals()) {
      positionals.add(absoluteIfFolder(positional.paramLabel(), positional.stringValues().get(0)));
    }
    if (handler instanceof PackedJob.Source source && source.namesJob()) {
      PackedJob job = source.pack();
      if (inline) {
        positionals.set(0, job.toArgument());
      }
      if (!command.hasMatchedOption("--out")) {
        arguments.add("--out=" + absolute(JobReader.defaultFolder(job.name())));
      }
    } else if (handler instanceof SqlCommand sql) {
      positionals = List.of(positionals.get(0), sql.script());
    }
    arguments.add("--");
    arguments.addAll(positionals);
    return arguments;
  }

  private static String absoluteIfFolder(String label, String value) {
    return label.equals("DIR") ? absolute(value) : value;
  }

  private static String absolute(String location) {
    return RemoteFiles.isRemote(location) ? location : ResultsFolder.localPath(location).toString();
  }
}
