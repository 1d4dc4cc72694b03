package ecdnasweep.report.sweep;

import ecdnasweep.report.data.Quantity;
import ecdnasweep.report.data.Trajectory;
import ecdnasweep.report.page.Page;
import ecdnasweep.store.parquet.Row;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;

/** Every quantity at the last snapshot, across points: what the maps are drawn from. */
final class Overview {
  private final Map<Integer, Integer> positions = new HashMap<>();
  private final Map<Quantity, double[]> means = new HashMap<>();
  private final Map<Quantity, double[]> margins = new HashMap<>();

  Overview(NavigableSet<Integer> points) {
    points.forEach(point -> positions.put(point, positions.size()));
  }

  /** Takes a row of {@code moments} at the last snapshot. */
  void add(Row row) {
    int position = Objects.requireNonNull(positions.get(row.getInt("point")));
    column(means, Quantity.in(row))[position] = row.getDouble("mean");
    column(margins, Quantity.in(row))[position] = Trajectory.marginIn(row);
  }

  boolean has(Quantity quantity) {
    return means.containsKey(quantity);
  }

  /** Each quantity on its own, so that the page parses only those that it shows. */
  void addTo(Page page) {
    means.keySet().stream()
        .sorted(Comparator.comparing(Quantity::toString))
        .forEach(
            quantity ->
                page.data(
                    "last/" + quantity,
                    Map.of("mean", column(means, quantity), "margin", column(margins, quantity))));
  }

  private double[] column(Map<Quantity, double[]> columns, Quantity quantity) {
    return columns.computeIfAbsent(quantity, key -> Trajectory.undefined(positions.size()));
  }
}
