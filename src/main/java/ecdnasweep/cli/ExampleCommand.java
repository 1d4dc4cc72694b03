package ecdnasweep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.model.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "example",
    description = "Lists the example jobs, or copies one out with its data.",
    footer = {"  ecdna-sweep example", "  ecdna-sweep example fit my-study"})
final class ExampleCommand implements Callable<Void> {
  private static final Pattern FILE_NAME = Pattern.compile("[\\w/-]+\\.[a-z]+");

  /** The commands that a job's opening comment suggests. */
  private static final Pattern SUGGESTION = Pattern.compile("(?m)^#\\s+bin/ecdna-sweep (.*)");

  /** The launcher names the program's folder. */
  private final Path home = Path.of(System.getProperty("ecdnasweep.home", ""));

  @Spec CommandSpec spec;

  @Parameters(index = "0", arity = "0..1", paramLabel = "NAME", description = "The job to copy.")
  @Nullable String name;

  @Parameters(index = "1", arity = "0..1", paramLabel = "DIR", description = "Default: here.")
  Path folder = Path.of("");

  @Override
  public Void call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    List<String> names = names();
    if (name == null) {
      for (String each : names) {
        out.printf("%-20s %s%n", each, question(home.resolve("jobs/" + each + ".conf")));
      }
      out.println("\nCopy one out: " + Hints.command() + " example quickstart");
      return null;
    }
    String job = name.replaceAll("^jobs/|\\.conf$", "");
    if (!names.contains(job)) {
      throw new BadInputException(
          "There is no example '%s'. There are: %s.".formatted(name, String.join(", ", names)));
    }
    Map<String, String> files = new LinkedHashMap<>();
    gather(job + ".conf", files);
    write(files);
    out.println("Wrote " + String.join(", ", files.keySet()) + ". Try:");
    String place = folder.toString().isEmpty() ? "" : Hints.quote(folder.toString()) + "/";
    SUGGESTION
        .matcher(Files.readString(home.resolve("jobs/" + job + ".conf")))
        .results()
        .forEach(line -> out.println("  " + Hints.command() + " " + moved(line.group(1), place)));
    return null;
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(home.resolve("jobs"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(file -> file.endsWith(".conf"))
          .map(file -> file.replace(".conf", ""))
          .sorted()
          .toList();
    }
  }

  /** The opening comment up to its first question, or else its first sentence. */
  private static String question(Path job) throws IOException {
    String comment =
        Files.readAllLines(job).stream()
            .takeWhile(line -> line.matches("# \\S.*"))
            .map(line -> line.substring(2))
            .collect(Collectors.joining(" "));
    return comment.replaceFirst(comment.contains("?") ? "(?<=\\?).*" : "(?<=\\.) .*", "");
  }

  /** Adds a file, and those that it names: its data, a fit that it builds on, a notebook. */
  private void gather(String named, Map<String, String> files) throws IOException {
    String file = moved(named, "");
    for (Path source : List.of(home.resolve("jobs"), home.resolve("notebooks-export"))) {
      if (!file.contains("/") && !files.containsKey(file) && Files.exists(source.resolve(file))) {
        String text = Files.readString(source.resolve(file));
        files.put(file, moved(text, "").replace("bin/ecdna-sweep", "ecdna-sweep"));
        for (String other : FILE_NAME.matcher(text).results().map(MatchResult::group).toList()) {
          gather(other, files);
        }
      }
    }
  }

  /** Text about the files of a clone, for copies that lie side by side in {@code place}. */
  private static String moved(String text, String place) {
    return text.replaceAll("\\b(jobs|notebooks-export)/", Matcher.quoteReplacement(place));
  }

  private void write(Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path copy = folder.resolve(file.getKey());
      if (Files.exists(copy) && !holds(copy, file.getValue())) {
        throw new BadInputException(
            copy + " is there already, and differs. Name another folder after the example.");
      }
    }
    Files.createDirectories(folder);
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  private static boolean holds(Path file, String text) throws IOException {
    return Files.isRegularFile(file)
        && Arrays.equals(Files.readAllBytes(file), text.getBytes(UTF_8));
  }
}
