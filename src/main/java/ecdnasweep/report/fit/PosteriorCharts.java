package ecdnasweep.report.fit;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.FitResult.Draw;
import ecdnasweep.inference.PosteriorEstimate;
import ecdnasweep.job.FitJob;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.Mark;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kept draws of one model: each parameter beside its prior, and pairs of parameters. */
final class PosteriorCharts {
  static final int MOST_PAIRS = 15;
  private static final int BINS = 25;
  private static final int MOST_DOTS = 2000;

  /** A prior with no ends of its own is drawn without this share of each tail. */
  private static final double TAIL = 0.001;

  private final String model;
  private final List<Prior> priors;
  private final List<PosteriorEstimate> estimates;
  private final List<Draw> draws;
  private final double totalWeight;

  /** {@code model} is empty if the job names none. */
  PosteriorCharts(
      String model, List<Prior> priors, List<PosteriorEstimate> estimates, List<Draw> draws) {
    this.priors = priors;
    this.model = model;
    this.estimates = estimates;
    this.draws = draws;
    totalWeight = draws.stream().mapToDouble(Draw::weight).sum();
  }

  static PosteriorCharts of(String model, FitJob job, FitResult result) {
    List<Prior> priors = job.models().get(job.model(model)).space().priors();
    List<PosteriorEstimate> own =
        result.estimates().stream()
            .filter(estimate -> estimate.model().equals(model))
            .limit(result.drawsOf(model).isEmpty() ? 0 : priors.size())
            .toList();
    return new PosteriorCharts(job.hasModels() ? model : "", priors, own, result.drawsOf(model));
  }

  static String meaning(Prior prior) {
    String column = prior.setting().name();
    String culture =
        prior.name().substring(0, Math.max(0, prior.name().length() - column.length() - 1));
    return Labels.meaning(prior.setting())
        + (culture.isEmpty() ? "" : ", in the culture " + culture);
  }

  List<Chart> marginals() {
    return IntStream.range(0, estimates.size()).mapToObj(this::marginal).toList();
  }

  private Chart marginal(int index) {
    PosteriorEstimate estimate = estimates.get(index);
    Prior prior = priors.get(index);
    double[] edges =
        edges(prior, DoubleStream.of(FitResult.values(draws, index)).summaryStatistics());
    int bins = edges.length - 1;
    double[] centres = new double[bins];
    double[] priorShares = new double[bins];
    Arrays.setAll(centres, bin -> centre(prior, edges[bin], edges[bin + 1]));
    Arrays.setAll(priorShares, bin -> prior.share(edges[bin + 1]) - prior.share(edges[bin]));
    double[] shares = new double[bins];
    for (Draw draw : draws) {
      int found = Arrays.binarySearch(edges, draw.values().get(index));
      shares[Math.min(bins - 1, found >= 0 ? found : -found - 2)] += draw.weight() / totalWeight;
    }
    List<String> names =
        IntStream.range(0, bins).mapToObj(bin -> range(prior, edges[bin], edges[bin + 1])).toList();
    return new Chart(
        titled(prior.name() + ": " + meaning(prior)),
        "Median and 95% interval: " + FitReport.inWords(estimate),
        axis(prior),
        ChartAxis.linear("Share of draws"),
        List.of(
            Curve.of("posterior", "draws", Ink.FIRST, Mark.STEPS, centres, shares).withNames(names),
            Curve.of("prior", "draws", Ink.SECOND, Mark.DASHED, centres, priorShares)
                .withNames(names)),
        List.of());
  }

  private static double centre(Prior prior, double from, double to) {
    double inset = prior.whole() ? 0.5 : 0;
    return prior.log() ? Math.sqrt((from + inset) * (to - inset)) : (from + to) / 2;
  }

  private static String range(Prior prior, double from, double to) {
    double inset = prior.whole() ? 0.5 : 0;
    return Stream.of(from + inset, to - inset)
        .map(end -> Numbers.typeset(end, 4))
        .distinct()
        .collect(Collectors.joining(" to "));
  }

  private String titled(String title) {
    return model.isEmpty() ? title : "Model " + model + ", " + title;
  }

  /**
   * Bins of equal width on the prior's scale, over it and the draws. For whole numbers the edges
   * fall between them.
   */
  private static double[] edges(Prior prior, DoubleSummaryStatistics drawn) {
    double low = Math.min(lowEnd(prior), drawn.getMin());
    double high = Math.max(highEnd(prior), drawn.getMax());
    double step = prior.whole() ? Math.ceil((high - low + 1) / BINS) : (high - low) / BINS;
    DoubleStream starts =
        IntStream.range(0, BINS)
            .mapToDouble(
                i ->
                    prior.log() && low > 0
                        ? low * Math.pow(high / low, (double) i / BINS)
                        : low + i * step);
    if (prior.whole()) {
      starts = starts.map(start -> Math.min(Math.rint(start), high + 1) - 0.5);
    }
    return DoubleStream.concat(starts, DoubleStream.of(prior.whole() ? high + 0.5 : high))
        .distinct()
        .toArray();
  }

  private static double lowEnd(Prior prior) {
    return prior.flat() ? prior.low() : prior.quantile(TAIL);
  }

  private static double highEnd(Prior prior) {
    return prior.flat() ? prior.high() : prior.quantile(1 - TAIL);
  }

  static ChartAxis axis(Prior prior) {
    double ratio = highEnd(prior) / lowEnd(prior);
    // A log axis is labelled at powers of its base, so it needs a few of them.
    if (!prior.log() || ratio < 2) {
      return prior.whole() ? ChartAxis.whole(prior.name()) : ChartAxis.linear(prior.name());
    }
    return ratio < 100 ? ChartAxis.log2(prior.name()) : ChartAxis.log(prior.name());
  }

  List<Chart> pairs() {
    List<Draw> dots = pickByWeight();
    List<Chart> charts = new ArrayList<>();
    for (int y = 1; y < estimates.size(); y++) {
      for (int x = 0; x < y && charts.size() < MOST_PAIRS; x++) {
        charts.add(scatter(x, y, dots));
      }
    }
    return charts;
  }

  private Chart scatter(int x, int y, List<Draw> dots) {
    Prior across = priors.get(x);
    Prior up = priors.get(y);
    return new Chart(
        titled(up.name() + " against " + across.name()),
        "",
        axis(across),
        axis(up),
        List.of(
            Curve.of(
                "draw",
                "draws",
                Ink.FIRST,
                Mark.SCATTER,
                FitResult.values(dots, x),
                FitResult.values(dots, y))),
        List.of());
  }

  /** At even steps through the summed weights. Few draws of equal weight are each picked once. */
  private List<Draw> pickByWeight() {
    double step = totalWeight / Math.min(draws.size(), MOST_DOTS);
    List<Draw> picked = new ArrayList<>();
    double passed = 0;
    for (Draw draw : draws) {
      passed += draw.weight();
      while ((picked.size() + 0.5) * step < passed) {
        picked.add(draw);
      }
    }
    return picked;
  }
}
