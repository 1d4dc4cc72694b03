package ecdnasweep.report.data;

import com.fasterxml.jackson.annotation.JsonValue;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One quantity of one point at every snapshot: as simulated, and by each method of theory. */
public final class Trajectory {
  private static final double NORMAL_95 = 1.96;

  /** {@code mean} and {@code margin}; with {@code intervals}, also the spread of realisations. */
  private final Columns simulated;

  public final double[] pooled;
  public final double[] pooledSe;
  public final double[] pooledMargin;

  /** By method, as is {@link #mse}. */
  public final Columns theory;

  public final Map<String, Double> mse = new TreeMap<>();
  private long fewestRealisations = Long.MAX_VALUE;

  Trajectory(int snapshots) {
    simulated = new Columns(snapshots);
    List.of("mean", "margin").forEach(simulated::get);
    pooled = Columns.missing(snapshots);
    pooledSe = Columns.missing(snapshots);
    pooledMargin = Columns.missing(snapshots);
    theory = new Columns(snapshots);
  }

  /** How far the 95% interval in a row of {@code moments} reaches, unless a limit cuts it. */
  public static double marginIn(Row row) {
    double mean = row.getDouble("mean");
    return Math.max(row.getDouble("ci_high") - mean, mean - row.getDouble("ci_low"));
  }

  void addMoment(int snapshot, Row row) {
    double margin = marginIn(row);
    double se = row.getDouble("se");
    double studentsT = se > 0 ? margin / se : NORMAL_95;
    simulated.get("mean")[snapshot] = row.getDouble("mean");
    simulated.get("margin")[snapshot] = margin;
    pooled[snapshot] = row.getDouble("pooled");
    pooledSe[snapshot] = row.getDouble("pooled_se");
    pooledMargin[snapshot] = studentsT * pooledSe[snapshot];
    if (row.getLong("n") > 0) {
      fewestRealisations = Math.min(fewestRealisations, row.getLong("n"));
    }
  }

  /** Takes a row of {@code transitions}. A rate has only a pooled value. */
  void addRate(int snapshot, Row row) {
    pooled[snapshot] = row.getDouble("rate");
    pooledMargin[snapshot] = NORMAL_95 * row.getDouble("se");
    simulated.put(snapshot, Map.of("mean", pooled[snapshot], "margin", pooledMargin[snapshot]));
  }

  /** Takes a row of {@code intervals}: the median over realisations, and their central 95%. */
  void addSpread(int snapshot, Row row) {
    for (String column : List.of("low", "median", "high")) {
      simulated.get(column)[snapshot] = row.getDouble(column);
    }
  }

  /** Takes a row of {@code theory} or {@code theory_transitions}. */
  void addTheory(int snapshot, Row row) {
    double value = row.getDouble(row.has("rate") ? "rate" : "value");
    if (!Double.isNaN(value)) {
      theory.get(row.requireText("method"))[snapshot] = value;
    }
  }

  /** Takes a row of {@code agreement}, which is over all snapshots. */
  void addError(int snapshot, Row row) {
    mse.put(row.requireText("method"), Numbers.round(row.getDouble("mse"), 6));
  }

  /** Over the snapshots; 0 if it has no value. */
  public double largestMean() {
    return Arrays.stream(simulated.get("mean")).filter(Double::isFinite).max().orElse(0);
  }

  /** How many numbers {@link #toPage} holds. */
  int size() {
    return simulated.size() + (theory.size() > 0 ? theory.size() + 2 * pooled.length : 0);
  }

  /** The pooled values are only there to be compared with theory. */
  @JsonValue
  Map<String, Object> toPage() {
    Map<String, Object> page = new TreeMap<>(simulated.byName());
    if (fewestRealisations < Long.MAX_VALUE) {
      page.put("fewest", fewestRealisations);
    }
    if (theory.size() > 0) {
      page.putAll(
          Map.of("pooled", pooled, "pooledMargin", pooledMargin, "theory", theory, "mse", mse));
    }
    return page;
  }
}
