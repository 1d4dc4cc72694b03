package ecdnasweep.report.data;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Named columns of numbers, with a row for each snapshot or each point. NaN is a missing value. */
public record Columns(int rows, @JsonValue Map<String, double[]> byName) {
  public Columns(int rows) {
    this(rows, new TreeMap<>());
  }

  /** It is added, with no values, if there is none of that name. */
  public double[] get(String name) {
    return byName.computeIfAbsent(name, unused -> missing(rows));
  }

  public void put(int row, Map<String, Double> values) {
    values.forEach((name, value) -> get(name)[row] = value);
  }

  /** With further rows, which have no values yet. */
  public Columns extendedTo(int more) {
    Columns longer = new Columns(more);
    byName.forEach((name, values) -> System.arraycopy(values, 0, longer.get(name), 0, rows));
    return longer;
  }

  int size() {
    return rows * byName.size();
  }

  static double[] missing(int rows) {
    double[] values = new double[rows];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
