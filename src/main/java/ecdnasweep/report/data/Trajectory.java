package ecdnasweep.report.data;

import ecdnasweep.store.parquet.Row;
import ecdnasweep.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One quantity of one point at every snapshot: as simulated, and by each method of theory. */
public final class Trajectory {
  private static final double NORMAL_95 = 1.96;

  final double[] mean;
  final double[] margin;
  public final double[] pooled;
  public final double[] pooledSe;
  public final double[] pooledMargin;
  public final Map<String, Prediction> predictions = new TreeMap<>();

  /** The median over realisations and their central 95%, where those were recorded. */
  private final Map<String, double[]> spread = new TreeMap<>();

  private long fewestRealisations = Long.MAX_VALUE;

  /** {@code mse} is that of the table {@code agreement}. */
  public static final class Prediction {
    public final double[] values;
    public double mse = Double.NaN;

    private Prediction(int snapshots) {
      values = undefined(snapshots);
    }
  }

  Trajectory(int snapshots) {
    mean = undefined(snapshots);
    margin = undefined(snapshots);
    pooled = undefined(snapshots);
    pooledSe = undefined(snapshots);
    pooledMargin = undefined(snapshots);
  }

  /** How far the 95% interval in a row of {@code moments} reaches, unless a limit cuts it. */
  public static double marginIn(Row row) {
    double mean = row.getDouble("mean");
    return Math.max(row.getDouble("ci_high") - mean, mean - row.getDouble("ci_low"));
  }

  void addMoment(int snapshot, Row row) {
    mean[snapshot] = row.getDouble("mean");
    margin[snapshot] = marginIn(row);
    pooled[snapshot] = row.getDouble("pooled");
    pooledSe[snapshot] = row.getDouble("pooled_se");
    double se = row.getDouble("se");
    double studentsT = se > 0 ? margin[snapshot] / se : NORMAL_95;
    pooledMargin[snapshot] = studentsT * pooledSe[snapshot];
    long n = row.getLong("n");
    if (n > 0) {
      fewestRealisations = Math.min(fewestRealisations, n);
    }
  }

  /** Takes a row of {@code transitions}. A rate has only a pooled value. */
  void addRate(int snapshot, Row row) {
    pooled[snapshot] = row.getDouble("rate");
    pooledSe[snapshot] = row.getDouble("se");
    pooledMargin[snapshot] = NORMAL_95 * pooledSe[snapshot];
    mean[snapshot] = pooled[snapshot];
    margin[snapshot] = pooledMargin[snapshot];
  }

  /** Takes a row of {@code intervals}. */
  void addSpread(int snapshot, Row row) {
    for (String column : List.of("low", "median", "high")) {
      spread.computeIfAbsent(column, key -> undefined(mean.length))[snapshot] =
          row.getDouble(column);
    }
  }

  /** Over the snapshots; 0 if it has no value. */
  public double largestMean() {
    return Arrays.stream(mean).filter(Double::isFinite).max().orElse(0);
  }

  /** Takes a row of one of theory's tables. */
  void predict(int snapshot, Row row, String column) {
    if (!row.isNull(column)) {
      prediction(Quantity.text(row, "method")).values[snapshot] = row.getDouble(column);
    }
  }

  /** Takes a row of {@code agreement}. */
  void addError(Row row) {
    Prediction prediction = predictions.get(Quantity.text(row, "method"));
    if (prediction != null) {
      prediction.mse = row.getDouble("mse");
    }
  }

  public Prediction prediction(String method) {
    return predictions.computeIfAbsent(method, name -> new Prediction(mean.length));
  }

  /** How many numbers {@link #toPage} holds. */
  int size() {
    return mean.length * (spread.size() + (predictions.isEmpty() ? 2 : 4 + predictions.size()));
  }

  Map<String, Object> toPage() {
    Map<String, Object> page = new TreeMap<>(spread);
    page.put("mean", mean);
    page.put("margin", margin);
    if (fewestRealisations < Long.MAX_VALUE) {
      page.put("fewest", fewestRealisations);
    }
    if (!predictions.isEmpty()) {
      Map<String, Object> theory = new TreeMap<>();
      predictions.forEach(
          (method, one) ->
              theory.put(method, Map.of("values", one.values, "mse", Numbers.round(one.mse, 6))));
      page.put("pooled", pooled);
      page.put("pooledMargin", pooledMargin);
      page.put("theory", theory);
    }
    return page;
  }

  public static double[] undefined(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
