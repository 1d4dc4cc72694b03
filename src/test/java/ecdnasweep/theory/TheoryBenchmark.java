package ecdnasweep.theory;

import ecdnasweep.sweep.Sweeps;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.Consumer;

/** The CPU time to solve each kind of point in the paper's figures, over that to simulate it. */
public final class TheoryBenchmark {
  private static final int REALISATIONS = 1000;
  private static final int ROUNDS = 4;
  private static final List<String> GRIDS =
      List.of(
          "start=[1, 0], p_y=0.1, p_r=0.1",
          "start=[5, 0], p_y=0.01",
          "start=[1, 0], p_y=0.01, s_y=2, s_r=2",
          "start=[10, 10], p_y=0.1, p_r=0.1, s_y=2, s_r=2",
          "start=[1, 1], s_y=2.5",
          "start=[1, 0], p_y=0.01, p_r=0.01, s_y=2",
          "start=[1, 0], p_y=0.9, p_r=0.9, s_y=2",
          "start=[10, 10], s_y=2",
          "start=[10, 10], p_y=0.01, p_r=0.01, s_y=2",
          "start=[10, 10], p_y=0.1, p_r=0.1, s_y=2");

  private TheoryBenchmark() {}

  public static void main(String[] args) {
    System.out.printf("%-50s %9s %12s %6s%n", "point", "solve ms", "simulate ms", "ratio");
    System.out.printf("worst ratio %.1f%n", measure(System.out::println));
  }

  /** The largest ratio of any point. */
  public static double worstRatio() {
    return measure(line -> {});
  }

  private static double measure(Consumer<String> lines) {
    double worst = 0;
    for (String grid : GRIDS) {
      Case problem = Case.of(grid, "stop.cells=10000");
      double solving = milliseconds(problem::solve);
      double simulating =
          milliseconds(
              () -> Sweeps.summarise(problem.point(), problem.recording(), 1, REALISATIONS));
      worst = Math.max(worst, solving / simulating);
      lines.accept(
          "%-50s %9.0f %12.0f %6.1f".formatted(grid, solving, simulating, solving / simulating));
    }
    return worst;
  }

  /** The quickest round, so that warming up does not count. */
  private static double milliseconds(Runnable work) {
    long quickest = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      work.run();
      long after = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      quickest = Math.min(quickest, after - before);
    }
    return quickest / 1e6;
  }
}
