package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.abc.RoundSummary;
import ecdnasweep.inference.experiment.Experiment;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.Point;
import ecdnasweep.store.parquet.RowWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a fit's result as the rows of its {@link FitTables}. */
record FitRowWriter(FitJob job, Function<String, RowWriter> writers) {

  void write(FitResult result) {
    result.posterior().forEach(this::draw);
    result.estimates().forEach(this::estimate);
    diagnostics(result.diagnostics());
    result.predictions().forEach(this::prediction);
    for (ModelOdds odds : result.models()) {
      row(FitTables.MODELS, odds.model())
          .putDouble(odds.probability())
          .putDouble(odds.se())
          .endRow();
    }
    if (!job.isPlain()) {
      result.rounds().forEach(this::round);
      for (int i = 0; i < result.samples().size(); i++) {
        sample(job.samples().get(i), result.samples().get(i));
      }
      result.dropped().forEach(this::dropped);
    }
  }

  private RowWriter row(String table, String model) {
    RowWriter row = writers.apply(table);
    return job.hasModels() ? row.putText(model) : row;
  }

  private void draw(FitResult.Draw draw) {
    int model = job.model(draw.model());
    List<Point> points = Experiment.points(job.models().get(model), draw.toArray()).orElseThrow();
    List<@Nullable Object> leading = new ArrayList<>(List.of(draw.number()));
    if (job.hasModels()) {
      leading.add(draw.model());
    }
    job.posteriorColumns().forEach(column -> leading.add(column.valueIn(model, points)));
    RowWriter row = writers.apply(FitTables.POSTERIOR);
    row.lead(leading);
    row.putDouble(draw.distance()).putDouble(draw.weight()).endRow();
  }

  private void estimate(PosteriorEstimate estimate) {
    RowWriter row = row(FitTables.ESTIMATES, estimate.model()).putText(estimate.parameter());
    row.putDouble(estimate.median()).putDouble(estimate.mean());
    row.putDouble(estimate.low()).putDouble(estimate.high());
    row.putDouble(estimate.prior().low()).putDouble(estimate.prior().high()).endRow();
  }

  private void diagnostics(Diagnostics draws) {
    RowWriter row = writers.apply(FitTables.DIAGNOSTICS);
    row.putInt(draws.draws()).putInt(draws.extinct()).putInt(draws.tooSmall()).putInt(draws.kept());
    row.putDouble(draws.bestDistance()).putDouble(draws.medianDistance());
    row.putDouble(draws.noiseDistance()).endRow();
  }

  private void prediction(PredictedBin bin) {
    RowWriter row = writers.apply(FitTables.PREDICTIONS);
    if (job.samples().size() > 1) {
      row.putText(bin.sample());
    }
    row.putText(bin.quantity()).putInt(bin.from());
    (bin.to() == PredictedBin.OPEN ? row.putNull() : row.putInt(bin.to()))
        .putDouble(bin.observed());
    row.putDouble(bin.median()).putDouble(bin.low()).putDouble(bin.high()).endRow();
  }

  private void round(RoundSummary round) {
    RowWriter row = writers.apply(FitTables.ROUNDS).putInt(round.round()).putInt(round.draws());
    row.putDouble(round.tolerance()).putDouble(round.effectiveSize()).endRow();
  }

  private void sample(FitSample sample, SampleCheck check) {
    RowWriter row = writers.apply(FitTables.SAMPLES).putText(sample.name());
    (sample.culture().isEmpty() ? row.putNull() : row.putText(sample.culture()))
        .putDouble(sample.at());
    row.putBoolean(sample.heldOut()).putBoolean(check.fits()).putLong(sample.data().cells());
    row.putDouble(check.bestDistance()).putDouble(check.medianDistance());
    row.putDouble(check.noiseDistance()).putDouble(check.pValue());
    row.putDouble(sample.data().meanCopies()).putDouble(check.predictedMean());
    row.putDouble(check.predictedLow()).putDouble(check.predictedHigh()).endRow();
  }

  /** A row for each prior, or one without a parameter if the model has none. */
  private void dropped(DroppedDraws some) {
    FitModel model = job.models().get(some.model());
    List<Prior> priors = model.space().priors();
    for (int i = 0; i < Math.max(1, priors.size()); i++) {
      RowWriter row =
          row(FitTables.DROPPED, model.name()).putText(some.reason().key()).putInt(some.draws());
      if (priors.isEmpty()) {
        row.putNull().putNull().putNull();
      } else {
        row.putText(priors.get(i).name())
            .putDouble(some.low().get(i))
            .putDouble(some.high().get(i));
      }
      row.endRow();
    }
  }
}
