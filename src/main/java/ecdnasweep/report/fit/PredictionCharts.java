package ecdnasweep.report.fit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import ecdnasweep.inference.FeatureCheck;
import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.FitVerdict;
import ecdnasweep.inference.PredictedBin;
import ecdnasweep.inference.SampleCheck;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.Clock;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.Mark;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The data, over what the posterior predicts for them. */
final class PredictionCharts {
  private static final String BANDS =
      "The line is the median of simulated experiments, and the band holds 95% of them.";

  private final FitJob job;
  private final FitResult result;

  /** Each chart, with the names of its samples. */
  private final Map<Chart, List<String>> charts = new LinkedHashMap<>();

  /** Cells get a chart for each thing counted; measurements one for each statistic and culture. */
  PredictionCharts(FitJob job, FitResult result) {
    this.job = job;
    this.result = result;
    Map<List<Object>, List<FitSample>> series = new LinkedHashMap<>();
    for (FitSample sample : job.samples()) {
      if (!sample.dataset().equals(result.dataset())) {
        continue;
      }
      if (sample.data() instanceof FitData.Value value) {
        Measure measure =
            Measures.of(job.types()).find(value.subpopulation(), value.statistic()).orElseThrow();
        series
            .computeIfAbsent(List.of(measure, sample.culture()), key -> new ArrayList<>())
            .add(sample);
      }
      result.predictions().stream()
          .filter(bin -> bin.sample().equals(sample.name()))
          .collect(groupingBy(PredictedBin::quantity, LinkedHashMap::new, toList()))
          .forEach(
              (quantity, bins) ->
                  charts.put(histogram(sample, quantity, bins), List.of(sample.name())));
    }
    series.forEach(
        (key, samples) ->
            charts.put(
                overTime((Measure) key.get(0), samples),
                samples.stream().map(FitSample::name).toList()));
  }

  List<Chart> all() {
    return List.copyOf(charts.keySet());
  }

  /** By the checks of the most probable model. */
  List<Chart> worstFirst() {
    String model = FitVerdict.ranked(result.models()).get(0).model();
    List<FeatureCheck> checks =
        result.checks().stream().filter(own -> own.model().equals(model)).toList();
    return charts.entrySet().stream()
        .sorted(
            Comparator.comparingDouble(
                chart ->
                    -checks.stream()
                        .filter(own -> chart.getValue().contains(own.sample()))
                        .mapToDouble(own -> Math.abs(own.score()))
                        .max()
                        .orElse(0)))
        .map(Map.Entry::getKey)
        .toList();
  }

  private Chart histogram(FitSample sample, String quantity, List<PredictedBin> all) {
    PredictedBin last = all.get(all.size() - 1);
    List<PredictedBin> bins = last.observed() > 0 ? all : all.subList(0, all.size() - 1);
    List<String> names = bins.stream().map(PredictionCharts::range).toList();
    // Bins that a file gives may differ in width, and the last may have no end.
    boolean even =
        bins.stream().skip(1).map(PredictionCharts::width).distinct().count() <= 1
            && last.observed() == 0;
    ToDoubleFunction<PredictedBin> x =
        bin -> even ? bin.copiesFrom() + (width(bin) - 1) / 2.0 : bins.indexOf(bin);
    boolean ofType = job.types().names().contains(quantity);
    Ink ink = ofType ? Objects.requireNonNull(Ink.forCells(job.types()).get(quantity)) : Ink.FIRST;
    Curve predicted =
        Curve.through(bins, x, PredictedBin::median, "predicted", ink, Mark.LINE)
            .withBand(bins, PredictedBin::low, PredictedBin::high);
    Curve data = Curve.through(bins, x, PredictedBin::observed, "data", Ink.ALL, Mark.DOTS);
    String beyond =
        " Predicted share with %s copies: %s. The data have none."
            .formatted(range(last), Labels.estimate(last.median(), last.low(), last.high()));
    return new Chart(
        sample.name() + ": " + (ofType ? quantity : "all") + " copies",
        Words.count(sample.data().cells(), "cell")
            + (job.clock() == Clock.CELLS ? " out of " : " at ")
            + Labels.snapshot(job.clock(), sample.at(), job.timeUnit())
            + (sample.culture().isEmpty() ? "" : ", from the culture " + sample.culture())
            + (sample.heldOut() ? ", left out of the fit" : ""),
        even ? ChartAxis.whole("Copies in a cell") : ChartAxis.named("Copies in a cell", names),
        ChartAxis.linear("Share of cells in the bin"),
        List.of(predicted.withNames(names), data.withNames(names)),
        List.of(BANDS + (last.observed() > 0 || Double.isNaN(last.median()) ? "" : beyond)));
  }

  private static int width(PredictedBin bin) {
    return Objects.requireNonNullElse(bin.copiesTo(), bin.copiesFrom()) - bin.copiesFrom() + 1;
  }

  private static String range(PredictedBin bin) {
    Integer to = bin.copiesTo();
    return Numbers.whole(bin.copiesFrom())
        + (to == null ? " or more" : to > bin.copiesFrom() ? " to " + Numbers.whole(to) : "");
  }

  private Chart overTime(Measure measure, List<FitSample> samples) {
    List<String> names = samples.stream().map(FitSample::name).toList();
    List<SampleCheck> checks =
        result.samples().stream().filter(own -> names.contains(own.sample())).toList();
    Map<Double, SampleCheck> byTime = new TreeMap<>();
    checks.forEach(own -> byTime.putIfAbsent(own.at(), own));
    List<SampleCheck> times = List.copyOf(byTime.values());
    List<Curve> series = new ArrayList<>();
    series.add(
        Curve.through(
                times,
                SampleCheck::at,
                SampleCheck::predictedMean,
                "predicted",
                Ink.FIRST,
                Mark.LINE)
            .withBand(times, SampleCheck::predictedLow, SampleCheck::predictedHigh));
    for (var own :
        checks.stream()
            .collect(groupingBy(SampleCheck::heldOut, TreeMap::new, toList()))
            .entrySet()) {
      String name = own.getKey() ? "data, left out of the fit" : "data";
      Ink ink = own.getKey() ? Ink.SECOND : Ink.ALL;
      series.add(
          Curve.through(
              own.getValue(), SampleCheck::at, SampleCheck::observedMean, name, ink, Mark.DOTS));
    }
    String label = measure.title() + ": " + measure.subpopulation().label();
    String culture = samples.get(0).culture();
    String clock = Labels.axis(job.clock(), job);
    boolean grows =
        measure.statistic() == Statistic.COUNT || measure.statistic() == Statistic.GROWN;
    return new Chart(
        culture.isEmpty() ? label : culture + ". " + label,
        "",
        job.clock() == Clock.CELLS ? ChartAxis.log(clock) : ChartAxis.linear(clock).covering(0.0),
        grows ? ChartAxis.log(measure.title()) : ChartAxis.linear(measure.title()),
        series,
        List.of(BANDS));
  }
}
