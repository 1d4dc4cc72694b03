package ecdnasweep.inference;

import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads the results of a finished fit. A dataset's rows are in one file, so they come back in the
 * order in which they were written. Folders of formats 1 and 2 lack some tables and columns.
 */
public final class StoredFit {
  private final ResultsFolder folder;
  private final FitJob job;
  private final Predicate<String> wanted;

  private StoredFit(ResultsFolder folder, FitJob job, Predicate<String> wanted) {
    this.folder = folder;
    this.job = job;
    this.wanted = wanted;
  }

  /** One dataset, whole. Its name is empty if the job has none. */
  public static FitResult read(ResultsFolder folder, FitJob job, String dataset) {
    return new StoredFit(folder, job, dataset::equals).results(true).get(0);
  }

  /** Every dataset. Those of a cohort come without their posteriors, which may be large. */
  public static List<FitResult> readAll(ResultsFolder folder, FitJob job) {
    return new StoredFit(folder, job, any -> true).results(!job.hasDatasets());
  }

  private List<FitResult> results(boolean withPosterior) {
    var posterior = rows(withPosterior ? FitTables.POSTERIOR : "", this::draw);
    var estimates = rows(FitTables.ESTIMATES);
    var models = rows(FitTables.MODELS);
    var rounds = rows(FitTables.ROUNDS);
    var diagnostics = rows(FitTables.DIAGNOSTICS);
    var dropped = rows(FitTables.DROPPED);
    var samples = rows(FitTables.SAMPLES);
    var checks = rows(FitTables.CHECKS);
    var predictions = rows(FitTables.PREDICTIONS.table().name(), this::bin);
    var rates = rows(FitTables.RATES);
    List<FitResult> results = new ArrayList<>();
    for (String name :
        Stream.concat(job.datasets().stream(), job.unreadable().keySet().stream())
            .filter(wanted)
            .toList()) {
      if (diagnostics.apply(name).isEmpty()) {
        throw new BadInputException(folder + " has lost rows. Repeat the fit to restore them.");
      }
      ModelOdds only =
          new ModelOdds(FitModel.UNNAMED, 1, 0, null, Double.NaN, null, null, Double.NaN);
      results.add(
          new FitResult(
              name,
              posterior.apply(name),
              estimates.apply(name),
              folder.has(FitTables.MODELS.table().name()) ? models.apply(name) : List.of(only),
              rounds.apply(name),
              diagnostics.apply(name).get(0),
              dropped.apply(name),
              samples.apply(name),
              checks.apply(name),
              predictions.apply(name),
              rates.apply(name)));
    }
    return results;
  }

  private <T extends Record> Function<String, List<T>> rows(FitTables.Part<T> part) {
    return rows(part.table().name(), part.table()::read);
  }

  /** By dataset. */
  private <T> Function<String, List<T>> rows(String table, Function<Row, T> reader) {
    Map<String, List<T>> rows = new HashMap<>();
    if (folder.has(table)) {
      folder
          .read(table)
          .forEach(
              row -> {
                String dataset = text(row, FitTables.DATASET, "");
                if (wanted.test(dataset)) {
                  rows.computeIfAbsent(dataset, own -> new ArrayList<>()).add(reader.apply(row));
                }
              });
    }
    return dataset -> rows.getOrDefault(dataset, List.of());
  }

  private static String text(Row row, String column, String fallback) {
    return row.has(column) ? Objects.requireNonNull(row.getText(column)) : fallback;
  }

  private FitResult.Draw draw(Row row) {
    String model = text(row, "model", FitModel.UNNAMED);
    return new FitResult.Draw(
        row.getInt("draw"),
        model,
        job.models().get(job.model(model)).space().priors().stream()
            .map(prior -> row.getDouble(prior.name()))
            .toList(),
        row.getDouble("distance"),
        row.getDouble("weight"));
  }

  private PredictedBin bin(Row row) {
    return FitTables.PREDICTIONS
        .table()
        .read(row)
        .of(text(row, "sample", job.samples().get(0).name()));
  }
}
