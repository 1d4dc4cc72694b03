package ecdnasweep.report.fit;

import ecdnasweep.inference.Findings;
import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.PredictedBin;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.Clock;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Labels;
import ecdnasweep.report.page.Mark;
import ecdnasweep.report.page.NumberText;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Each sample of the data, over samples simulated from the posterior. */
record PredictionCharts(FitJob job, FitResult result, Findings findings) {

  /** For each sample, a chart of all its copies and one for each type that was counted apart. */
  List<Chart> all() {
    List<Chart> charts = new ArrayList<>();
    for (FitSample sample : job.samplesByDataset().getOrDefault(result.dataset(), List.of())) {
      Map<String, List<PredictedBin>> byQuantity =
          result.predictions().stream()
              .filter(bin -> bin.sample().equals(sample.name()))
              .collect(
                  Collectors.groupingBy(
                      PredictedBin::quantity, LinkedHashMap::new, Collectors.toList()));
      String verdict = findings.verdict().get(0);
      byQuantity.forEach((quantity, bins) -> charts.add(chart(sample, quantity, bins, verdict)));
    }
    return charts;
  }

  private Chart chart(FitSample sample, String quantity, List<PredictedBin> all, String verdict) {
    List<PredictedBin> bins = all.subList(0, all.size() - 1);
    double[] centres =
        Curve.column(
            bins, bin -> (bin.copiesFrom() + Objects.requireNonNull(bin.copiesTo())) / 2.0);
    int width = all.get(1).copiesFrom() - all.get(0).copiesFrom();
    boolean ofType = job.types().names().contains(quantity);
    Ink ink = ofType ? Objects.requireNonNull(Ink.forCells(job.types()).get(quantity)) : Ink.FIRST;
    Curve predicted =
        Curve.of(
                "predicted",
                "cells",
                ink,
                Mark.LINE,
                centres,
                Curve.column(bins, PredictedBin::median))
            .withBand(
                Curve.column(bins, PredictedBin::low), Curve.column(bins, PredictedBin::high));
    Curve data =
        Curve.of(
            "data",
            "cells",
            Ink.ALL,
            Mark.DOTS,
            centres,
            Curve.column(bins, PredictedBin::observed));
    String beyond = beyond(all.get(all.size() - 1));
    return new Chart(
        sample.name() + ": " + (ofType ? quantity : "all") + " copies",
        origin(sample) + (width == 1 ? "" : "; in bins of " + width + " copies"),
        ChartAxis.whole("Copies in a cell"),
        ChartAxis.linear("Share of cells"),
        List.of(predicted, data),
        ofType ? List.of(beyond) : List.of(verdict, beyond));
  }

  /** Such as "300 cells at 7 days, from the culture drug". */
  private String origin(FitSample sample) {
    return Words.count(sample.data().cells(), "cell")
        + (job.clock() == Clock.CELLS ? " out of " : " at ")
        + Labels.snapshot(job.clock(), sample.at(), job.timeUnit())
        + (sample.culture().isEmpty() ? "" : ", from the culture " + sample.culture())
        + (sample.heldOut() ? ", left out of the fit" : "");
  }

  private static String beyond(PredictedBin last) {
    return "Predicted share with %s copies or more: %s (%s). The data have none."
        .formatted(
            NumberText.whole(last.copiesFrom()),
            NumberText.format(last.median()),
            NumberText.range(last.low(), last.high()));
  }
}
