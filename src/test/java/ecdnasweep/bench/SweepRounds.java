package ecdnasweep.bench;

import static ecdnasweep.bench.Scoreboard.Target.NONE;
import static ecdnasweep.bench.Scoreboard.Target.atMost;

import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of the benchmark for running to a precision, and for extending a study. */
final class SweepRounds {
  private static final String STUDY =
      "seed = 1, stop.cells = 1e4, grid { start = [5, 5], p_y = [0.001, 0.01, 0.1, 0.5], p_r = p_y, s_y = [1, 2] }\n";
  private static final int POINTS = 8;

  /** So many that extending a tenth of them outlasts the compiler's work. */
  private static final int REALISATIONS = 16_000;

  private static final double WITHIN = 0.002;

  private SweepRounds() {}

  /** A point needs (1.96 sd / within)^2 realisations, and at least the minimum. */
  static void precision(Measurements bench) {
    Path out = bench.scratch().path("");
    String job =
        STUDY + "precision { subpopulation = mix, statistic = fraction, within = " + WITHIN + " }";
    Usage precise = run(bench, job, out);
    List<Double> used = new ArrayList<>();
    List<Double> needed = new ArrayList<>();
    ResultsFolder.at(out.toString())
        .read("moments")
        .forEach(
            row -> {
              if (row.getDouble("at_cells") == 1e4
                  && "mix".equals(row.get("subpopulation"))
                  && "fraction".equals(row.get("statistic"))) {
                used.add(row.getDouble("n"));
                needed.add(Math.max(128, Math.pow(1.96 * row.getDouble("sd") / WITHIN, 2)));
              }
            });
    double total = used.stream().mapToDouble(Double::doubleValue).sum();
    DoubleSummaryStatistics need =
        needed.stream().mapToDouble(Double::doubleValue).summaryStatistics();
    Scoreboard board = bench.board();
    board.heading(
        "precision: the mix fraction within " + WITHIN + ", at 8 points", "used", "other");
    board.compare("realisations, against those needed", total, need.getSum(), atMost(1.3));
    board.ratio(
        "the same at the worst point",
        IntStream.range(0, POINTS)
            .mapToDouble(i -> used.get(i) / needed.get(i))
            .max()
            .orElseThrow(),
        atMost(1.3));
    Usage even =
        run(bench, STUDY + "realisations = " + (int) need.getMax(), bench.scratch().path(""));
    board.compare("wall seconds, against one count for all", precise.wall(), even.wall(), NONE);
  }

  /** Each cost is that of a study less that of one a tenth its size, so that start-up cancels. */
  static void extend(Measurements bench) {
    Usage[] extended = new Usage[2];
    Usage[] fresh = new Usage[2];
    Path study = bench.scratch().path("");
    for (int size = 0; size < 2; size++) {
      int realisations = size == 0 ? REALISATIONS / WholeProgram.LONG_TO_SHORT : REALISATIONS;
      study = bench.scratch().path("");
      run(bench, STUDY + "realisations = " + realisations, study);
      extended[size] = run(bench, STUDY + "realisations = " + 2 * realisations, study, "--extend");
      fresh[size] =
          run(bench, STUDY + "realisations = " + 2 * realisations, bench.scratch().path(""));
    }
    Scoreboard board = bench.board();
    board.heading("extend: 8 points from 16,000 realisations to 32,000", "extended", "other");
    board.compare(
        "CPU seconds, against a fresh run",
        Usage.marginal(extended[0], extended[1], 1).cpu(),
        Usage.marginal(fresh[0], fresh[1], 1).cpu(),
        atMost(0.65));
    double state = kilobytes(study.resolve("_state"));
    board.compare("kB of kept state, against the rest", state, kilobytes(study) - state, NONE);
  }

  private static Usage run(Measurements bench, String job, Path out, String... options) {
    return bench
        .ours()
        .time("run", bench.scratch().file(".conf", job), "--out", out, List.of(options));
  }

  private static double kilobytes(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum()
          / 1e3;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
