package ecdnasweep.report.fit;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitTables.FeatureCheck;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.inference.result.FitTables.RoundSummary;
import ecdnasweep.inference.result.PowerFindings;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.Point;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.Mark;
import ecdnasweep.report.page.Page;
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

  static final String METHOD =
      "Values of the unknown parameters were drawn many times from their priors, the ranges assumed"
          + " beforehand. For each draw, the experiment was simulated and sampled like the data."
          + " The values that the data allow are the posterior.";

  /** The page of a fit, of a cohort, or of the command {@code power}. */
  public static byte[] html(ResultsFolder folder, FitJob job) {
    Page page = new Page((job.power() == null ? "Fit: " : "Power: ") + job.name());
    if (job.power() != null) {
      new PowerReport(job, PowerFindings.read(folder, job)).addTo(page);
    } else if (job.hasDatasets()) {
      new CohortReport(job, FitResult.readAll(folder, job)).addTo(page);
    } else {
      new FitReport(job, FitResult.read(folder, job, "")).addTo(page);
    }
    return page.run(folder.record()).html();
  }

  Tone tone() {
    return Tone.valueOf(result.verdict().grade().name());
  }

  private void addTo(Page page) {
    List<Chart> rates = RateCharts.of(result);
    PredictionCharts samples = new PredictionCharts(result);
    List<Chart> marginals = new ArrayList<>();
    List<Chart> pairs = new ArrayList<>();
    for (ModelOdds model : result.models()) {
      PosteriorCharts posterior = PosteriorCharts.of(result, model.model());
      marginals.addAll(posterior.marginals());
      pairs.addAll(posterior.pairs());
    }
    // A misfit shows in the data. A fit that estimates no rate leads with its first parameter.
    Chart answer =
        Stream.concat(rates.stream(), marginals.stream()).findFirst().orElseGet(samples::worst);
    // A tick would not suit a sentence that begins with another model's misfit.
    boolean mixed = result.models().stream().anyMatch(ModelOdds::isMisfit);
    page.lead(
        mixed && tone() == Tone.GOOD ? Tone.PLAIN : tone(),
        result.verdict().headline(),
        tone() == Tone.BAD
            ? Stream.of(samples.worst(), answer).distinct().toList()
            : List.of(answer),
        this::addRemarks);
    page.contents();
    if (job.hasModels()) {
      addModels(page.heading("Models"));
    }
    if (!result.estimates().isEmpty()) {
      addEstimates(page.heading("Estimates"));
      page.charts(3, rates.stream().skip(1).toList());
    }
    page.heading("Data and predictions")
        .hint(
            "The experiment was simulated afresh from the posterior, with its sampling and its errors."
                + " Data outside the bands in many places are a sign of a bad fit.")
        .charts(3, samples.all());
    addChecks(page);
    if (!marginals.isEmpty()) {
      page.heading("Prior and posterior")
          .hint("Where the posterior looks like the prior, the data say nothing.")
          .charts(3, marginals);
    }
    if (!pairs.isEmpty()) {
      page.heading("Pairs of parameters").hint(PosteriorCharts.PAIRS_HINT).charts(3, pairs);
    }
    page.fold("What was fitted, and how", this::addMethod);
  }

  private void addRemarks(Page page) {
    Map<String, String> estimates = new LinkedHashMap<>();
    result.estimatesOf(result.best().model()).stream()
        .limit(tone() == Tone.BAD ? 0 : MOST_ESTIMATES_IN_LEAD)
        .forEach(own -> estimates.put(own.parameter(), inWords(own)));
    page.caveat(job, "").definitions(estimates);
    // Each model's own verdict has its place below.
    List<String> ofModels = result.models().stream().map(result.verdict()::of).toList();
    result.findings().verdict().stream()
        .skip(1)
        .filter(line -> !ofModels.contains(line))
        .forEach(page::paragraph);
    result.findings().warnings().forEach(page::notice);
  }

  /** Such as "1.5 (1.2 to 1.9)". */
  static String inWords(PosteriorEstimate estimate) {
    return Labels.estimate(estimate.median(), estimate.low(), estimate.high());
  }

  private void addModels(Page page) {
    List<String> names = result.models().stream().map(ModelOdds::model).toList();
    Chart chart =
        new Chart(
            "Probability of each model",
            "",
            ChartAxis.named("model", names),
            ChartAxis.linear("Probability, given the data").covering(0.0, 1.0),
            "The 95% intervals show the error from making only so many draws.");
    for (ModelOdds model : result.models()) {
      Boolean fits = model.fits();
      page.verdict(
          fits == null ? Tone.PLAIN : fits ? Tone.GOOD : Tone.BAD,
          fits == null ? "Not checked" : fits ? "Fits" : "Does not fit",
          model.model() + ", with a probability of " + Numbers.decimals(model.probability(), 2),
          List.of(result.verdict().of(model)));
      chart
          .curve("probability", Mark.BARS)
          .addShare(names.indexOf(model.model()), model.probability(), model.se());
    }
    page.hint("All were taken to be equally likely beforehand.").charts(2, List.of(chart));
  }

  void addEstimates(Page page) {
    // Without models, the first column would say nothing.
    int first = job.hasModels() ? 0 : 1;
    List<String> header =
        List.of("Model", "Parameter", "Meaning", "Median (95% interval)", "Mean", "Prior");
    List<List<String>> rows = new ArrayList<>();
    for (ModelOdds model : result.models()) {
      for (PosteriorEstimate estimate : result.estimatesOf(model.model())) {
        var prior = estimate.prior(job);
        List<String> row =
            List.of(
                model.model() + (model.isMisfit() ? " (does not fit)" : ""),
                estimate.parameter(),
                prior.map(PosteriorCharts::meaning).orElse("follows from the others"),
                inWords(estimate),
                Numbers.typeset(estimate.mean()),
                prior.map(Prior::describe).orElse("none"));
        rows.add(row.subList(first, row.size()));
      }
    }
    page.table(header.subList(first, header.size()), rows);
  }

  private void addChecks(Page page) {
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

  private void addMethod(Page page) {
    page.paragraph(Labels.cells(job.types())).paragraph(METHOD).list(result.findings().account());
    job.models().forEach(model -> describe(page, job, model, result.drawsOf(model.name())));
    if (result.rounds().size() < 2) {
      return;
    }
    Chart tolerance = ofRounds("Tolerance", "Distance from the data");
    Chart size = ofRounds("Effective size", "Draws");
    double drawn = 0;
    for (RoundSummary round : result.rounds()) {
      drawn += round.draws();
      tolerance.curve("tolerance", Mark.JOINED).add(drawn, round.tolerance());
      size.curve("effective size", Mark.JOINED).add(drawn, round.effectiveSize());
    }
    page.hint(
            "Each round draws near the best draws so far. The tolerance is the largest distance"
                + " from the data among those kept: once it levels off, more rounds help little."
                + " The effective size is how many equally weighted draws the kept ones are worth.")
        .charts(2, List.of(tolerance, size));
  }

  private static Chart ofRounds(String title, String unit) {
    ChartAxis up = ChartAxis.linear(unit).covering(0.0);
    return new Chart(title + " after each round", "", ChartAxis.whole("Draws so far"), up);
  }

  /** A model in words, at the first of its draws; if it has none, in the middle of its priors. */
  static void describe(Page page, FitJob job, FitModel model, List<FitResult.Draw> draws) {
    List<Prior> priors = model.space().priors();
    double[] values = draws.isEmpty() ? model.space().medians() : draws.get(0).toArray();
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
    String where =
        draws.isEmpty() ? "in the middle of its priors" : "at the draw that came nearest";
    page.paragraph("The model" + (job.hasModels() ? " " + model.name() : "") + ", " + where + ":");
    page.list(lines);
  }
}
