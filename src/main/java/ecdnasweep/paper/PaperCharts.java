package ecdnasweep.paper;

import static ecdnasweep.model.Subpopulation.FREE;
import static ecdnasweep.model.Subpopulation.MIX;
import static ecdnasweep.model.Subpopulation.POSITIVE;
import static ecdnasweep.model.Subpopulation.RED;
import static ecdnasweep.model.Subpopulation.YELLOW;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.report.data.Histogram;
import ecdnasweep.report.data.Trajectory;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.Mark;
import ecdnasweep.stats.measure.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The kinds of panel in the paper's figures. */
final class PaperCharts {
  private static final double VISIBLE_FREQUENCY = 1e-3;

  private PaperCharts() {}

  /** A statistic of yellow, red and mix cells over growth. */
  static Chart classes(String title, String subtitle, PaperRun run, Statistic statistic) {
    List<Curve> series = new ArrayList<>();
    for (Subpopulation cells : List.of(YELLOW, RED, MIX)) {
      series.addAll(curves(cells.label(), Ink.of(cells), run, run.of(cells, statistic)));
    }
    return new Chart(
        title, subtitle, sizes(run), ChartAxis.linear(statistic.title()), series, List.of());
  }

  /** The free fraction over growth, for runs that differ in switching. */
  static Chart freeFraction(String title, List<PaperRun> runs) {
    List<Curve> series = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      PaperRun run = runs.get(i);
      series.addAll(
          curves(run.switching(), Ink.distinct(i), run, run.of(FREE, Statistic.FRACTION)));
    }
    PaperRun first = runs.get(0);
    ChartAxis fraction = ChartAxis.linear("Fraction of free cells");
    return new Chart(title, first.setting(), sizes(first), fraction, series, List.of());
  }

  /** gamma(t) of Eq 1: the free daughters of each positive cell, and of each class on its own. */
  static Chart lossRate(String title, PaperRun run) {
    List<Curve> series = new ArrayList<>();
    for (Subpopulation mothers : List.of(POSITIVE, YELLOW, RED, MIX)) {
      Trajectory rate = run.results().transition(mothers.label(), FREE.label());
      series.addAll(curves(mothers.label(), Ink.of(mothers), run, rate));
    }
    return new Chart(
        title,
        run.setting(),
        ChartAxis.linear(Labels.of(run.snapshots().clock())),
        ChartAxis.linear("Free daughters for each mother, γ(t)"),
        series,
        List.of());
  }

  /** The last distribution of positive cells, for runs that differ in switching. */
  static Chart distribution(String title, List<PaperRun> runs) {
    int most = runs.stream().mapToInt(PaperCharts::endOfBulk).max().orElse(1);
    double[] copies = IntStream.rangeClosed(1, most).asDoubleStream().toArray();
    List<Curve> series = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      PaperRun run = runs.get(i);
      Ink ink = Ink.distinct(i);
      double[] seen = frequencies(simulated(run), most);
      series.add(Curve.of(run.switching(), Labels.SIMULATION, ink, Mark.DOTS, copies, seen));
      run.results()
          .distributions(run.snapshots().last(), POSITIVE.label())
          .forEach(
              (source, histogram) -> {
                if (!source.equals(Labels.SIMULATION)) {
                  Labels.Method method = Labels.method(source);
                  double[] predicted = frequencies(histogram, most);
                  series.add(
                      Curve.of(
                              run.switching(),
                              method.source(),
                              ink,
                              method.mark(),
                              copies,
                              predicted)
                          .withMse(meanSquaredError(seen, predicted)));
                }
              });
    }
    return new Chart(
        title,
        runs.get(0).setting(),
        ChartAxis.linear("Copies in a cell (yellow + red)"),
        ChartAxis.linear("Frequency among positive cells"),
        series,
        List.of());
  }

  private static Histogram simulated(PaperRun run) {
    return run.results().distribution(run.snapshots().last(), POSITIVE.label(), Labels.SIMULATION);
  }

  /** The round copy number beyond which the tail would not show on a linear axis. */
  private static int endOfBulk(PaperRun run) {
    Histogram histogram = simulated(run);
    double last =
        Arrays.stream(histogram.copies())
            .filter(copies -> histogram.frequencyOf((int) copies) >= VISIBLE_FREQUENCY)
            .max()
            .orElse(1);
    return 10 * (int) Math.ceil(last / 10);
  }

  private static double[] frequencies(Histogram histogram, int most) {
    return IntStream.rangeClosed(1, most).mapToDouble(histogram::frequencyOf).toArray();
  }

  private static double meanSquaredError(double[] seen, double[] predicted) {
    return IntStream.range(0, seen.length)
        .mapToDouble(i -> Math.pow(seen[i] - predicted[i], 2))
        .average()
        .orElse(Double.NaN);
  }

  private static List<Curve> curves(String group, Ink ink, PaperRun run, Trajectory values) {
    double[] at = run.snapshots().at();
    List<Curve> series = new ArrayList<>();
    series.add(
        Curve.of(group, Labels.SIMULATION, ink, Mark.DOTS, at, values.pooled)
            .withBand(bound(values, -1), bound(values, 1)));
    values.predictions.forEach(
        (name, prediction) -> {
          Labels.Method method = Labels.method(name);
          series.add(
              Curve.of(group, method.source(), ink, method.mark(), at, prediction.values)
                  .withMse(prediction.mse));
        });
    return series;
  }

  private static double[] bound(Trajectory values, int sign) {
    return IntStream.range(0, values.pooled.length)
        .mapToDouble(i -> values.pooled[i] + sign * values.pooledMargin[i])
        .toArray();
  }

  private static ChartAxis sizes(PaperRun run) {
    return ChartAxis.log2(Labels.of(run.snapshots().clock()));
  }
}
