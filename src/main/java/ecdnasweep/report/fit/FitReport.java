package ecdnasweep.report.fit;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.FeatureCheck;
import ecdnasweep.inference.Findings;
import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.FitVerdict;
import ecdnasweep.inference.ModelOdds;
import ecdnasweep.inference.PosteriorEstimate;
import ecdnasweep.inference.PowerFindings;
import ecdnasweep.inference.StoredFit;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.Point;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Terms;
import ecdnasweep.report.page.Tone;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The fit of one dataset: what it found, and the charts that bear that out. */
public record FitReport(FitJob job, FitResult result) {
  private static final int MOST_ESTIMATES_IN_LEAD = 6;

  /** The page of a fit, of a cohort, or of the command {@code power}. */
  public static byte[] html(ResultsFolder folder, FitJob job) {
    Page page = new Page((job.power() == null ? "Fit: " : "Power: ") + job.name());
    if (job.power() != null) {
      new PowerReport(job, PowerFindings.read(folder, job)).addTo(page);
    } else if (job.hasDatasets()) {
      new CohortReport(job, StoredFit.readAll(folder, job)).addTo(page);
    } else {
      new FitReport(job, StoredFit.readAll(folder, job).get(0)).addTo(page);
    }
    return page.run(folder.record()).html();
  }

  FitVerdict verdict() {
    return new FitVerdict(job, result);
  }

  Tone tone() {
    return Tone.valueOf(verdict().grade().name());
  }

  /** The most probable first. */
  List<ModelOdds> models() {
    return FitVerdict.ranked(result.models());
  }

  List<PosteriorEstimate> estimatesOf(ModelOdds model) {
    return result.estimates().stream().filter(own -> own.model().equals(model.model())).toList();
  }

  private void addTo(Page page) {
    Findings findings = new Findings(job, result);
    List<Chart> rates = new RateCharts(job, result).of(models().get(0).model());
    List<Chart> samples = new PredictionCharts(job, result).worstFirst();
    // A misfit shows in the data. A fit that estimates no rate leads with its first parameter.
    List<Chart> marginals = PosteriorCharts.of(models().get(0).model(), job, result).marginals();
    Chart answer =
        Stream.of(rates, marginals, samples).flatMap(List::stream).findFirst().orElseThrow();
    // A tick would not suit a sentence that begins with another model's misfit.
    boolean mixed = models().stream().anyMatch(own -> Boolean.FALSE.equals(verdict().fits(own)));
    page.lead(
        mixed && tone() == Tone.GOOD ? Tone.PLAIN : tone(),
        verdict().headline(),
        tone() == Tone.BAD
            ? Stream.of(samples.get(0), answer).distinct().toList()
            : List.of(answer),
        remarks -> addRemarks(remarks, findings));
    page.contents();
    if (job.hasModels()) {
      addModels(page);
    }
    if (!result.estimates().isEmpty()) {
      addEstimates(page.heading("Estimates"));
      page.charts(3, rates.stream().skip(1).toList());
    }
    addPredictions(page.heading("Data and predictions"));
    addPosteriors(page);
    page.fold("What was fitted, and how", fold -> addMethod(fold, findings));
  }

  private void addRemarks(Page page, Findings findings) {
    Terms.addCaveat(page, job, "");
    Map<String, String> estimates = new LinkedHashMap<>();
    estimatesOf(models().get(0)).stream()
        .limit(tone() == Tone.BAD ? 0 : MOST_ESTIMATES_IN_LEAD)
        .forEach(own -> estimates.put(own.parameter(), inWords(own)));
    page.definitions(estimates);
    // Each model's own verdict has its place below.
    List<String> ofModels = models().stream().map(verdict()::of).toList();
    findings.verdict().stream()
        .skip(1)
        .filter(line -> !ofModels.contains(line))
        .forEach(page::paragraph);
    findings.warnings().forEach(page::notice);
  }

  /** Such as "1.5 (1.2 to 1.9)". */
  static String inWords(PosteriorEstimate estimate) {
    return Labels.estimate(estimate.median(), estimate.low(), estimate.high());
  }

  private void addModels(Page page) {
    page.heading("Models");
    for (ModelOdds model : models()) {
      Boolean fits = verdict().fits(model);
      page.verdict(
          fits == null ? Tone.PLAIN : fits ? Tone.GOOD : Tone.BAD,
          fits == null ? "Not checked" : fits ? "Fits" : "Does not fit",
          model.model() + ", with a probability of " + Numbers.decimals(model.probability(), 2),
          List.of(verdict().of(model)));
    }
    page.hint("All were taken to be equally likely beforehand.")
        .charts(2, List.of(SearchCharts.models(models())));
  }

