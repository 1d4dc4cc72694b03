package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.Results;
import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Result;
import ecdnasweep.testing.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tar.gz, as a user meets it: read-only, behind a link, with no Maven on the path. */
final class PackageIT {
  private static final String NAME = Program.NAME + "-" + Program.version();

  /** All that the launcher may call. Each is in POSIX, or on both macOS and Linux. */
  private static final String TOOLS =
      "awk bash cksum dirname find grep head locale ls mkdir mktemp mv nice od readlink rm rmdir sed"
          + " tr";

  @TempDir Path folder;
  private Path unpacked;
  private Path home;

  @BeforeEach
  void unpack() throws IOException {
    unpacked = Files.createDirectory(folder.resolve("Ann's programs, #1 (100%)"));
    home = unpacked.resolve(NAME);
    Path archive = Path.of(System.getProperty("ecdnasweep.jar")).resolveSibling(NAME + ".tar.gz");
    Command.of("tar", "-xzf", archive, "-C", unpacked).output();
    Command.of("chmod", "-R", "a-w", unpacked).output();

    Path path = Files.createDirectory(folder.resolve("path"));
    Files.createSymbolicLink(path.resolve("ecdna-sweep"), home.resolve("bin/ecdna-sweep"));
    for (String tool : TOOLS.split(" ", -1)) {
      Files.createSymbolicLink(path.resolve(tool), Installed.onPath(tool).orElseThrow());
    }
  }

  @AfterEach
  void allowRemoval() {
    Command.of("chmod", "-R", "u+w", unpacked).output();
  }

  @Test
  void holdsOneFolderWhoseLauncherReadsItsJobs() {
    assertThat(unpacked.toFile().list()).containsExactly(NAME);
    assertThat(home.toFile().list()).contains("bin", "conf", "docs", "jobs", "lib", "README.md");
    assertThat(home.resolve("bin/ecdna-submit")).isExecutable();

    Result result = launcher(Path.of(System.getProperty("java.home")), "check", quickstart()).run();
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("points");
    assertThat(result.status()).isZero();
  }

  @Test
  void theNoticeNamesEveryLibrary() throws IOException {
    assertThat(home.resolve("LICENSE")).content().contains("the ecdna-sweep authors");
    assertThat(home.resolve("LICENSES/MIT.txt")).isNotEmptyFile();
    assertThat(home.resolve("CITATION.cff")).content().contains("version: " + Program.version());
    String named =
        Pattern.compile("`(\\S+)`")
            .matcher(Files.readString(home.resolve("NOTICE")))
            .results()
            .map(name -> name.group(1).replace("*", ".*"))
            .collect(Collectors.joining("|"));

    assertThat(home.resolve("lib/spark").toFile().list())
        .filteredOn(jar -> !jar.matches("(" + named + ")-\\d.*"))
        .isEmpty();
    // A library that Maven has built leaves its name in the jar that holds it.
    try (ZipFile jar = new ZipFile(home.resolve("lib/ecdna-sweep.jar").toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith("/pom.xml")))
          .isNotEmpty()
          .allMatch(pom -> pom.matches(".*/(ecdna-sweep|" + named + ")/pom.xml"));
    }
  }

  @Test
  @Tag("system")
  void runsTheQuickstartOnAJreAndWritesNothingIntoItself() throws IOException {
    Path jre = folder.resolve("jre");
    Command.of(Path.of(System.getProperty("java.home"), "bin/jlink"), "--output", jre)
        .args("--add-modules", "java.se,jdk.unsupported,jdk.management,jdk.security.auth")
        .output();
    assertThat(jre.resolve("bin/javac")).doesNotExist();
    Map<Path, FileTime> before = changeTimes();

    // With -Xshare:on, Java fails unless it can use the class archive that the launcher makes.
    Result result =
        launcher(jre, "run", quickstart(), "--set", "realisations=100", "--report")
            .env("ECDNA_CDS", "now")
            .env("ECDNA_JAVA_OPTS", "-Xshare:on -XX:TieredStopAtLevel=1")
            .run();

    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.err()).doesNotContain("not found", "WARN", "INFO");
    assertThat(Results.of(folder.resolve("results/quickstart")).get("points"))
        .hasSizeGreaterThanOrEqualTo(24);
    assertThat(folder.resolve("results/quickstart/report.html")).isNotEmptyFile();
    assertThat(changeTimes()).as("root can write in spite of the permissions").isEqualTo(before);
  }

  private Path quickstart() {
    return home.resolve("jobs/quickstart.conf");
  }

  private Command launcher(Path javaHome, Object... arguments) {
    return Command.of(folder.resolve("path/ecdna-sweep"), List.of(arguments))
        .in(folder)
        .env("PATH", folder.resolve("path"))
        .env("JAVA_HOME", javaHome)
        .env("ECDNA_CACHE", folder.resolve("cache"));
  }

  private Map<Path, FileTime> changeTimes() throws IOException {
    Map<Path, FileTime> times = new TreeMap<>();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.toList()) {
        times.put(file, Files.getLastModifiedTime(file));
      }
    }
    return times;
  }
}
