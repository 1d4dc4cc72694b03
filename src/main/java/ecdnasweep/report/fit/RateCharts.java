package ecdnasweep.report.fit;

import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.inference.result.FitTables.RatePoint;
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
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The estimated division and death against each type's copies, under the most probable model.
 *
 * @param cultures empty if the ends of the intervals contradict each other
 * @param inUnit whether rates are given in the job's unit of time
 */
record RateCharts(FitJob job, FitResult result, List<Point> cultures, boolean inUnit) {

  private record Band(double median, double low, double high) {}

  /** One rate against the copies, and the cultures and phases that have it. */
  private record Shared(String rate, Map<Integer, Band> bands, List<String> places) {
    /** Cultures differ in the copies that their curves span. */
    boolean agreesWith(Shared other) {
      return rate.equals(other.rate)
          && bands.entrySet().stream()
              .allMatch(
                  at -> at.getValue().equals(other.bands.getOrDefault(at.getKey(), at.getValue())));
    }

    void add(Shared other) {
      bands.putAll(other.bands);
      places.addAll(other.places);
    }
  }

  /** None where the job fixes the rates, or for a folder of an older format. */
  static List<Chart> of(FitResult result) {
    List<Point> low = cultures(result, PosteriorEstimate::low);
    // The bands would leave out the error of an estimated doubling time.
    boolean inUnit =
        !low.isEmpty() && scales(low).equals(scales(cultures(result, PosteriorEstimate::high)));
    RateCharts charts = new RateCharts(result.job(), result, low, inUnit);
    return result.job().types().names().stream()
        .flatMap(type -> charts.against(type).stream())
        .filter(chart -> chart.series().stream().anyMatch(curve -> !curve.low.equals(curve.high)))
        .toList();
  }

  private List<Chart> against(String type) {
    List<Shared> all = curves(type);
    List<Shared> distinct = new ArrayList<>();
    for (Shared own : all) {
      distinct.stream()
          .filter(own::agreesWith)
          .findFirst()
          .ifPresentOrElse(same -> same.add(own), () -> distinct.add(own));
    }
    List<Chart> charts = new ArrayList<>();
    for (int i = 0; i < distinct.size(); i++) {
      if (i % Ink.DISTINCT == 0) {
        charts.add(chart(type));
      }
      Shared own = distinct.get(i);
      boolean everywhere = 2 * own.places.size() == all.size();
      String name = everywhere ? own.rate : own.rate + ": " + Words.list(own.places);
      Mark mark = own.rate.equals("death") ? Mark.DASHED : Mark.LINE;
      Curve curve = new Curve(name, "fit", Ink.distinct(i), mark);
      charts.get(i / Ink.DISTINCT).series().add(curve);
      own.bands.forEach((copies, band) -> curve.add(copies, band.median, band.low, band.high));
    }
    return charts;
  }

  /** Of each of the two rates in each culture and phase. */
  private List<Shared> curves(String type) {
    Map<List<?>, Shared> curves = new LinkedHashMap<>();
    String model = result.best().model();
    for (RatePoint row : result.rows(RatePoint.class)) {
      if (row.model().equals(model) && row.type().equals(type)) {
        int culture = job.cultures().indexOf(Objects.requireNonNullElse(row.culture(), ""));
        double scale = inUnit ? cultures.get(culture).timeScale() : 1;
        curves
            .computeIfAbsent(
                List.of(culture, row.phase(), row.rate()),
                key ->
                    new Shared(
                        row.rate(), new TreeMap<>(), new ArrayList<>(List.of(place(row, culture)))))
            .bands
            .put(
                row.copies(),
                new Band(scale * row.median(), scale * row.low(), scale * row.high()));
      }
    }
    return List.copyOf(curves.values());
  }

  private Chart chart(String type) {
    String unit = inUnit ? ModelText.per(job.timeUnit()) : "(1 doubles in the doubling time)";
    String others =
        job.types().count() > 1 ? " The cell has a typical number of each other type." : "";
    return new Chart(
        "Estimated division and death against " + type + " copies",
        job.hasModels() ? "Model " + result.best().model() : "",
        ChartAxis.whole("Copies of " + type + " in a cell"),
        ChartAxis.linear("Rate " + unit).covering(0.0),
        "Lines are medians, and bands are 95% intervals." + others);
  }

  private String place(RatePoint row, int culture) {
    var phases = cultures.isEmpty() ? null : cultures.get(culture).phases();
    String name = phases == null ? null : phases.get(row.phase() - 1).name();
    String phase =
        name != null || (phases != null && phases.size() == 1) ? name : "phase " + row.phase();
    return String.join(" ", Stream.of(row.culture(), phase).filter(Objects::nonNull).toList());
  }

  /** With each parameter at this end of its interval. */
  private static List<Point> cultures(FitResult result, ToDoubleFunction<PosteriorEstimate> end) {
    FitModel model = result.job().model(result.best().model());
    int priors = model.priors().size();
    double[] values = result.bestEstimates().stream().limit(priors).mapToDouble(end).toArray();
    return values.length < priors ? List.of() : model.pointsIfValid(values);
  }

  private static List<Double> scales(List<Point> cultures) {
    return cultures.stream().map(Point::timeScale).toList();
  }
}
