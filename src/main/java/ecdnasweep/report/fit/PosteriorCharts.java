package ecdnasweep.report.fit;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.result.Findings;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitResult.Draw;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.job.FitJob;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Mark;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The kept draws of one model: each parameter beside its prior, and pairs of parameters.
 *
 * @param prefix begins each title
 * @param priors empty if the model has no draws
 */
record PosteriorCharts(
    String prefix, List<Prior> priors, List<PosteriorEstimate> estimates, List<Draw> draws) {
  private static final int MOST_PAIRS = 15;
  private static final int BINS = 25;
  private static final int MOST_DOTS = 2000;

  /** A prior with no ends of its own is drawn without this share of each tail. */
  private static final double TAIL = 0.001;

  static final String PAIRS_HINT =
      "Each dot is a draw, picked by its weight. Along a ridge, one parameter can stand in for the"
          + " other. A model shows at most %d pairs.".formatted(MOST_PAIRS);

  static PosteriorCharts of(FitResult result, String model) {
    FitJob job = result.job();
    List<Draw> draws = result.drawsOf(model);
    return new PosteriorCharts(
        job.hasModels() ? "Model " + model + ", " : "",
        draws.isEmpty() ? List.of() : job.model(model).priors(),
        result.estimatesOf(model),
        draws);
  }

  List<Chart> marginals() {
    return IntStream.range(0, priors.size()).mapToObj(this::marginal).toList();
  }

  private Chart marginal(int index) {
    Prior prior = priors.get(index);
    var values = draws.stream().mapToDouble(draw -> draw.values().get(index));
    double[] edges = edges(prior, values.summaryStatistics());
    double[] shares = new double[edges.length - 1];
    double total = draws.stream().mapToDouble(Draw::weight).sum();
    for (Draw draw : draws) {
      int found = Arrays.binarySearch(edges, draw.values().get(index));
      shares[Math.min(shares.length - 1, found >= 0 ? found : -found - 2)] += draw.weight() / total;
    }
    Chart chart =
        new Chart(
            prefix + prior.name() + ": " + Findings.meaning(prior),
            "Median and 95% interval: " + estimates.get(index).inWords(),
            axis(prior),
            ChartAxis.linear("Share of draws"));
    Curve after = chart.curve("posterior", "draws", Ink.FIRST, Mark.STEPS);
    Curve before = chart.curve("prior", "draws", Ink.SECOND, Mark.DASHED);
    double inset = prior.whole() ? 0.5 : 0;
    for (int bin = 0; bin < shares.length; bin++) {
      double from = edges[bin] + inset;
      double to = edges[bin + 1] - inset;
      double centre = prior.log() ? Math.sqrt(from * to) : (from + to) / 2;
      String range = Numbers.typeset(from, 4) + (from < to ? " to " + Numbers.typeset(to, 4) : "");
      after.add(centre, shares[bin]).named(range);
      before.add(centre, prior.share(edges[bin + 1]) - prior.share(edges[bin])).named(range);
    }
    return chart;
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
    List<Draw> picked = FitResult.pick(draws, Math.min(draws.size(), MOST_DOTS));
    List<Chart> charts = new ArrayList<>();
    for (int y = 1; y < priors.size(); y++) {
      for (int x = 0; x < y && charts.size() < MOST_PAIRS; x++) {
        String title = prefix + priors.get(y).name() + " against " + priors.get(x).name();
        Chart chart = new Chart(title, "", axis(priors.get(x)), axis(priors.get(y)));
        Curve dots = chart.curve("draw", "draws", Ink.FIRST, Mark.SCATTER);
        for (Draw draw : picked) {
          dots.add(draw.values().get(x), draw.values().get(y));
        }
        charts.add(chart);
      }
    }
    return charts;
  }
}
