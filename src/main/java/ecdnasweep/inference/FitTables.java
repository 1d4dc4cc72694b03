package ecdnasweep.inference;

import static ecdnasweep.model.ValueType.DOUBLE;
import static ecdnasweep.model.ValueType.INT;
import static ecdnasweep.model.ValueType.TEXT;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.FitResult.Draw;
import ecdnasweep.job.FitJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.PointColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** A fit's result as the rows of its tables, and back. */
public final class FitTables {
  /** What run.json calls a fit. */
  public static final String KIND = "fit";

  public static final String POSTERIOR = "posterior";
  public static final String ESTIMATES = "estimates";
  public static final String DIAGNOSTICS = "diagnostics";
  public static final String PREDICTIONS = "predictions";

  private FitTables() {}

  public static List<Table> of(FitJob job) {
    return List.of(
        new PointColumns(job.columns()).table(POSTERIOR, "draw").with(DOUBLE, "distance", "weight"),
        Table.named(ESTIMATES)
            .with(TEXT, "parameter")
            .with(DOUBLE, "median", "mean", "low", "high", "prior_low", "prior_high"),
        Table.named(DIAGNOSTICS)
            .with(INT, "draws", "extinct", "too_small", "kept")
            .with(DOUBLE, "best_distance", "median_distance", "noise_distance"),
        Table.named(PREDICTIONS)
            .with(TEXT, "quantity")
            .with(INT, "copies_from", "copies_to")
            .with(DOUBLE, "observed", "median", "low", "high"));
  }

  public static void write(FitJob job, FitResult result, Function<String, RowWriter> writers) {
    PointColumns columns = new PointColumns(job.columns());
    RowWriter row = writers.apply(POSTERIOR);
    for (Draw draw : result.posterior()) {
      double[] values = draw.values().stream().mapToDouble(Double::doubleValue).toArray();
      row.lead(columns.values(draw.number(), job.space().point(values)));
      row.putDouble(draw.distance()).putDouble(1.0 / result.posterior().size()).endRow();
    }
    row = writers.apply(ESTIMATES);
    for (PosteriorEstimate estimate : result.estimates()) {
      row.putText(estimate.parameter()).putDouble(estimate.median()).putDouble(estimate.mean());
      row.putDouble(estimate.low()).putDouble(estimate.high());
      row.putDouble(estimate.prior().low()).putDouble(estimate.prior().high()).endRow();
    }
    Diagnostics draws = result.diagnostics();
    row = writers.apply(DIAGNOSTICS);
    row.putInt(draws.draws()).putInt(draws.extinct()).putInt(draws.tooSmall()).putInt(draws.kept());
    row.putDouble(draws.bestDistance()).putDouble(draws.medianDistance());
    row.putDouble(draws.noiseDistance()).endRow();
    row = writers.apply(PREDICTIONS);
    for (PredictedBin bin : result.predictions()) {
      row.putText(bin.quantity()).putInt(bin.from());
      (bin.to() == PredictedBin.OPEN ? row.putNull() : row.putInt(bin.to()))
          .putDouble(bin.observed());
      row.putDouble(bin.median()).putDouble(bin.low()).putDouble(bin.high()).endRow();
    }
  }

  /** Each table is one file, so its rows come back in the order in which they were written. */
  public static FitResult read(ResultsFolder folder, FitJob job) {
    List<Prior> priors = job.space().priors();
    return new FitResult(
        rows(folder, POSTERIOR, row -> draw(row, priors)),
        rows(folder, ESTIMATES, row -> estimate(row, priors)),
        rows(folder, DIAGNOSTICS, FitTables::diagnostics).get(0),
        rows(folder, PREDICTIONS, FitTables::prediction));
  }

  private static <T> List<T> rows(ResultsFolder folder, String table, Function<Row, T> reader) {
    List<T> rows = new ArrayList<>();
    folder.read(table).forEach(row -> rows.add(reader.apply(row)));
    if (rows.isEmpty()) {
      throw new BadInputException(
          folder.pathOf(table) + " has lost its rows. Repeat the fit to restore them.");
    }
    return rows;
  }

  private static Draw draw(Row row, List<Prior> priors) {
    return new Draw(
        row.getInt("draw"),
        priors.stream()
            .map(prior -> Objects.requireNonNull((Number) row.get(prior.setting().name())))
            .map(Number::doubleValue)
            .toList(),
        row.getDouble("distance"));
  }

  private static PosteriorEstimate estimate(Row row, List<Prior> priors) {
    return new PosteriorEstimate(
        priors.stream()
            .filter(prior -> prior.setting().name().equals(row.getText("parameter")))
            .findFirst()
            .orElseThrow(),
        row.getDouble("median"),
        row.getDouble("mean"),
        row.getDouble("low"),
        row.getDouble("high"));
  }

  private static Diagnostics diagnostics(Row row) {
    return new Diagnostics(
        row.getInt("draws"),
        row.getInt("extinct"),
        row.getInt("too_small"),
        row.getInt("kept"),
        row.getDouble("best_distance"),
        row.getDouble("median_distance"),
        row.getDouble("noise_distance"));
  }

  private static PredictedBin prediction(Row row) {
    return new PredictedBin(
        Objects.requireNonNull(row.getText("quantity")),
        row.getInt("copies_from"),
        row.isNull("copies_to") ? PredictedBin.OPEN : row.getInt("copies_to"),
        row.getDouble("observed"),
        row.getDouble("median"),
        row.getDouble("low"),
        row.getDouble("high"));
  }
}
