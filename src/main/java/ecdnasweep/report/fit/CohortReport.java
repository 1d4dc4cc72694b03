package ecdnasweep.report.fit;

import ecdnasweep.inference.Findings;
import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.FitSummary;
import ecdnasweep.inference.PosteriorEstimate;
import ecdnasweep.job.FitJob;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Mark;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Terms;
import ecdnasweep.report.page.Tone;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The fits of many datasets: all their intervals in one chart, and a fold for each. */
record CohortReport(FitJob job, List<FitResult> results) {
  /** Of the datasets, the misfits first. */
  private static final int MOST_WITH_CHARTS = 200;

  void addTo(Page page) {
    List<FitReport> fits =
        results.stream()
            .map(result -> new FitReport(job, result))
            .sorted(Comparator.comparing(FitReport::tone).reversed())
            .toList();
    List<String> parameters =
        fits.stream()
            .flatMap(fit -> estimates(fit).stream())
            .map(PosteriorEstimate::parameter)
            .distinct()
            .sorted(Comparator.comparingDouble(parameter -> -contrast(parameter, fits)))
            .toList();
    List<Chart> charts = parameters.stream().map(parameter -> chart(parameter, fits)).toList();
    long good = fits.stream().filter(fit -> fit.tone() == Tone.GOOD).count();
    page.lead(
        good == fits.size() ? Tone.GOOD : 2 * good < fits.size() ? Tone.BAD : Tone.DOUBTFUL,
        FitSummary.of(job, results).verdict().get(0),
        charts.stream().limit(1).toList(),
        remarks -> {
          Terms.addCaveat(remarks, job, "");
          parameters.stream().limit(1).forEach(parameter -> addRange(remarks, parameter, fits));
          remarks.paragraph(
              "Each dataset is fitted on its own. Click its row, or open its name below, for its details.");
          List<String> failed =
              results.stream()
                  .filter(own -> own.models().isEmpty())
                  .map(FitResult::dataset)
                  .toList();
          if (!failed.isEmpty()) {
            remarks.notice(
                "%s could not be fitted: %s."
                    .formatted(Words.count(failed.size(), "dataset"), Words.list(failed)));
          }
        });
    if (charts.size() > 1) {
      page.heading("Other parameters").charts(2, charts.subList(1, charts.size()));
    }
    page.heading("Datasets");
    for (int i = 0; i < fits.size(); i++) {
      FitReport fit = fits.get(i);
      boolean withCharts = i < MOST_WITH_CHARTS;
      page.fold(label(fit) + ": " + judgement(fit), fold -> addDetails(fold, fit, withCharts));
    }
    page.fold(
        "What was fitted, and how",
        fold -> {
          fold.paragraph(Terms.cells(job.types())).paragraph(Terms.FIT);
          job.models().forEach(model -> FitReport.describe(fold, job, model, List.of()));
        });
  }

  private static void addRange(Page page, String parameter, List<FitReport> fits) {
    List<String> rising =
        fits.stream()
            .filter(fit -> fit.tone() == Tone.GOOD)
            .sorted(Comparator.comparingDouble(part(parameter, PosteriorEstimate::median)))
            .flatMap(
                fit ->
                    estimate(fit, parameter)
                        .map(own -> FitReport.inWords(own) + " in " + label(fit))
                        .stream())
            .toList();
    if (rising.size() > 1) {
      page.paragraph(
          "Where the model fits, %s runs from %s to %s."
              .formatted(parameter, rising.get(0), rising.get(rising.size() - 1)));
    }
  }

  private void addDetails(Page page, FitReport fit, boolean withCharts) {
    page.list(fit.verdict().lines());
    if (fit.models().isEmpty()) {
      return;
    }
    new Findings(job, fit.result()).warnings().forEach(page::notice);
    fit.addEstimates(page);
    if (withCharts) {
      List<Chart> charts = new ArrayList<>(new PredictionCharts(job, fit.result()).all());
      charts.addAll(new RateCharts(job, fit.result()).of(fit.models().get(0).model()));
      page.charts(3, charts);
    }
  }

  private static String label(FitReport fit) {
    return (fit.tone() == Tone.BAD ? "✕ " : "") + fit.result().dataset();
  }

  private static String judgement(FitReport fit) {
    return switch (fit.tone()) {
      case GOOD -> "fits";
      case BAD -> fit.models().isEmpty() ? "could not be fitted" : "does not fit";
      default -> "in doubt";
    };
  }

  /** Under its most probable model. */
  private static List<PosteriorEstimate> estimates(FitReport fit) {
    return fit.models().isEmpty() ? List.of() : fit.estimatesOf(fit.models().get(0));
  }

  private static Optional<PosteriorEstimate> estimate(FitReport fit, String parameter) {
    return estimates(fit).stream().filter(own -> own.parameter().equals(parameter)).findFirst();
  }

  /** How far the datasets differ, in widths of an interval. */
  private static double contrast(String parameter, List<FitReport> fits) {
    var all = fits.stream().flatMap(fit -> estimate(fit, parameter).stream()).toList();
    var medians = all.stream().mapToDouble(PosteriorEstimate::median).summaryStatistics();
    double width = all.stream().mapToDouble(own -> own.high() - own.low()).average().orElse(0);
    return (medians.getMax() - medians.getMin()) / (width + Double.MIN_NORMAL);
  }

  private Chart chart(String parameter, List<FitReport> fits) {
    List<FitReport> rows = new ArrayList<>(fits);
    rows.sort(Comparator.comparingDouble(part(parameter, own -> -own.median())));
    List<Curve> series = new ArrayList<>();
    for (String judgement : fits.stream().map(CohortReport::judgement).distinct().toList()) {
      List<FitReport> own = fits.stream().filter(fit -> judgement(fit).equals(judgement)).toList();
      Tone tone = own.get(0).models().isEmpty() ? Tone.PLAIN : own.get(0).tone();
      Ink ink = tone == Tone.GOOD ? Ink.FIRST : tone == Tone.BAD ? Ink.BAD : Ink.FIFTH;
      series.add(
          Curve.through(
                  own,
                  rows::indexOf,
                  part(parameter, PosteriorEstimate::median),
                  judgement,
                  ink,
                  Mark.WHISKERS)
              .withBand(
                  own,
                  part(parameter, PosteriorEstimate::low),
                  part(parameter, PosteriorEstimate::high)));
    }
    var prior = job.models().stream().flatMap(model -> model.prior(parameter).stream()).findFirst();
    return new Chart(
        parameter + prior.map(own -> ": " + PosteriorCharts.meaning(own)).orElse(""),
        "Medians and 95% intervals"
            + (job.hasModels() ? ", each under its most probable model" : ""),
        ChartAxis.named("dataset", rows.stream().map(CohortReport::label).toList()),
        prior.map(PosteriorCharts::axis).orElse(ChartAxis.linear(parameter)),
        series,
        List.of());
  }

  private static ToDoubleFunction<FitReport> part(
      String parameter, ToDoubleFunction<PosteriorEstimate> part) {
    return fit -> estimate(fit, parameter).map(part::applyAsDouble).orElse(Double.NaN);
  }
}
