package ecdnasweep.report.fit;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.Findings;
import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.FitResult.Draw;
import ecdnasweep.inference.FitTables;
import ecdnasweep.inference.PosteriorEstimate;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.NumberText;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Terms;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The page of a fit: what it found, what it compared, and the charts that bear that out. */
public final class FitReport {
  private final RunRecord record;
  private final FitJob job;
  private final FitResult result;
  private final Findings findings;

  public FitReport(ResultsFolder folder) {
    record = folder.record();
    RunIdentity run = record.identity();
    job = (FitJob) JobReader.studyFromResolved(run.name(), run.job(), run.seed(), run.seedDrawn());
    result = FitTables.read(folder, job);
    findings = new Findings(job, result);
  }

  public byte[] html() {
    Page page = new Page("Fit: " + job.name());
    findings.verdict().forEach(page::finding);
    findings.warnings().forEach(page::notice);
    page.contents();
    addMethod(page);
    addModels(page);
    addEstimates(page);
    addPredictions(page);
    addPosteriors(page);
    addRounds(page);
    return page.heading("This fit").run(record).html();
  }

  private void addMethod(Page page) {
    page.heading("What was fitted")
        .paragraph(Terms.cells(job.types()))
        .paragraph(
            "Values of the unknown parameters were drawn many times from their priors, the ranges"
                + " assumed beforehand. For each draw, a population of cells, called a realisation, was simulated and sampled"
                + " like the data. The draws whose copy numbers came nearest to the data were kept."
                + " They are the posterior: the values that the data allow.")
        .list(findings.account());
    for (FitModel model : job.models()) {
      for (Draw nearest : result.drawsOf(model.name()).stream().limit(1).toList()) {
        page.paragraph(
                "The model%s, at the draw that came nearest:"
                    .formatted(job.hasModels() ? " " + model.name() : ""))
            .list(inWords(model, nearest));
      }
    }
  }

  /** Each culture at the values of one draw, by what it adds to the first if that says it all. */
  private List<String> inWords(FitModel model, Draw draw) {
    double[] values = Curve.column(draw.values(), value -> value);
    List<String> first = Labels.sentences(model.space().point(0, values), job);
    List<String> cultures = new ArrayList<>();
    for (int culture = 0; culture < job.cultures().size(); culture++) {
      List<String> own =
          new ArrayList<>(Labels.sentences(model.space().point(culture, values), job));
      if (culture > 0 && own.containsAll(first)) {
        own.removeAll(first);
        own.add(0, "As the first.");
      }
      cultures.add(
          (job.cultures().size() > 1 ? cultureName(culture) + ". " : "") + String.join(" ", own));
    }
    return cultures;
  }

  private String cultureName(int culture) {
    String name = job.cultures().get(culture);
    return name.isEmpty() ? "Unnamed culture" : "Culture " + name;
  }

  private void addModels(Page page) {
    if (job.hasModels()) {
      page.heading("Models")
          .hint(
              "All were taken to be equally likely beforehand. The most probable one may still fit badly.")
          .charts(2, List.of(SearchCharts.models(result.models())));
    }
  }

  private void addEstimates(Page page) {
    if (result.estimates().isEmpty()) {
      return;
    }
    // Without models, the first column would be blank.
    int first = job.hasModels() ? 0 : 1;
    List<String> header =
        List.of("Model", "Parameter", "Meaning", "Median", "Mean", "95% interval", "Prior");
    page.heading("Estimates")
        .table(
            header.subList(first, header.size()),
            result.estimates().stream()
                .map(estimate -> row(estimate).subList(first, header.size()))
                .toList());
  }

  private List<String> row(PosteriorEstimate estimate) {
    Optional<Prior> prior = estimate.prior(job);
    return List.of(
        estimate.model(),
        estimate.parameter(),
        prior.map(PosteriorCharts::meaning).orElse(""),
        NumberText.format(estimate.median()),
        NumberText.format(estimate.mean()),
        NumberText.range(estimate.low(), estimate.high()),
        prior.map(Prior::describe).orElse(""));
  }

  private void addPredictions(Page page) {
    PredictionCharts charts = new PredictionCharts(job, result, findings);
    page.heading("Data and predictions")
        .hint(
            "The kept draws were simulated afresh and sampled like the data. The line is the median"
                + " of those samples, and the band holds 95% of them. Data outside the band in"
                + " many bins are a sign of a bad fit.")
        .charts(3, charts.all());
  }

  private void addPosteriors(Page page) {
    List<PosteriorCharts> models =
        job.models().stream().map(model -> PosteriorCharts.of(model.name(), job, result)).toList();
    List<Chart> marginals = models.stream().flatMap(model -> model.marginals().stream()).toList();
    List<Chart> pairs = models.stream().flatMap(model -> model.pairs().stream()).toList();
    if (!marginals.isEmpty()) {
      page.heading("Prior and posterior")
          .hint("Where the posterior looks like the prior, the data say nothing.")
          .charts(3, marginals);
    }
    if (!pairs.isEmpty()) {
      page.heading("Pairs of parameters")
          .hint(
              "Each dot is a kept draw, picked by its weight. Along a ridge, one parameter can stand in for the other. A model shows at most %d pairs."
                  .formatted(PosteriorCharts.MOST_PAIRS))
          .charts(3, pairs);
    }
  }

  private void addRounds(Page page) {
    if (result.rounds().size() > 1) {
      page.heading("Rounds")
          .hint(
              "Each round draws near the best draws so far. The tolerance is the largest distance"
                  + " from the data among those kept: once it levels off, more rounds help little."
                  + " The effective size is how many equally weighted draws the kept ones are worth.")
          .charts(2, SearchCharts.rounds(result.rounds()));
    }
  }
}
