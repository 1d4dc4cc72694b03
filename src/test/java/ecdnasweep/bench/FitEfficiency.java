package ecdnasweep.bench;

import static ecdnasweep.bench.Scoreboard.Target.atLeast;
import static ecdnasweep.bench.Scoreboard.Target.atMost;

import ecdnasweep.inference.Fits;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.input.job.Jobs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/** What sharing and scaling the draws of a fit save, in CPU time on one thread, without Spark. */
final class FitEfficiency {
  private static final String TUMOUR =
      """
      seed = 1, stop.cells = 100000, fit.draws = 4000
      grid { s_y.uniform = [1, 3], y0.log_uniform = [1, 100] }
      """;

  private static final String FLASK =
      "founders = 250000, start = [50, 50], yellow.start_sd = 30, red.start_sd = 30, half_dose = 100";

  private FitEfficiency() {}

  static void addTo(Scoreboard board) {
    sharing(board);
    scaling(board);
  }

  private static double total(Fits.Seconds spent) {
    return spent.draws + spent.analyses;
  }

  private static String patient(int number) {
    String counts =
        Fits.synthetic(
            "s_y = 2, y0 = " + (10 + 2 * number), 10_000, 300 + 20 * number, false, number);
    return "{ dataset = p%d, counts = %s }".formatted(number, counts);
  }

  static void sharing(Scoreboard board) {
    String one = "fit.data=" + patient(13).replace("dataset", "name");
    String all =
        IntStream.range(0, 27)
            .mapToObj(FitEfficiency::patient)
            .collect(Collectors.joining(", ", "fit.data=[", "]"));
    // The first fit warms the compiler.
    Fits.run(Jobs.fit(TUMOUR, one, "stop.cells=2000"));
    Fits.Seconds single = new Fits.Seconds();
    Fits.runAll(Jobs.fit(TUMOUR, one), 1e9, single);
    Fits.Seconds cohort = new Fits.Seconds();
    Fits.runAll(Jobs.fit(TUMOUR, all), 1e9, cohort);
    board.heading("smc: CPU time of fits to tumours of 10^5 cells", "this s", "one fit s");
    board.compare("27 datasets", total(cohort), total(single), atMost(3));
    board.compare("200 planned experiments", power(one), total(single), atMost(10));
    board.heading("smc: one such fit", "method s", "draws s");
    board.compare("its arithmetic and checks", single.analyses, single.draws, atMost(1));
  }

  private static double power(String data) {
    try {
      Path scratch = Files.createTempDirectory("power");
      double before = Fits.cpuSeconds();
      Fits.store(Jobs.fit(TUMOUR, data, "power.experiments=200"), scratch);
      double seconds = Fits.cpuSeconds() - before;
      PathUtils.deleteDirectory(scratch);
      return seconds;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void scaling(Scoreboard board) {
    String counts =
        Fits.synthetic(
            FLASK.replace("250000", "10000") + ", s_y = 2, s_r = s_y, cost = 0.002",
            40_000,
            200,
            true,
            1);
    String job =
        """
        seed = 1, stop.cells = 1000000
        grid { %s, s_y.uniform = [1, 3], s_r = s_y, cost.uniform = [0, 0.01] }
        fit { draws = 800, data.counts = %s }
        """
            .formatted(FLASK, counts);
    Fits.Seconds exact = new Fits.Seconds();
    Fits.Seconds scaled = new Fits.Seconds();
    FitResult slow = Fits.runAll(Jobs.fit(job), 1e9, exact).get(0);
    FitResult quick = Fits.runAll(Jobs.fit(job, "engine=scaled"), 1e9, scaled).get(0);
    board.heading("smc: a flask of 10^6 cells with two types", "exact s", "scaled s");
    board.compare("CPU time", total(exact), total(scaled), atLeast(5));
    board.heading("smc: the widths of its intervals", "scaled", "exact");
    List<PosteriorEstimate> estimates = quick.estimates();
    for (int i = 0; i < estimates.size(); i++) {
      board.compare(
          estimates.get(i).parameter(),
          width(estimates.get(i)),
          width(slow.estimates().get(i)),
          atMost(1.15));
    }
  }

  private static double width(PosteriorEstimate estimate) {
    return estimate.high() - estimate.low();
  }
}
