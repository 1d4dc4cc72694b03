package ecdnasweep.report.data;

import ecdnasweep.report.page.NumberText;
import ecdnasweep.store.parquet.Row;
import java.util.Arrays;
import java.util.HashMap;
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

  /** Half the width of the 95% interval in a row of {@code moments}. */
  public static double marginIn(Row row) {
    return row.getDouble("ci_high") - row.getDouble("mean");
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

  public double meanAt(int snapshot) {
    return mean[snapshot];
  }

  public Prediction prediction(String method) {
    return predictions.computeIfAbsent(method, name -> new Prediction(mean.length));
  }

  /** How many numbers {@link #toPage} holds. */
  int size() {
    return mean.length * (predictions.isEmpty() ? 2 : 4 + predictions.size());
  }

  Map<String, Object> toPage() {
    Map<String, Object> page = new HashMap<>();
    page.put("mean", NumberText.shorten(mean));
    page.put("margin", NumberText.shorten(margin));
    if (fewestRealisations < Long.MAX_VALUE) {
      page.put("fewest", fewestRealisations);
    }
    if (!predictions.isEmpty()) {
      Map<String, Object> theory = new TreeMap<>();
      predictions.forEach(
          (method, one) ->
              theory.put(
                  method,
                  Map.of(
                      "values", NumberText.shorten(one.values),
                      "mse", NumberText.shorten(one.mse))));
      page.put("pooled", NumberText.shorten(pooled));
      page.put("pooledMargin", NumberText.shorten(pooledMargin));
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
