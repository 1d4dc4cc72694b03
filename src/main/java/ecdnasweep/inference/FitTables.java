package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Point;
import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.RecordTable;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables of a fit. Every fit has them all; those of a cohort begin with {@code dataset}. */
public final class FitTables {
  /** What run.json calls a fit. */
  public static final String KIND = "fit";

  public static final String POSTERIOR = "posterior";
  static final String DATASET = "dataset";

  static final Part<PosteriorEstimate> ESTIMATES =
      new Part<>("estimates", PosteriorEstimate.class, FitResult::estimates);
  static final Part<Diagnostics> DIAGNOSTICS =
      new Part<>("diagnostics", Diagnostics.class, result -> List.of(result.diagnostics()));
  static final Part<PredictedBin> PREDICTIONS =
      new Part<>("predictions", PredictedBin.class, FitResult::predictions);
  static final Part<ModelOdds> MODELS = new Part<>("models", ModelOdds.class, FitResult::models);
  static final Part<RoundSummary> ROUNDS =
      new Part<>("rounds", RoundSummary.class, FitResult::rounds);
  static final Part<SampleCheck> SAMPLES =
      new Part<>("samples", SampleCheck.class, FitResult::samples);
  static final Part<DroppedDraws> DROPPED =
      new Part<>("dropped", DroppedDraws.class, FitResult::dropped);
  static final Part<FeatureCheck> CHECKS =
      new Part<>("checks", FeatureCheck.class, FitResult::checks);
  static final Part<RatePoint> RATES = new Part<>("rates", RatePoint.class, FitResult::rates);

  private static final List<Part<?>> PARTS =
      List.of(ESTIMATES, DIAGNOSTICS, PREDICTIONS, MODELS, ROUNDS, SAMPLES, DROPPED, CHECKS, RATES);

  /** A table, and where a result has its rows. */
  record Part<T extends Record>(RecordTable<T> table, Function<FitResult, List<T>> rows) {
    Part(String name, Class<T> type, Function<FitResult, List<T>> rows) {
      this(new RecordTable<>(name, type), rows);
    }

    void write(FitResult result, Function<String, RowWriter> writers) {
      for (T row : rows.apply(result)) {
        table.write(begin(writers.apply(table.name()), result), row);
      }
    }
  }

  /** Writes why the datasets that could not be read have no fit. */
  record Unreadable(FitJob job) implements Task {
    @Override
    public double seconds() {
      return 0.01;
    }

    @Override
    public void run(TaskOutput out) {
      job.unreadable()
          .forEach((name, why) -> write(job, FitResult.failed(name, 0, why), out::writer));
    }
  }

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
    for (Prior error : errors(job.models().get(0))) {
      posterior = posterior.with(ValueType.DOUBLE, error.name());
    }
    List<Table> tables =
        new ArrayList<>(List.of(posterior.with(ValueType.DOUBLE, "distance", "weight")));
    PARTS.forEach(part -> tables.add(part.table().after(leading)));
    return List.copyOf(tables);
  }

  /** The priors that are no key of the grid. All models have the same. */
  private static List<Prior> errors(FitModel model) {
    return model.space().priors().stream()
        .filter(prior -> prior.setting().parameter().equals(Parameter.ERROR))
        .toList();
  }

  static void write(FitJob job, FitResult result, Function<String, RowWriter> writers) {
    int errors = errors(job.models().get(0)).size();
    for (FitResult.Draw draw : result.posterior()) {
      int model = job.model(draw.model());
      List<Point> points = Experiment.points(job.models().get(model), draw.toArray()).orElseThrow();
      RowWriter row =
          begin(writers.apply(POSTERIOR), result).putInt(draw.number()).putText(draw.model());
      job.posteriorColumns().forEach(column -> row.put(column.valueIn(model, points)));
      draw.values().subList(draw.values().size() - errors, draw.values().size()).forEach(row::put);
      row.putDouble(draw.distance()).putDouble(draw.weight()).endRow();
    }
    PARTS.forEach(part -> part.write(result, writers));
  }

  private static RowWriter begin(RowWriter writer, FitResult result) {
    if (!result.dataset().isEmpty()) {
      writer.lead(List.<@Nullable Object>of(result.dataset()));
    }
    return writer;
  }
}
