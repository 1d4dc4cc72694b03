package ecdnasweep.report.fit;

import ecdnasweep.inference.result.CohortFindings;
import ecdnasweep.inference.result.Findings;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.inference.result.FitVerdict.Grade;
import ecdnasweep.job.FitJob;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.Mark;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Tone;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The fits of many datasets: all their intervals in one chart, and a fold for each. */
record CohortReport(FitJob job, CohortFindings findings) {
  /** Of the datasets, the misfits first. */
  private static final int MOST_WITH_CHARTS = 200;

  private static final PosteriorEstimate NONE =
      new PosteriorEstimate("", "", Double.NaN, 0, Double.NaN, Double.NaN, 0, 0);

  /** The estimates are those under its most probable model. */
  private record Dataset(FitResult result, Grade grade, List<PosteriorEstimate> estimates) {
    String label() {
      return (grade == Grade.BAD || grade == Grade.FAILED ? "✕ " : "") + result.dataset();
    }

    PosteriorEstimate estimate(String parameter) {
      var named = estimates.stream().filter(own -> own.parameter().equals(parameter));
      return named.findAny().orElse(NONE);
    }
  }

  void addTo(Page page) {
    List<Dataset> datasets =
        findings.results().stream()
            .map(own -> new Dataset(own, own.verdict().grade(), own.bestEstimates()))
            .sorted(Comparator.comparing(Dataset::grade).reversed())
            .toList();
    List<PosteriorEstimate> estimates =
        datasets.stream().flatMap(own -> own.estimates.stream()).toList();
    List<String> parameters =
        estimates.stream()
            .map(PosteriorEstimate::parameter)
            .distinct()
            .sorted(Comparator.comparingDouble(parameter -> -contrast(parameter, estimates)))
            .toList();
    List<Chart> charts = parameters.stream().map(parameter -> chart(parameter, datasets)).toList();
    List<Dataset> good = datasets.stream().filter(own -> own.grade == Grade.GOOD).toList();
    Tone withMisfits = 2 * good.size() < datasets.size() ? Tone.BAD : Tone.DOUBTFUL;
    page.lead(
        good.size() == datasets.size() ? Tone.GOOD : withMisfits,
        findings.verdict().get(0),
        charts.stream().limit(1).toList(),
        remarks -> addRemarks(remarks, parameters.isEmpty() ? "" : parameters.get(0), good));
    if (charts.size() > 1) {
      page.heading("Other parameters").charts(2, charts.subList(1, charts.size()));
    }
    page.heading("Datasets");
    for (int i = 0; i < datasets.size(); i++) {
      Dataset own = datasets.get(i);
      boolean withCharts = i < MOST_WITH_CHARTS;
      page.fold(
          own.label() + ": " + own.grade.words, fold -> addDetails(fold, own.result, withCharts));
    }
    page.fold(
        "What was fitted, and how",
        fold -> {
          fold.paragraph(Labels.cells(job.types())).paragraph(FitReport.METHOD);
          job.models().forEach(model -> FitReport.describe(fold, job, model, List.of()));
        });
  }

  private void addRemarks(Page page, String parameter, List<Dataset> good) {
    page.caveat(job, "");
    List<String> rising =
        good.stream()
            .filter(own -> !own.estimate(parameter).equals(NONE))
            .sorted(Comparator.comparingDouble(own -> own.estimate(parameter).median()))
            .map(own -> own.estimate(parameter).inWords() + " in " + own.label())
            .toList();
    if (rising.size() > 1) {
      page.paragraph(
          "Where the model fits, %s runs from %s to %s."
              .formatted(parameter, rising.get(0), rising.get(rising.size() - 1)));
    }
    page.paragraph(
        "Each dataset is fitted on its own. Click its row, or open its name below, for its details.");
    List<String> failed = findings.datasets(Grade.FAILED);
    if (!failed.isEmpty()) {
      String count = Words.count(failed.size(), "dataset");
      page.notice(count + " could not be fitted: " + Words.list(failed) + ".");
    }
  }

  private void addDetails(Page page, FitResult result, boolean withCharts) {
    page.list(result.verdict().lines());
    if (result.models().isEmpty()) {
      return;
    }
    result.findings().warnings().forEach(page::notice);
    result.findings().tables().forEach(own -> page.table(own.header(), own.rows()));
    if (withCharts) {
      List<Chart> charts = new ArrayList<>(new PredictionCharts(result).all());
      charts.addAll(RateCharts.of(result));
      page.charts(3, charts);
    }
  }

  /** How far the datasets differ, in widths of an interval. */
  private static double contrast(String parameter, List<PosteriorEstimate> estimates) {
    var all = estimates.stream().filter(own -> own.parameter().equals(parameter)).toList();
    var medians = all.stream().mapToDouble(PosteriorEstimate::median).summaryStatistics();
    double width = all.stream().mapToDouble(own -> own.high() - own.low()).average().orElse(0);
    return (medians.getMax() - medians.getMin()) / (width + Double.MIN_NORMAL);
  }

  private Chart chart(String parameter, List<Dataset> datasets) {
    List<String> rows =
        datasets.stream()
            .sorted(Comparator.comparingDouble(own -> -own.estimate(parameter).median()))
            .map(Dataset::label)
            .toList();
    var prior = job.models().stream().flatMap(model -> model.prior(parameter).stream()).findFirst();
    Chart chart =
        new Chart(
            parameter + prior.map(own -> ": " + Findings.meaning(own)).orElse(""),
            "Medians and 95% intervals"
                + (job.hasModels() ? ", each under its most probable model" : ""),
            ChartAxis.named("dataset", rows),
            prior.map(PosteriorCharts::axis).orElse(ChartAxis.linear(parameter)));
    for (Dataset dataset : datasets) {
      PosteriorEstimate own = dataset.estimate(parameter);
      Ink otherwise = dataset.grade == Grade.BAD ? Ink.BAD : Ink.FIFTH;
      chart
          .curve(
              dataset.grade.words,
              dataset.grade == Grade.GOOD ? Ink.FIRST : otherwise,
              Mark.WHISKERS)
          .add(rows.indexOf(dataset.label()), own.median(), own.low(), own.high());
    }
    return chart;
  }
}
