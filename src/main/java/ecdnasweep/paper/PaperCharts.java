package ecdnasweep.paper;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.report.data.Histogram;
import ecdnasweep.report.data.Trajectory;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.Mark;
import ecdnasweep.stats.measure.Statistic;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The kinds of panel in the paper's figures. */
final class PaperCharts {
  private static final double VISIBLE_FREQUENCY = 1e-3;

  private PaperCharts() {}

  /** A statistic of yellow, red and mix cells over growth. */
  static Chart classes(String title, PaperRun run, Statistic statistic) {
    Chart chart = overGrowth(title, run, statistic.title());
    for (Subpopulation cells : PaperRun.POSITIVE_CLASSES) {
      add(chart, cells.label(), Ink.of(cells.label(), Types.PAPER), run, run.of(cells, statistic));
    }
    return chart;
  }

  /** The free fraction over growth, for runs that differ in switching. */
  static Chart freeFraction(String title, List<PaperRun> runs) {
    Chart chart = overGrowth(title, runs.get(0), "Fraction of free cells");
    for (PaperRun run : runs) {
      Trajectory free = run.of(Subpopulation.FREE, Statistic.FRACTION);
      add(chart, run.switching(), Ink.distinct(runs.indexOf(run)), run, free);
    }
    return chart;
  }

  /** gamma(t) of Eq 1: the free daughters of each positive cell, and of each class on its own. */
  static Chart lossRate(String title, PaperRun run) {
    ChartAxis rate = ChartAxis.linear("Free daughters for each mother, γ(t)");
    Chart chart = new Chart(title, run.setting(), ChartAxis.linear(run.snapshots().axis()), rate);
    for (String mothers : List.of("positive", "yellow", "red", "mix")) {
      Trajectory losses = run.results().transition(mothers, "free");
      add(chart, mothers, Ink.of(mothers, Types.PAPER), run, losses);
    }
    return chart;
  }

  /** The last distribution of positive cells, for runs that differ in switching. */
  static Chart distribution(String title, List<PaperRun> runs) {
    int most = runs.stream().mapToInt(PaperCharts::endOfBulk).max().orElse(1);
    Chart chart =
        new Chart(
            title,
            runs.get(0).setting(),
            ChartAxis.linear("Copies in a cell (yellow + red)"),
            ChartAxis.linear("Frequency among positive cells"));
    for (PaperRun run : runs) {
      Ink ink = Ink.distinct(runs.indexOf(run));
      Curve seen = chart.curve(run.switching(), Labels.SIMULATION, ink, Mark.DOTS);
      IntStream.rangeClosed(1, most).forEach(k -> seen.add(k, simulated(run).frequencyOf(k)));
      for (var source : distributions(run).entrySet()) {
        if (!source.getKey().equals(Labels.SIMULATION)) {
          Curve curve = predicted(chart, seen, source.getKey());
          curve.mse = 0;
          for (int k = 1; k <= most; k++) {
            curve.add(k, source.getValue().frequencyOf(k));
            curve.mse += Math.pow(seen.y.get(k - 1) - curve.y.get(k - 1), 2) / most;
          }
        }
      }
    }
    return chart;
  }

  private static Map<String, Histogram> distributions(PaperRun run) {
    return run.results().distributions(run.snapshots().last(), Subpopulation.POSITIVE.label());
  }

  private static Histogram simulated(PaperRun run) {
    return Objects.requireNonNull(distributions(run).get(Labels.SIMULATION));
  }

  /** The round copy number beyond which the tail would not show on a linear axis. */
  private static int endOfBulk(PaperRun run) {
    int last = simulated(run).end();
    while (last > 1 && simulated(run).frequencyOf(last) < VISIBLE_FREQUENCY) {
      last--;
    }
    return 10 * (int) Math.ceil(last / 10.0);
  }

  private static Chart overGrowth(String title, PaperRun run, String quantity) {
    ChartAxis sizes = ChartAxis.log2(run.snapshots().axis());
    return new Chart(title, run.setting(), sizes, ChartAxis.linear(quantity));
  }

  /** The simulation, and each method of theory in the same ink. */
  private static void add(Chart chart, String group, Ink ink, PaperRun run, Trajectory values) {
    Curve seen = chart.curve(group, Labels.SIMULATION, ink, Mark.DOTS);
    for (int i = 0; i < run.snapshots().count(); i++) {
      double at = run.snapshots().at().get(i);
      double value = values.pooled[i];
      seen.add(at, value, value - values.pooledMargin[i], value + values.pooledMargin[i]);
      for (String method : values.theory.byName().keySet()) {
        Curve curve = predicted(chart, seen, method).add(at, values.theory.get(method)[i]);
        curve.mse = values.mse.getOrDefault(method, Double.NaN);
      }
    }
  }

  private static Curve predicted(Chart chart, Curve seen, String method) {
    Labels.Method drawn = Labels.method(method);
    return chart.curve(seen.group, drawn.source(), seen.ink, drawn.mark());
  }
}
