package ecdnasweep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.Job;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.fs.RemoteFiles;
import ecdnasweep.store.run.ResultsFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** Rewrites a command for a driver that sees neither our files nor our working folder. */
@Command(
    name = PackCommand.NAME,
    hidden = true,
    description = "Print a command as one argument for a driver in cluster deploy mode.")
final class PackCommand implements Callable<Void> {
  static final String NAME = "pack";
  private static final String PREFIX = "packed:";

  /** Linux allows an argument 128 KB, and YARN puts the driver's whole command in one. */
  private static final int LONGEST_WORD = 120_000;

  /** Options whose effect is inside the packed job. */
  private static final Set<String> ABSORBED = Set.of("--set", "--data");

  @Spec CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "A command and its arguments.")
  List<String> words = new ArrayList<>();

  @Override
  public Void call() throws IOException {
    CommandLine commands = Main.commandLine(null).setErr(spec.commandLine().getErr());
    ParseResult command = commands.parseArgs(words.toArray(String[]::new)).subcommand();
    if (command == null || command.isUsageHelpRequested()) {
      throw new BadInputException("Name a command to submit, such as: run JOB --out DIR");
    }
    Job job =
        command.commandSpec().userObject() instanceof JobOptions.Source own ? own.readJob() : null;
    String word = pack(portable(command, job, job != null));
    if (word.length() > LONGEST_WORD
        && job != null
        && RemoteFiles.isRemote(command.matchedPositionalValue(0, ""))) {
      word = pack(portable(command, job, false));
    }
    if (word.length() > LONGEST_WORD) {
      throw new BadInputException(
          "This is too large to send to a remote driver (%d KB packed, of at most %d)."
                  .formatted(word.length() / 1000, LONGEST_WORD / 1000)
              + " Use client deploy mode, or name the job by a URI such as s3a://bucket/job.conf.");
    }
    spec.commandLine().getOut().println(word);
    return null;
  }

  /** A whole command line as one plain word, which no cluster manager's quoting can bend. */
  private static String pack(List<String> arguments) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new ObjectMapper().writeValue(new GZIPOutputStream(bytes), arguments);
    return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
  }

  /** Arguments that are not packed come back as they are. */
  static String[] unpack(String... arguments) {
    if (arguments.length != 1 || !arguments[0].startsWith(PREFIX)) {
      return arguments;
    }
    try {
      byte[] bytes = Base64.getUrlDecoder().decode(arguments[0].substring(PREFIX.length()));
      // Reading to the end first has gzip check its sum.
      byte[] plain = new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
      return new ObjectMapper().readValue(plain, String[].class);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("The packed command was cut short or changed on its way.", e);
    }
  }

  /** {@code inline} puts the job itself in place of its location. A query is always put in. */
  private static List<String> portable(ParseResult command, @Nullable Job job, boolean inline) {
    List<String> arguments = new ArrayList<>(List.of(command.commandSpec().name()));
    for (OptionSpec option : new LinkedHashSet<>(command.matchedOptions())) {
      String name = option.longestName();
      if (!name.equals("--file") && !(inline && ABSORBED.contains(name))) {
        for (String value : option.stringValues()) {
          arguments.add(name + "=" + absoluteIfFolder(option, value));
        }
      }
    }
    if (job != null && !command.hasMatchedOption("--out")) {
      arguments.add("--out=" + absolute(JobReader.defaultFolder(job.name())));
    }
    arguments.add("--");
    int first = arguments.size();
    for (ArgSpec positional : command.matchedPositionals()) {
      arguments.add(absoluteIfFolder(positional, positional.stringValues().get(0)));
    }
    if (job != null && inline) {
      arguments.set(first, JobOptions.pack(job));
    } else if (command.commandSpec().userObject() instanceof SqlCommand sql) {
      arguments.subList(first + 1, arguments.size()).clear();
      arguments.add(sql.script());
    }
    return arguments;
  }

  private static String absoluteIfFolder(ArgSpec argument, String value) {
    return argument.paramLabel().equals("DIR") ? absolute(value) : value;
  }

  private static String absolute(String location) {
    return RemoteFiles.isRemote(location) ? location : ResultsFolder.localPath(location).toString();
  }
}
