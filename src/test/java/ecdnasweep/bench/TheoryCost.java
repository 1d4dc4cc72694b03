package ecdnasweep.bench;

import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.sweep.Sweeps;
import ecdnasweep.theory.solver.Solver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** CPU time to solve a point and to simulate all its realisations, in the benchmark's own JVM. */
record TheoryCost(double solveMillis, double simulateMillis) {
  static List<Path> figures(Path home) {
    try (Stream<Path> files = Files.list(home.resolve("jobs/paper"))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("figure"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The point of a job with the highest ratio of the two. */
  static TheoryCost worstIn(Path file) {
    SweepJob job = JobReader.read(file.toString(), List.of(), JobFiles.LOCAL);
    return job.points().stream()
        .map(point -> of(point, job))
        .max(Comparator.comparingDouble(cost -> cost.solveMillis / cost.simulateMillis))
        .orElseThrow();
  }

  private static TheoryCost of(Point point, SweepJob job) {
    return new TheoryCost(
        warmMillis(() -> Solver.solve(point, job.recording(), Solver.ALL_CELLS)),
        warmMillis(() -> Sweeps.summarise(point, job.recording(), job.seed(), job.realisations())));
  }

  private static double warmMillis(Runnable work) {
    work.run();
    long start = Baselines.cpuNanos();
    work.run();
    return (Baselines.cpuNanos() - start) / 1e6;
  }
}