  void addEstimates(Page page) {
    List<List<String>> rows = new ArrayList<>();
    for (ModelOdds model : models()) {
      for (PosteriorEstimate estimate : estimatesOf(model)) {
        var prior = estimate.prior(job);
        rows.add(
            List.of(
                model.model()
                    + (Boolean.FALSE.equals(verdict().fits(model)) ? " (does not fit)" : ""),
                estimate.parameter(),
                prior.map(PosteriorCharts::meaning).orElse("follows from the others"),
                inWords(estimate),
                Numbers.typeset(estimate.mean()),
                prior.map(Prior::describe).orElse("none")));
      }
    }
    // Without models, the first column would say nothing.
    int first = job.hasModels() ? 0 : 1;
    List<String> header =
        List.of("Model", "Parameter", "Meaning", "Median (95% interval)", "Mean", "Prior");
    page.table(
        header.subList(first, header.size()),
        rows.stream().map(row -> row.subList(first, row.size())).toList());
  }

  private void addPredictions(Page page) {
    page.hint(
            "The experiment was simulated afresh from the posterior, with its sampling and its errors."
                + " Data outside the bands in many places are a sign of a bad fit.")
        .charts(3, new PredictionCharts(job, result).all());
    List<List<String>> checks =
        result.checks().stream()
            .filter(own -> !Double.isNaN(own.pValue()))
            .sorted(Comparator.comparingDouble(FeatureCheck::pValue))
            .map(
                own ->
                    List.of(
                        (job.hasModels() ? own.model() + ": " : "") + own.sample(),
                        own.feature(),
                        Numbers.typeset(own.observed()),
                        Labels.estimate(own.median(), own.low(), own.high()),
                        Numbers.typeset(own.pValue(), 2)))
            .toList();
    if (!checks.isEmpty()) {
      List<String> header = List.of("Sample", "Feature", "Observed", "Predicted (95%)", "p");
      page.fold("The checks behind the verdict, worst first", fold -> fold.table(header, checks));
    }
  }

  private void addPosteriors(Page page) {
    List<PosteriorCharts> models =
        models().stream().map(model -> PosteriorCharts.of(model.model(), job, result)).toList();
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
              "Each dot is a draw, picked by its weight. Along a ridge, one parameter can stand in for the other. A model shows at most %d pairs."
                  .formatted(PosteriorCharts.MOST_PAIRS))
          .charts(3, pairs);
    }
  }

  private void addMethod(Page page, Findings findings) {
    page.paragraph(Terms.cells(job.types())).paragraph(Terms.FIT).list(findings.account());
    job.models().forEach(model -> describe(page, job, model, result.drawsOf(model.name())));
    if (result.rounds().size() > 1) {
      page.hint(
              "Each round draws near the best draws so far. The tolerance is the largest distance"
                  + " from the data among those kept: once it levels off, more rounds help little."
                  + " The effective size is how many equally weighted draws the kept ones are worth.")
          .charts(2, SearchCharts.rounds(result.rounds()));
    }
  }

  /** A model in words, at the first of its draws; if it has none, in the middle of its priors. */
  static void describe(Page page, FitJob job, FitModel model, List<FitResult.Draw> draws) {
    List<Prior> priors = model.space().priors();
    double[] values =
        draws.isEmpty()
            ? Curve.column(priors, prior -> prior.quantile(0.5))
            : draws.get(0).toArray();
    List<String> lines = new ArrayList<>();
    List<Point> points = Experiment.points(model, values).orElse(List.of());
    for (int culture = 0; culture < points.size(); culture++) {
      List<String> first = Labels.sentences(points.get(0), job);
      List<String> own = new ArrayList<>(Labels.sentences(points.get(culture), job));
      if (culture > 0 && own.containsAll(first)) {
        own.removeAll(first);
        own.add(0, "As the first.");
      }
      String name = job.cultures().get(culture);
      lines.add((name.isEmpty() ? "" : "Culture " + name + ". ") + String.join(" ", own));
    }
    priors.forEach(
        prior -> lines.add("The prior of %s is %s.".formatted(prior.name(), prior.describe())));
    page.paragraph(
            "The model%s, %s:"
                .formatted(
                    job.hasModels() ? " " + model.name() : "",
                    draws.isEmpty()
                        ? "in the middle of its priors"
                        : "at the draw that came nearest"))
        .list(lines);
  }
}
