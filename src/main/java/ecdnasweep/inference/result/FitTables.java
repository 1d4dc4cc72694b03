package ecdnasweep.inference.result;

import ecdnasweep.design.Prior;
import ecdnasweep.job.FitJob;
import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.RecordTable;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables of a fit. Every fit has them all; those of a cohort begin with {@code dataset}. */
public final class FitTables {
  /** What run.json calls a fit. */
  public static final String KIND = "fit";

  public static final String POSTERIOR = "posterior";
  static final String DATASET = "dataset";

  /** All but the posterior, whose columns depend on the job. */
  static final List<RecordTable<?>> OF_RECORDS =
      List.of(
          new RecordTable<>("estimates", PosteriorEstimate.class),
          new RecordTable<>("diagnostics", Diagnostics.class),
          new RecordTable<>("predictions", PredictedBin.class),
          new RecordTable<>("models", ModelOdds.class),
          new RecordTable<>("rounds", RoundSummary.class),
          new RecordTable<>("samples", SampleCheck.class),
          new RecordTable<>("dropped", DroppedDraws.class),
          new RecordTable<>("checks", FeatureCheck.class),
          new RecordTable<>("rates", RatePoint.class));

  /**
   * The posterior of one parameter, given its model; {@code low} and {@code high} hold its central
   * 95%. The ends of the prior are NaN for a {@code let} that follows from others.
   */
  public record PosteriorEstimate(
      String model,
      String parameter,
      double median,
      double mean,
      double low,
      double high,
      double priorLow,
      double priorHigh) {

    /** Empty if the parameter follows from others. */
    public Optional<Prior> prior(FitJob job) {
      return job.model(model).prior(parameter);
    }

    /** Such as "1.5 (1.2 to 1.9)". */
    public String inWords() {
      return FitVerdict.interval(median, low, high);
    }
  }

  /**
   * What became of the draws, and how near the nearest came.
   *
   * @param tooSmall draws that survived with fewer eligible cells than the data hold
   * @param noiseDistance two samples of the measured population are nearer than this 99 times in
   *     100
   * @param stop what ended the draws: {@code draws}, {@code settled} or {@code memory}; {@code
   *     early} if they were used up while they were still too few for these data
   * @param failure why a dataset of a cohort has no other rows
   */
  public record Diagnostics(
      int draws,
      int extinct,
      int tooSmall,
      int kept,
      double bestDistance,
      double medianDistance,
      double noiseDistance,
      @Nullable String stop,
      @Nullable String failure) {}

  /**
   * The share of cells in one bin of copy numbers: in a sample of the data, and over samples
   * simulated from the posterior, with their central 95%. The last three are NaN if no simulation
   * gave a sample.
   *
   * @param quantity {@code copies} for all that were counted, or the name of a type
   * @param copiesTo included; null for the last bin, which has no end
   */
  public record PredictedBin(
      String sample,
      String quantity,
      int copiesFrom,
      @Nullable Integer copiesTo,
      double observed,
      double median,
      double low,
      double high) {}

  /**
   * One model's probability, and its verdict.
   *
   * @param se of the probability, from the chance of the draws
   * @param fits null if it was not checked
   * @param pValue the share of replicates that stand out at least as much as the data
   * @param method of its posterior; null in a folder without checks
   * @param doubt why that is not the fitted likelihood
   * @param effectiveSize of the points of its posterior
   */
  public record ModelOdds(
      String model,
      double probability,
      double se,
      @Nullable Boolean fits,
      double pValue,
      @Nullable String method,
      @Nullable String doubt,
      double effectiveSize) {

    public boolean isMisfit() {
      return Boolean.FALSE.equals(fits);
    }
  }

  /**
   * Where a fit stood after one round. A cohort's draws have no distances, and so give NaN.
   *
   * @param round from 1
   * @param draws made in this round
   * @param tolerance the distance of the worst of the nearest draws
   * @param effectiveSize of those draws, by their importance weights
   */
  public record RoundSummary(int round, int draws, double tolerance, double effectiveSize) {}

