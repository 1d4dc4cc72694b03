package ecdnasweep.report.fit;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.Findings;
import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.FitTables;
import ecdnasweep.inference.PosteriorEstimate;
import ecdnasweep.inference.PredictedBin;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.FitJob;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Mark;
import ecdnasweep.report.page.NumberText;
import ecdnasweep.report.page.Page;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The page of a fit: its estimates, prior against posterior, and the data over predictions. */
public final class FitReport {
  private static final int BINS = 25;
  private static final int MOST_PAIRS = 6;
  private static final int MOST_DOTS = 2000;

  private final RunRecord record;
  private final FitJob job;
  private final FitResult result;

  public FitReport(ResultsFolder folder) {
    record = folder.record();
    RunIdentity run = record.identity();
    job = (FitJob) JobReader.studyFromResolved(run.name(), run.job(), run.seed(), run.seedDrawn());
    result = FitTables.read(folder, job);
  }

  public byte[] html() {
    Page page = new Page("Fit: " + job.name());
    Findings.account(job, result.diagnostics()).forEach(page::paragraph);
    Findings.warnings(result).forEach(page::notice);
    page.heading("Estimates")
        .table(
            List.of("Parameter", "Median", "Mean", "95% interval", "Prior"),
            result.estimates().stream().map(FitReport::row).toList());
    page.heading("Prior and posterior")
        .hint("Where the posterior looks like the prior, the data say nothing.")
        .charts(2, IntStream.range(0, result.estimates().size()).mapToObj(this::marginal).toList());
    page.heading("Data and predictions")
        .hint(
            "The kept draws were simulated afresh and sampled like the data. The line is the median"
                + " of those samples, and the band holds 95% of them. Data outside the band in"
                + " many bins are a sign of a bad fit.")
        .charts(
            2,
            result.predictions().stream()
                .map(PredictedBin::quantity)
                .distinct()
                .map(this::predicted)
                .toList());
    if (result.estimates().size() > 1) {
      page.heading("Pairs of parameters")
          .hint("Each dot is a kept draw. Along a ridge, one parameter can stand in for the other.")
          .charts(2, pairs());
    }
    return page.heading("This fit").run(record).html();
  }

  private static List<String> row(PosteriorEstimate estimate) {
    return List.of(
        estimate.parameter(),
        NumberText.format(estimate.median()),
        NumberText.format(estimate.mean()),
        interval(estimate),
        Findings.describe(estimate.prior()));
  }

  private static String interval(PosteriorEstimate estimate) {
    return NumberText.format(estimate.low()) + " to " + NumberText.format(estimate.high());
  }

  private Chart marginal(int index) {
    PosteriorEstimate estimate = result.estimates().get(index);
    Prior prior = estimate.prior();
    double[] edges = edges(prior);
    int bins = edges.length - 1;
    double[] centres = new double[bins];
    double[] priorShares = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      double from = edges[bin];
      double to = edges[bin + 1];
      centres[bin] = prior.log() ? Math.sqrt(from * to) : (from + to) / 2;
      priorShares[bin] = prior.share(to) - prior.share(from);
    }
    double[] shares = new double[bins];
    double[] values = result.values(index);
    for (double value : values) {
      int found = Arrays.binarySearch(edges, value);
      shares[Math.min(bins - 1, found >= 0 ? found : -found - 2)] += 1.0 / values.length;
    }
    return new Chart(
        estimate.parameter(),
        "Median " + NumberText.format(estimate.median()) + ", 95% interval " + interval(estimate),
        axis(prior),
        ChartAxis.linear("Share of draws"),
        List.of(
            Curve.of("posterior", "draws", Ink.FIRST, Mark.STEPS, centres, shares),
            Curve.of("prior", "draws", Ink.SECOND, Mark.DASHED, centres, priorShares)),
        List.of());
  }

  /** Bins of about equal prior mass. For whole numbers the edges fall between them. */
  private static double[] edges(Prior prior) {
    if (!prior.whole()) {
      return IntStream.rangeClosed(0, BINS)
          .mapToDouble(i -> i == 0 ? prior.low() : prior.quantile((double) i / BINS))
          .toArray();
    }
    double width = Math.ceil((prior.high() - prior.low() + 1) / BINS);
    return IntStream.rangeClosed(0, BINS)
        .mapToDouble(
            i -> {
              double first =
                  prior.log() ? prior.quantile((double) i / BINS) : prior.low() + i * width;
              return (i == BINS ? prior.high() + 1 : Math.min(first, prior.high() + 1)) - 0.5;
            })
        .distinct()
        .toArray();
  }

  static ChartAxis axis(Prior prior) {
    String name = prior.setting().name();
    // A log axis is labelled at powers of its base, so it needs a few of them.
    if (!prior.log() || prior.high() < 2 * prior.low()) {
      return ChartAxis.linear(name);
    }
    return prior.high() < 100 * prior.low() ? ChartAxis.log2(name) : ChartAxis.log(name);
  }

  private Chart predicted(String quantity) {
    List<PredictedBin> all =
        result.predictions().stream().filter(bin -> bin.quantity().equals(quantity)).toList();
    List<PredictedBin> bins = all.subList(0, all.size() - 1);
    PredictedBin beyond = all.get(all.size() - 1);
    double[] centres = column(bins, bin -> (bin.from() + bin.to()) / 2.0);
    int width = bins.get(0).to() - bins.get(0).from() + 1;
    Ink ink = quantity.equals("yellow") ? Ink.YELLOW : quantity.equals("red") ? Ink.RED : Ink.FIRST;
    return new Chart(
        quantity.equals("copies") ? "All copies" : "The " + quantity + " copies",
        width == 1 ? "" : "In bins of " + width + " copies",
        ChartAxis.linear("Copies in a cell"),
        ChartAxis.linear("Share of cells"),
        List.of(
            Curve.of(
                    "predicted",
                    "cells",
                    ink,
                    Mark.LINE,
                    centres,
                    column(bins, PredictedBin::median))
                .withBand(column(bins, PredictedBin::low), column(bins, PredictedBin::high)),
            Curve.of(
                "data",
                "cells",
                Ink.SECOND,
                Mark.DOTS,
                centres,
                column(bins, PredictedBin::observed))),
        List.of(
            "Predicted share with %s copies or more: %s (%s to %s). The data have none."
                .formatted(
                    NumberText.whole(beyond.from()),
                    NumberText.format(beyond.median()),
                    NumberText.format(beyond.low()),
                    NumberText.format(beyond.high()))));
  }

  private static double[] column(List<PredictedBin> bins, ToDoubleFunction<PredictedBin> value) {
    return bins.stream().mapToDouble(value).toArray();
  }

  private List<Chart> pairs() {
    List<Prior> priors = job.space().priors();
    List<Chart> charts = new ArrayList<>();
    for (int y = 1; y < priors.size(); y++) {
      for (int x = 0; x < y && charts.size() < MOST_PAIRS; x++) {
        charts.add(
            new Chart(
                priors.get(y).setting().name() + " against " + priors.get(x).setting().name(),
                result.posterior().size() > MOST_DOTS ? "The best " + MOST_DOTS + " draws" : "",
                axis(priors.get(x)),
                axis(priors.get(y)),
                List.of(Curve.of("posterior", "draws", Ink.FIRST, Mark.SCATTER, dots(x), dots(y))),
                List.of()));
      }
    }
    return charts;
  }

  private double[] dots(int prior) {
    return Arrays.stream(result.values(prior)).limit(MOST_DOTS).toArray();
  }
}
