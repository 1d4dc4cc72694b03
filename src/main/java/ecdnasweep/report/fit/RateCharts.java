package ecdnasweep.report.fit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import ecdnasweep.inference.FitResult;
import ecdnasweep.inference.PosteriorEstimate;
import ecdnasweep.inference.RatePoint;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.ModelText;
import ecdnasweep.model.Point;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Mark;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The estimated division and death against each type's copies. */
record RateCharts(FitJob job, FitResult result) {

  /** One curve, and the cultures and phases that have it. */
  private record Shared(List<RatePoint> curve, List<String> places) {}

  /** None where the job fixes the rates, or for a folder of an older format. */
  List<Chart> of(String model) {
    List<Point> cultures = cultures(model, PosteriorEstimate::low);
    List<Point> other = cultures(model, PosteriorEstimate::high);
    // The bands would leave out the error of an estimated doubling time.
    boolean inUnit = !cultures.isEmpty() && scales(cultures).equals(scales(other));
    List<Chart> charts = new ArrayList<>();
    for (String type : job.types().names()) {
      List<Shared> curves = distinct(model, type, cultures);
      for (int from = 0; from < curves.size(); from += Ink.DISTINCT) {
        List<Curve> series = new ArrayList<>();
        for (Shared own : curves.subList(from, Math.min(curves.size(), from + Ink.DISTINCT))) {
          RatePoint first = own.curve().get(0);
          boolean alone = own.places().size() == places(model, type).size();
          double scale = inUnit ? cultures.get(culture(first)).timeScale() : 1;
          series.add(
              Curve.of(
                      first.rate() + (alone ? "" : ": " + Words.list(own.places())),
                      "fit",
                      Ink.distinct(series.size()),
                      first.rate().equals("death") ? Mark.DASHED : Mark.LINE,
                      Curve.column(own.curve(), RatePoint::copies),
                      Curve.column(own.curve(), row -> scale * row.median()))
                  .withBand(
                      Curve.column(own.curve(), row -> scale * row.low()),
                      Curve.column(own.curve(), row -> scale * row.high())));
        }
        if (series.stream().anyMatch(curve -> !Objects.equals(curve.low(), curve.high()))) {
          charts.add(chart(model, type, series, inUnit));
        }
      }
    }
    return charts;
  }

  private Chart chart(String model, String type, List<Curve> series, boolean inUnit) {
    return new Chart(
        "Estimated division and death against " + type + " copies",
        job.hasModels() ? "Model " + model : "",
        ChartAxis.whole("Copies of " + type + " in a cell"),
        ChartAxis.linear(
                inUnit
                    ? "Rate " + ModelText.per(job.timeUnit())
                    : "Rate (1 doubles in the doubling time)")
            .covering(0.0),
        series,
        List.of(
            "Lines are medians, and bands are 95% intervals."
                + (job.types().count() > 1
                    ? " The cell has a typical number of each other type."
                    : "")));
  }

  /** The curve of each rate in each culture and phase. */
  private List<List<RatePoint>> curves(String model, String type) {
    return List.copyOf(
        result.rates().stream()
            .filter(row -> row.model().equals(model) && row.type().equals(type))
            .collect(
                groupingBy(
                    row -> List.of(culture(row), row.phase(), row.rate()),
                    LinkedHashMap::new,
                    toList()))
            .values());
  }

  private List<List<RatePoint>> places(String model, String type) {
    return curves(model, type).stream()
        .filter(curve -> curve.get(0).rate().equals("death"))
        .toList();
  }

  private List<Shared> distinct(String model, String type, List<Point> cultures) {
    List<Shared> found = new ArrayList<>();
    for (List<RatePoint> curve : curves(model, type)) {
      Shared same =
          found.stream().filter(own -> coincide(own.curve(), curve)).findFirst().orElse(null);
      if (same == null) {
        same = new Shared(new ArrayList<>(), new ArrayList<>());
        found.add(same);
      }
      int reached = same.curve().stream().mapToInt(RatePoint::copies).max().orElse(-1);
      curve.stream().filter(row -> row.copies() > reached).forEach(same.curve()::add);
      same.places().add(place(curve.get(0), cultures));
    }
    return found;
  }

  /** Cultures differ in the copies that their curves span. */
  private static boolean coincide(List<RatePoint> one, List<RatePoint> other) {
    return one.get(0).rate().equals(other.get(0).rate())
        && one.stream()
            .allMatch(
                a ->
                    other.stream()
                        .allMatch(
                            b ->
                                a.copies() != b.copies()
                                    || (a.median() == b.median() && a.high() == b.high())));
  }

  private String place(RatePoint row, List<Point> cultures) {
    var phases = cultures.isEmpty() ? null : cultures.get(culture(row)).phases();
    String name = phases == null ? null : phases.get(row.phase() - 1).name();
    String phase =
        name != null || (phases != null && phases.size() == 1) ? name : "phase " + row.phase();
    return String.join(" ", Stream.of(row.culture(), phase).filter(Objects::nonNull).toList());
  }

  private int culture(RatePoint row) {
    return job.cultures().indexOf(Objects.requireNonNullElse(row.culture(), ""));
  }

  /**
   * The model's cultures, with each parameter at this end of its interval; none if they contradict
   * each other.
   */
  private List<Point> cultures(String name, ToDoubleFunction<PosteriorEstimate> end) {
    FitModel model = job.models().get(job.model(name));
    List<PosteriorEstimate> estimates =
        result.estimates().stream()
            .filter(own -> own.model().equals(name) && own.prior(job).isPresent())
            .toList();
    return estimates.size() < model.space().priors().size()
        ? List.of()
        : Experiment.points(model, Curve.column(estimates, end)).orElse(List.of());
  }

  private static List<Double> scales(List<Point> cultures) {
    return cultures.stream().map(Point::timeScale).toList();
  }
}