  /**
   * How one sample compares with the posterior. Distances are in copies, and NaN is unknown.
   *
   * @param fits whether it is fitted, or predicted if it is held out; null if it was not checked
   * @param bestDistance with {@code medianDistance}, over the nearest draws
   * @param noiseDistance two resamples of it are nearer than this 99 times in 100
   * @param pValue the share of replicates in which it stands out at least as much
   * @param observedMean its mean copies, or the value of a measurement
   * @param predictedMean with its 95% interval, the median of that over all models' replicates
   * @param given the share of those that gave this sample
   */
  public record SampleCheck(
      String sample,
      @Nullable String culture,
      double at,
      boolean heldOut,
      @Nullable Boolean fits,
      @Nullable Long cells,
      double bestDistance,
      double medianDistance,
      double noiseDistance,
      double pValue,
      double observedMean,
      double predictedMean,
      double predictedLow,
      double predictedHigh,
      double given) {}

  /**
   * The draws of one model that gave no samples for one reason, with the range of one parameter
   * among them; with none if the model has none.
   *
   * @param example what the grid or the engine said of the first of them
   */
  public record DroppedDraws(
      String model,
      String reason,
      int draws,
      @Nullable String parameter,
      double low,
      double high,
      @Nullable String example) {}

  /**
   * One feature of one sample, against the central 95% of a model's replicates.
   *
   * @param pValue twice the share of the replicates that lie as far out on its side
   * @param score its distance from their median, in their standard deviations
   */
  public record FeatureCheck(
      String model,
      String sample,
      String feature,
      double observed,
      double low,
      double median,
      double high,
      double pValue,
      double score) {}

  /**
   * An estimated rate of a cell with so many copies of one type, and the median of each other.
   *
   * @param phase from 1
   * @param rate {@code division} or {@code death}, in the unit of the keys
   */
  public record RatePoint(
      String model,
      @Nullable String culture,
      int phase,
      String type,
      int copies,
      String rate,
      double low,
      double median,
      double high) {}

  private FitTables() {}

  public static List<Table> of(FitJob job) {
    List<Column> leading =
        job.hasDatasets() ? List.of(new Column(DATASET, ValueType.TEXT)) : List.of();
    Table posterior =
        new Table(POSTERIOR, leading, leading.size())
            .with(ValueType.INT, "draw")
            .with(ValueType.TEXT, "model");
    for (var column : job.posteriorColumns()) {
      posterior = posterior.with(column.column().type(), column.name());
    }
    for (Prior error : job.errorPriors()) {
      posterior = posterior.with(ValueType.DOUBLE, error.name());
    }
    List<Table> tables = new ArrayList<>();
    tables.add(posterior.with(ValueType.DOUBLE, "distance", "weight"));
    OF_RECORDS.forEach(table -> tables.add(table.after(leading)));
    return tables;
  }

  /** With the writer of each table, by its name. */
  public static void write(FitResult result, Function<String, RowWriter> writers) {
    FitJob job = result.job();
    Function<String, RowWriter> begun =
        table -> {
          RowWriter writer = writers.apply(table);
          writer.lead(job.hasDatasets() ? List.of(result.dataset()) : List.of());
          return writer;
        };
    for (FitResult.Draw draw : result.posterior()) {
      RowWriter row = begun.apply(POSTERIOR).put(draw.number()).put(draw.model());
      job.describe(job.model(draw.model()), draw.toArray()).values().forEach(row::put);
      row.put(draw.distance()).put(draw.weight()).endRow();
    }
    OF_RECORDS.forEach(table -> write(result, table, begun));
  }

  private static <T extends Record> void write(
      FitResult result, RecordTable<T> table, Function<String, RowWriter> writers) {
    result.rows(table.type()).forEach(row -> table.write(writers.apply(table.name()), row));
  }
}
