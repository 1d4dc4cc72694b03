package ecdnasweep.input.job;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.testing.Command;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Jobs at and past the limits, read by a JVM with little memory. */
class LimitsTest {
  private static final String THOUSAND = "{ from = 0.001, to = 1, count = 1000 }";

  private record Case(String text, String outcome) {}

  private static List<Case> cases() {
    return List.of(
        new Case("grid { p_y = " + THOUSAND + ", p_r = " + THOUSAND + " }", "1000000 points"),
        new Case("grid.p_y { from = 0, to = 1, count = 1e5 }", "100000 points"),
        new Case("grid.p_y { from = 0, to = 1, count = 1e12 }", "limit of 1,000,000 points"),
        new Case("grid.p_y { from = 0, to = 1, step = 1e-300 }", "limit of 1,000,000 points"),
        new Case(
            "grid { p_y = " + THOUSAND + ", p_r = " + THOUSAND + ", s_y = [1, 2] }",
            "2,000,000 points"),
        new Case(
            "grid = [" + repeat(9, i -> "{ p_y = " + THOUSAND + ", p_r = " + THOUSAND + " }") + "]",
            "limit of 1,000,000 points"),
        new Case("grid.p_y = " + "[".repeat(1000) + "]".repeat(1000), "over 50 levels"),
        new Case("a {".repeat(100_000), "over 50 levels"),
        new Case("a" + ".a".repeat(100) + " = 1", "over 50 levels"),
        new Case("a" + ".a".repeat(100_000) + " = 1", "too long for a key"),
        new Case("grid.p_y = " + "[0]".repeat(100_000), "too many parts"),
        new Case(repeat(50_000, i -> "grid.k" + i + " = 1"), "over 200 keys"),
        new Case("a = 1, grid.p_y = [" + repeat(1000, i -> "${a}") + "]", "too many ${...}"),
        new Case("seed = " + "9".repeat(500_000), "a whole number"),
        new Case("seed = \"" + "\\n".repeat(400_000), "never closed"),
        new Case("#".repeat(1 << 20), "limit of 1 MB"));
  }

  @Tag("system")
  @Test
  void eachIsReadOrRefusedIn64Megabytes() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    List<String> lines =
        Command.of(java, "-Xmx64m", "-XX:+UseSerialGC", "-cp", classPath, Reader.class.getName())
            .output()
            .lines()
            .toList();
    List<Case> cases = cases();
    assertThat(lines).hasSameSizeAs(cases);
    for (int i = 0; i < lines.size(); i++) {
      assertThat(lines.get(i)).contains(cases.get(i).outcome()).hasSizeLessThan(400);
    }
  }

  private static String repeat(int times, IntFunction<String> item) {
    return IntStream.range(0, times).mapToObj(item).collect(Collectors.joining(", "));
  }

  static final class Reader {
    private Reader() {}

    public static void main(String[] args) {
      for (Case example : cases()) {
        try {
          SweepJob job = Jobs.sweep("stop.cells = 10\n" + example.text());
          System.out.println(job.points().size() + " points");
        } catch (BadInputException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }
}
