package ecdnasweep.report.fit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitTables.PredictedBin;
import ecdnasweep.inference.result.FitTables.SampleCheck;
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
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The data, over what the posterior predicts for them. */
final class PredictionCharts {
  private static final String BANDS =
      "The line is the median of simulated experiments, and the band holds 95% of them.";

  private final FitJob job;
  private final FitResult result;

  /** Each chart, with the names of its samples. */
  private final Map<Chart, List<String>> charts = new LinkedHashMap<>();

  private record Measured(Measure measure, String culture) {}

  /** Cells get a chart for each thing counted; measurements one for each statistic and culture. */
  PredictionCharts(FitResult result) {
    this.job = result.job();
    this.result = result;
    Map<Measured, List<String>> series = new LinkedHashMap<>();
    for (FitSample sample : job.samples()) {
      if (!sample.dataset().equals(result.dataset())) {
        continue;
      }
      if (sample.data() instanceof FitData.Value value) {
        var measure = Measures.of(job.types()).find(value.subpopulation(), value.statistic());
        Measured what = new Measured(measure.orElseThrow(), sample.culture());
        series.computeIfAbsent(what, key -> new ArrayList<>()).add(sample.name());
      }
      result.rows(PredictedBin.class).stream()
          .filter(bin -> bin.sample().equals(sample.name()))
          .collect(groupingBy(PredictedBin::quantity, LinkedHashMap::new, toList()))
          .values()
          .forEach(bins -> charts.put(histogram(sample, bins), List.of(sample.name())));
    }
    series.forEach((what, names) -> charts.put(overTime(what.measure, what.culture, names), names));
  }

  List<Chart> all() {
    return List.copyOf(charts.keySet());
  }

  /** By the checks of the most probable model. */
  Chart worst() {
    return Collections.max(charts.entrySet(), Comparator.comparing(own -> miss(own.getValue())))
        .getKey();
  }

  private double miss(List<String> samples) {
    String model = result.best().model();
    return result.checks().stream()
        .filter(own -> own.model().equals(model) && samples.contains(own.sample()))
        .mapToDouble(own -> Math.abs(own.score()))
        .max()
        .orElse(0);
  }

  private Chart histogram(FitSample sample, List<PredictedBin> all) {
    PredictedBin last = all.get(all.size() - 1);
    List<PredictedBin> bins = last.observed() > 0 ? all : all.subList(0, all.size() - 1);
    List<String> names = bins.stream().map(PredictionCharts::range).toList();
    // Bins that a file gives may differ in width, and the last may have no end.
    boolean even =
        bins.stream().skip(1).map(PredictionCharts::width).distinct().count() <= 1
            && last.observed() == 0;
    boolean ofType = job.types().names().contains(last.quantity());
    String beyond =
        " Predicted share with %s copies: %s. The data have none."
            .formatted(range(last), Labels.estimate(last.median(), last.low(), last.high()));
    Chart chart =
        new Chart(
            sample.name() + ": " + (ofType ? last.quantity() : "all") + " copies",
            result.findings().taken(sample),
            even ? ChartAxis.whole("Copies in a cell") : ChartAxis.named("Copies in a cell", names),
            ChartAxis.linear("Share of cells in the bin"),
            BANDS + (last.observed() > 0 || Double.isNaN(last.median()) ? "" : beyond));
    Curve predicted = chart.curve("predicted", Ink.of(last.quantity(), job.types()), Mark.LINE);
    Curve data = chart.curve("data", Ink.ALL, Mark.DOTS);
    for (PredictedBin bin : bins) {
      double x = even ? bin.copiesFrom() + (width(bin) - 1) / 2.0 : bins.indexOf(bin);
      predicted.add(x, bin.median(), bin.low(), bin.high()).named(range(bin));
      data.add(x, bin.observed()).named(range(bin));
    }
    return chart;
  }

  private static int width(PredictedBin bin) {
    return Objects.requireNonNullElse(bin.copiesTo(), bin.copiesFrom()) - bin.copiesFrom() + 1;
  }

  private static String range(PredictedBin bin) {
    Integer to = bin.copiesTo();
    return Numbers.whole(bin.copiesFrom())
        + (to == null ? " or more" : to > bin.copiesFrom() ? " to " + Numbers.whole(to) : "");
  }

  private Chart overTime(Measure measure, String culture, List<String> samples) {
    String label = measure.title() + ": " + measure.subpopulation().label();
    String clock = Labels.axis(job.clock(), job);
    boolean grows = List.of(Statistic.COUNT, Statistic.GROWN).contains(measure.statistic());
    Chart chart =
        new Chart(
            culture.isEmpty() ? label : culture + ". " + label,
            "",
            job.clock() == Clock.CELLS
                ? ChartAxis.log(clock)
                : ChartAxis.linear(clock).covering(0.0),
            grows ? ChartAxis.log(measure.title()) : ChartAxis.linear(measure.title()),
            BANDS);
    Curve predicted = chart.curve("predicted", Ink.FIRST, Mark.LINE);
    Map<Double, SampleCheck> byTime = new TreeMap<>();
    for (SampleCheck own : result.samples()) {
      if (samples.contains(own.sample())) {
        byTime.putIfAbsent(own.at(), own);
        String name = own.heldOut() ? "data, left out of the fit" : "data";
        Ink ink = own.heldOut() ? Ink.SECOND : Ink.ALL;
        chart.curve(name, ink, Mark.DOTS).add(own.at(), own.observedMean());
      }
    }
    byTime.forEach(
        (at, own) ->
            predicted.add(at, own.predictedMean(), own.predictedLow(), own.predictedHigh()));
    return chart;
  }
}
