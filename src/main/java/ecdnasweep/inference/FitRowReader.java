package ecdnasweep.inference;

import ecdnasweep.inference.abc.RoundSummary;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Reads a fit's result from its {@link FitTables}. Each table is one file, so its rows come back in
 * the order in which they were written.
 */
record FitRowReader(FitJob job, ResultsFolder folder) {

  FitResult read() {
    Diagnostics diagnostics = rows(FitTables.DIAGNOSTICS, FitRowReader::diagnostics).get(0);
    return new FitResult(
        rows(FitTables.POSTERIOR, this::draw),
        rows(FitTables.ESTIMATES, this::estimate),
        job.hasModels() ? rows(FitTables.MODELS, this::odds) : List.of(),
        job.isPlain() ? List.of() : rows(FitTables.ROUNDS, FitRowReader::round),
        diagnostics,
        StoredRounds.of(folder).dropped(job),
        job.isPlain()
            ? List.of(SampleCheck.of(job, diagnostics))
            : rows(FitTables.SAMPLES, FitRowReader::sample),
        rows(FitTables.PREDICTIONS, this::prediction));
  }

  private <T> List<T> rows(String table, Function<Row, T> reader) {
    List<T> rows = new ArrayList<>();
    folder.read(table).forEach(row -> rows.add(reader.apply(row)));
    if (rows.isEmpty() && !(job.hasModels() && table.equals(FitTables.ESTIMATES))) {
      throw new BadInputException(
          folder.pathOf(table) + " has lost its rows. Repeat the fit to restore them.");
    }
    return rows;
  }

  private FitModel model(Row row) {
    return job.models().get(job.hasModels() ? job.model(text(row, "model")) : 0);
  }

  private FitResult.Draw draw(Row row) {
    return new FitResult.Draw(
        row.getInt("draw"),
        model(row).name(),
        model(row).space().priors().stream()
            .map(prior -> Objects.requireNonNull((Number) row.get(prior.name())).doubleValue())
            .toList(),
        row.getDouble("distance"),
        row.getDouble("weight"));
  }

  private PosteriorEstimate estimate(Row row) {
    return new PosteriorEstimate(
        model(row).name(),
        model(row).space().priors().stream()
            .filter(prior -> prior.name().equals(row.getText("parameter")))
            .findFirst()
            .orElseThrow(),
        row.getDouble("median"),
        row.getDouble("mean"),
        row.getDouble("low"),
        row.getDouble("high"));
  }

  private ModelOdds odds(Row row) {
    return new ModelOdds(model(row).name(), row.getDouble("probability"), row.getDouble("se"));
  }

  private static RoundSummary round(Row row) {
    return new RoundSummary(
        row.getInt("round"),
        row.getInt("draws"),
        row.getDouble("tolerance"),
        row.getDouble("effective_size"));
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

  private static SampleCheck sample(Row row) {
    return new SampleCheck(
        text(row, "sample"),
        row.getDouble("best_distance"),
        row.getDouble("median_distance"),
        row.getDouble("noise_distance"),
        row.getDouble("p_value"),
        row.getDouble("predicted_mean"),
        row.getDouble("predicted_low"),
        row.getDouble("predicted_high"));
  }

  private PredictedBin prediction(Row row) {
    return new PredictedBin(
        job.samples().size() > 1 ? text(row, "sample") : job.samples().get(0).name(),
        text(row, "quantity"),
        row.getInt("copies_from"),
        row.isNull("copies_to") ? PredictedBin.OPEN : row.getInt("copies_to"),
        row.getDouble("observed"),
        row.getDouble("median"),
        row.getDouble("low"),
        row.getDouble("high"));
  }

  private static String text(Row row, String column) {
    return Objects.requireNonNull(row.getText(column));
  }
}
