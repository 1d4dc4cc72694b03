package ecdnasweep.inference;

import static ecdnasweep.model.ValueType.BOOLEAN;
import static ecdnasweep.model.ValueType.DOUBLE;
import static ecdnasweep.model.ValueType.INT;
import static ecdnasweep.model.ValueType.LONG;
import static ecdnasweep.model.ValueType.TEXT;

import ecdnasweep.job.FitJob;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The tables of a fit. A plain one has only the first four, as in the first release. */
public final class FitTables {
  /** What run.json calls a fit. */
  public static final String KIND = "fit";

  public static final String POSTERIOR = "posterior";
  public static final String ESTIMATES = "estimates";
  public static final String DIAGNOSTICS = "diagnostics";
  public static final String PREDICTIONS = "predictions";
  public static final String MODELS = "models";
  public static final String ROUNDS = "rounds";
  public static final String SAMPLES = "samples";
  public static final String DROPPED = "dropped";

  private FitTables() {}

  public static List<Table> of(FitJob job) {
    String[] model = job.hasModels() ? new String[] {"model"} : new String[0];
    String[] sample = job.samples().size() > 1 ? new String[] {"sample"} : new String[0];
    List<Table> tables = new ArrayList<>();
    tables.add(posterior(job).with(DOUBLE, "distance", "weight"));
    tables.add(
        Table.named(ESTIMATES)
            .with(TEXT, model)
            .with(TEXT, "parameter")
            .with(DOUBLE, "median", "mean", "low", "high", "prior_low", "prior_high"));
    tables.add(
        Table.named(DIAGNOSTICS)
            .with(INT, "draws", "extinct", "too_small", "kept")
            .with(DOUBLE, "best_distance", "median_distance", "noise_distance"));
    tables.add(
        Table.named(PREDICTIONS)
            .with(TEXT, sample)
            .with(TEXT, "quantity")
            .with(INT, "copies_from", "copies_to")
            .with(DOUBLE, "observed", "median", "low", "high"));
    if (job.hasModels()) {
      tables.add(Table.named(MODELS).with(TEXT, model).with(DOUBLE, "probability", "se"));
    }
    if (!job.isPlain()) {
      tables.add(
          Table.named(ROUNDS)
              .with(INT, "round", "draws")
              .with(DOUBLE, "tolerance", "effective_size"));
      tables.add(samples());
      tables.add(
          Table.named(DROPPED)
              .with(TEXT, model)
              .with(TEXT, "reason")
              .with(INT, "draws")
              .with(TEXT, "parameter")
              .with(DOUBLE, "low", "high"));
    }
    return List.copyOf(tables);
  }

  private static Table posterior(FitJob job) {
    List<Column> leading = new ArrayList<>(List.of(new Column("draw", INT)));
    if (job.hasModels()) {
      leading.add(new Column("model", TEXT));
    }
    job.posteriorColumns().forEach(own -> leading.add(new Column(own.name(), own.column().type())));
    return new Table(POSTERIOR, leading, leading.size());
  }

  private static Table samples() {
    return Table.named(SAMPLES)
        .with(TEXT, "sample", "culture")
        .with(DOUBLE, "at")
        .with(BOOLEAN, "held_out", "fits")
        .with(LONG, "cells")
        .with(DOUBLE, "best_distance", "median_distance", "noise_distance", "p_value")
        .with(DOUBLE, "observed_mean", "predicted_mean", "predicted_low", "predicted_high");
  }

  static void write(FitJob job, FitResult result, Function<String, RowWriter> writers) {
    new FitRowWriter(job, writers).write(result);
  }

  /** Of a finished folder of this job. */
  public static FitResult read(ResultsFolder folder, FitJob job) {
    return new FitRowReader(job, folder).read();
  }
}
