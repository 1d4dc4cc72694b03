package ecdnasweep.report.fit;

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
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The estimated division and death against each type's copies. */
record RateCharts(FitJob job, FitResult result) {

  /** One curve, and the cultures and phases that have it. */
  private record Shared(Map<Integer, RatePoint> byCopies, List<String> places) {
    /** Cultures differ in the copies that their curves span. */
    boolean agreesWith(List<RatePoint> curve) {
      return curve.stream().allMatch(row -> isAlike(row, byCopies.getOrDefault(row.copies(), row)));
    }

    private static boolean isAlike(RatePoint a, RatePoint b) {
      return a.rate().equals(b.rate()) && a.median() == b.median() && a.high() == b.high();
    }
  }

  /** None where the job fixes the rates, or for a folder of an older format. */
  List<Chart> of(String model) {
    List<Point> cultures = cultures(model, PosteriorEstimate::low);
    // The bands would leave out the error of an estimated doubling time.
    List<Double> scales = scales(cultures);
    boolean inUnit =
        !scales.isEmpty() && scales.equals(scales(cultures(model, PosteriorEstimate::high)));
    List<Chart> charts = new ArrayList<>();
    for (String type : job.types().names()) {
      Map<List<?>, List<RatePoint>> curves = new LinkedHashMap<>();
      for (RatePoint row : result.rates()) {
        if (row.model().equals(model) && row.type().equals(type)) {
          List<?> key = List.of(culture(row), row.phase(), row.rate());
          curves
              .computeIfAbsent(key, own -> new ArrayList<>())
              .add(times(inUnit ? scales.get(culture(row)) : 1, row));
        }
      }
      List<Curve> series = distinct(curves.values(), cultures);
      for (int from = 0; from < series.size(); from += Ink.DISTINCT) {
        List<Curve> some = series.subList(from, Math.min(series.size(), from + Ink.DISTINCT));
        if (some.stream().anyMatch(curve -> !Objects.equals(curve.low(), curve.high()))) {
          charts.add(chart(model, type, some, inUnit));
        }
      }
    }
    return charts;
  }

  private static RatePoint times(double scale, RatePoint row) {
    return new RatePoint(
        row.model(),
        row.culture(),
        row.phase(),
        row.type(),
        row.copies(),
        row.rate(),
        scale * row.low(),
        scale * row.median(),
        scale * row.high());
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

  /**
   * Takes the curve of each of the two rates in each culture and phase, and draws like ones once.
   */
  private List<Curve> distinct(Collection<List<RatePoint>> curves, List<Point> cultures) {
    List<Shared> found = new ArrayList<>();
    for (List<RatePoint> curve : curves) {
      Shared same = found.stream().filter(own -> own.agreesWith(curve)).findFirst().orElse(null);
      if (same == null) {
        same = new Shared(new TreeMap<>(), new ArrayList<>());
        found.add(same);
      }
      for (RatePoint row : curve) {
        same.byCopies().put(row.copies(), row);
      }
      same.places().add(place(curve.get(0), cultures));
    }
    List<Curve> series = new ArrayList<>();
    for (Shared own : found) {
      List<RatePoint> rows = List.copyOf(own.byCopies().values());
      String rate = rows.get(0).rate();
      String name =
          2 * own.places().size() == curves.size() ? rate : rate + ": " + Words.list(own.places());
      Mark mark = rate.equals("death") ? Mark.DASHED : Mark.LINE;
      series.add(
          Curve.through(
                  rows,
                  RatePoint::copies,
                  RatePoint::median,
                  name,
                  Ink.distinct(series.size()),
                  mark)
              .withBand(rows, RatePoint::low, RatePoint::high));
    }
    return series;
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
