package ecdnasweep.inference;

import ecdnasweep.inference.experiment.Flask;
import ecdnasweep.inference.method.OrderStatistics;
import ecdnasweep.inference.result.FitTables.RatePoint;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Types;
import ecdnasweep.population.Population;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A model's rates against each type's copies, over the range that its simulated cells have. */
final class RateCurves {
  private static final int CELLS_OF_A_LOOK = 20;
  private static final int MOST_CELLS = 4000;
  private static final int MOST_STEPS = 50;

  private final FitJob job;
  private final FitModel model;
  private final Map<String, List<int[]>> cellsOfCulture = new HashMap<>();

  RateCurves(FitJob job, FitModel model) {
    this.job = job;
    this.model = model;
  }

  void see(String culture, Flask flask) {
    List<int[]> cells = cellsOfCulture.computeIfAbsent(culture, own -> new ArrayList<>());
    if (cells.size() < MOST_CELLS) {
      Population seen = flask.cells().sample(CELLS_OF_A_LOOK, 0, flask.random());
      seen.forEachState(
          (own, count) -> cells.addAll(Collections.nCopies((int) count, own.clone())));
    }
  }

  /** From the shares of some points of the posterior, of equal weight. */
  List<RatePoint> rows(List<double[]> shares) {
    List<RatePoint> rows = new ArrayList<>();
    List<double[]> values = shares.stream().map(model.space()::quantiles).toList();
    for (String culture : job.cultures()) {
      List<int[]> cells = cellsOfCulture.getOrDefault(culture, List.of());
      if (cells.isEmpty()) {
        continue;
      }
      int index = job.cultures().indexOf(culture);
      List<Point> points = values.stream().map(own -> model.space().point(index, own)).toList();
      List<OrderStatistics> copies =
          IntStream.range(0, job.types().count())
              .mapToObj(type -> OrderStatistics.of(cells, own -> own[type]))
              .toList();
      for (int phase = 0; phase < points.get(0).phases().size(); phase++) {
        int own = phase;
        List<Rates> rates = points.stream().map(point -> point.phases().get(own).rates()).toList();
        for (int type = 0; type < copies.size(); type++) {
          int[] cell = copies.stream().mapToInt(all -> (int) all.median()).toArray();
          for (int count : steps((int) copies.get(type).above(0.995))) {
            cell[type] = count;
            rows.add(row(culture, phase, type, cell, "division", rates));
            rows.add(row(culture, phase, type, cell, "death", rates));
          }
        }
      }
    }
    return rows;
  }

  /** Round numbers from 0 to at least the most, with some small ones; none if that is 0. */
  private static int[] steps(int most) {
    int step = 1;
    for (int i = 0; step * MOST_STEPS < most; i++) {
      step = i % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    int own = step;
    return IntStream.concat(
            IntStream.of(1, 2, 5, 10, 20),
            IntStream.rangeClosed(0, (most + step - 1) / step).map(i -> i * own))
        .filter(copies -> most > 0 && copies < most + own)
        .distinct()
        .sorted()
        .toArray();
  }

  private RatePoint row(
      String culture, int phase, int type, int[] cell, String rate, List<Rates> all) {
    int cellClass = Types.classOf(cell);
    boolean death = rate.equals("death");
    var laws = all.stream().map(own -> death ? own.death(cellClass) : own.division(cellClass));
    OrderStatistics band =
        new OrderStatistics(
            laws.mapToDouble(own -> own.value(cell)).filter(Rates::isRate).toArray());
    return new RatePoint(
        model.name(),
        culture.isEmpty() ? null : culture,
        phase + 1,
        job.types().name(type),
        cell[type],
        rate,
        band.low(),
        band.median(),
        band.high());
  }
}
