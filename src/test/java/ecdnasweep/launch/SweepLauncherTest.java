package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Result;
import ecdnasweep.testing.Command.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepLauncherTest {
  private static final String BUILD =
      """
      while [ "$1" != -f ]; do shift; done
      cd "$(dirname "$2")" && echo build >>builds
      mkdir -p target/lib && touch target/ecdna-sweep.jar
      """;

  private FakeInstall install;

  @BeforeEach
  void copyLaunchers(@TempDir Path temporary) throws IOException {
    install = new FakeInstall(temporary);
  }

  @Test
  void passesArgumentsUnchangedThroughAChainOfLinks() throws IOException {
    install.packaged();
    Path links = Files.createDirectory(install.root.resolve("links"));
    Files.createSymbolicLink(links.resolve("bin"), install.home.resolve("bin"));
    Files.createSymbolicLink(links.resolve("near"), Path.of("bin/ecdna-sweep"));
    Path far = Files.createSymbolicLink(install.root.resolve("far"), Path.of("links/near"));

    String seen = install.command(far, "sql", "a  b", "", "SELECT * FROM \"$t\"").output();

    assertThat(seen.lines())
        .contains(install.home + "/lib/spark/*:" + install.home + "/lib/ecdna-sweep.jar")
        .endsWith("ecdnasweep.cli.Main", "sql", "a  b", "", "SELECT * FROM \"$t\"");
  }

  @Test
  void endsWithTheProgramsStatus() throws IOException {
    install.packaged().java("25+36", "exit 2");
    assertThat(install.sweep("run").run().status()).isEqualTo(2);
  }

  @Test
  void usersJavaOptionsComeLastSoThatTheyWin() throws IOException {
    String seen = install.packaged().sweep("run").env("ECDNA_JAVA_OPTS", "-Xmx1g  -Da=*").output();
    assertThat(seen.lines()).containsSequence("-Xmx1g", "-Da=*", "-cp");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ECDNA_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"})
  void theUsersCollectorTakesThePlaceOfOurs(String variable) throws IOException {
    Command run = install.packaged().sweep("run");
    assertThat(run.env(variable, "-XX:+UseNUMA -XX:+UseGCOverheadLimit").output())
        .contains("UseParallelGC");
    assertThat(run.env(variable, "-Xmx1g -XX:+UseG1GC").output()).doesNotContain("UseParallelGC");
  }

  @Test
  void onlyCommandsThatDoNotSimulateGiveUpTheOptimisingCompiler() throws IOException {
    assertThat(install.packaged().sweep("check").output()).contains("TieredStopAtLevel");
    assertThat(install.sweep("run").output()).doesNotContain("TieredStopAtLevel");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_392-b08", "11.0.21+9"})
  void refusesAnOldJava(String version) throws IOException {
    install.packaged().java(version, "");
    assertFails(install.sweep("run").run(), "needs Java 17", version);
  }

  @Test
  void namesAWrongJavaHome() throws IOException {
    assertFails(
        install.packaged().sweep("run").env("JAVA_HOME", install.root).run(), "has no bin/java");
  }

  @Test
  void runsWhenItsCacheCannotBeMade() throws IOException {
    Path file = Files.createFile(install.root.resolve("file"));
    Result result =
        install.packaged().sweep("run").env("ECDNA_CDS", "now").env("ECDNA_CACHE", file).run();
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).endsWith("run\n").doesNotContain("SharedArchiveFile");
  }

  @Test
  void leavesTheClassArchiveAloneUnderAProfiler() throws IOException {
    Path cache = install.root.resolve("unused cache");
    Command run = install.packaged().sweep("run").env("ECDNA_CDS", "now").env("ECDNA_CACHE", cache);

    run.env("ECDNA_JAVA_OPTS", "-XX:StartFlightRecording").output();
    assertThat(cache).doesNotExist();

    run.unset("ECDNA_JAVA_OPTS").output();
    assertThat(cache).exists();
  }

  @Test
  void buildsOnlyWhenASourceIsNewer() throws IOException {
    makeClone(BUILD);
    install.sweep("run").output();
    install.sweep("run").output();
    assertThat(builds()).hasSize(1);

    Files.setLastModifiedTime(
        install.home.resolve("target/ecdna-sweep.jar"), FileTime.fromMillis(0));
    install.sweep("run").output();
    assertThat(builds()).hasSize(2);
  }

  @Test
  void neverRunsWhatAFailedBuildLeft() throws IOException {
    makeClone(BUILD + "echo cannot find symbol; exit 1");
    assertFails(install.sweep("run").run(), "cannot find symbol", "the build failed");
    assertFails(install.sweep("run").run(), "the build failed");
  }

  @Test
  void twoLaunchesAtOnceBuildOnce() throws IOException {
    makeClone("sleep 0.5\n" + BUILD);
    try (Running first = install.sweep("run").start()) {
      install.sweep("run").output();
      assertThat(first.await().status()).isZero();
    }
    assertThat(builds()).hasSize(1);
  }

  @Test
  void takesOverFromABuildThatWasKilled() throws IOException {
    makeClone("touch started; sleep 60");
    try (Running killed = install.sweep("run").start()) {
      killed.awaitThat("the build starts", () -> Files.exists(install.root.resolve("started")));
    }
    install.program("mvn", BUILD);
    install.sweep("run").output();
    assertThat(builds()).hasSize(1);
  }

  private void makeClone(String maven) throws IOException {
    Files.createFile(install.home.resolve("pom.xml"));
    install.program("mvn", maven);
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(install.home.resolve("builds"));
  }

  private static void assertFails(Result result, String... message) {
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
    assertThat(result.status()).isEqualTo(1);
  }
}
