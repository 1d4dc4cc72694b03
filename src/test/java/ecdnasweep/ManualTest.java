package ecdnasweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ecdnasweep.cli.Cli;
import ecdnasweep.inference.Fits;
import ecdnasweep.input.job.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every job in the manual and in jobs is valid, and every link leads somewhere. */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  /** The files that the manual's jobs name, where the project has none of that name. */
  private static final Path STAND_INS = Path.of("src/test/resources/manual");

  @TempDir static Path shared;

  static List<Manual.Block> jobsInTheManual() throws IOException {
    List<Manual.Block> jobs = new ArrayList<>();
    for (Path page : Manual.pages()) {
      Manual.blocks(page).stream()
          .filter(block -> block.language().equals("hocon"))
          // These go on from an earlier step, and TutorialIT runs them.
          .filter(block -> !block.text().matches("(?s)# my-.*\\n(include|posterior) .*"))
          .forEach(jobs::add);
    }
    return jobs;
  }

  /** A block that shows only a part of a job gets the rest. */
  @ParameterizedTest
  @MethodSource("jobsInTheManual")
  void aJobInTheManualIsValid(Manual.Block block, @TempDir Path folder) throws IOException {
    String text = block.text().startsWith("start") ? "grid {\n" + block.text() + "}" : block.text();
    text = block.page().endsWith("formulas.md") ? RecipesTest.job(block) : text;
    text =
        Pattern.compile("file = \"([^\"]+)\"")
            .matcher(text)
            .replaceAll(file -> "file = \"" + existing(file.group(1)) + "\"");
    Path job =
        Files.writeString(
            folder.resolve("job.conf"),
            text + (text.matches("(?s).*\\bstop\\b.*") ? "" : "\nstop.cells = 10000"));
    check(job);
  }

  /** A prediction gets a short fit of the example that it names. */
  private static void check(Path job) throws IOException {
    Cli result;
    if (Files.readString(job).contains("posterior = \"results/fit-experiment\"")) {
      Path fit = shared.resolve("fit");
      if (!Files.exists(fit)) {
        Fits.store(Jobs.fit("include \"jobs/fit-experiment.conf\"", "fit.draws=200"), fit);
      }
      result =
          Cli.run("check", job, "--set", "posterior={ folder = \"" + fit + "\", anyway = true }");
    } else {
      result = Cli.run("check", job);
    }
    assertThat(result.exit()).as(result.err()).isZero();
  }

  private static Path existing(String name) {
    return Stream.of(
            Path.of(name), Path.of("jobs", name), STAND_INS.resolve(Path.of(name).getFileName()))
        .filter(Files::exists)
        .findFirst()
        .orElse(Path.of(name))
        .toAbsolutePath();
  }

  static List<Path> exampleJobs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("jobs"))) {
      return files.filter(file -> file.toString().endsWith(".conf")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("exampleJobs")
  void anExampleIsValidAndTheManualNamesIt(Path job) throws IOException {
    assumeTrue(
        !job.startsWith("jobs/real-data") || Files.exists(Path.of("../shared/data")),
        "the data are not part of the project");
    check(job);
    StringBuilder manual = new StringBuilder();
    for (Path page : Manual.pages()) {
      manual.append(Files.readString(page));
    }
    String name = job.getNameCount() > 2 ? job.getParent().toString() : job.toString();
    assertThat(manual.indexOf(name)).as(name).isNotNegative();
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : Manual.pages()) {
      for (MatchResult link : LINK.matcher(Manual.prose(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          broken.add(page + " " + link.group());
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    assertThat(Files.readString(Path.of("README.md")))
        .contains(Manual.pages().stream().skip(1).map(page -> "(" + page + ")").toList());
  }

  private static List<String> anchors(Path page) throws IOException {
    return Manual.prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }
}
