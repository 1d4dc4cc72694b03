package ecdnasweep.inference;

import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.inference.result.FitTables;
import ecdnasweep.job.FitSample;
import java.io.Serializable;
import java.util.List;

/** One of the datasets that a fit's draws serve: a real one, or a {@link PlannedExperiment}. */
interface DataSource extends Serializable {

  Dataset data(FitSetup setup);

  /** Writes its rows. */
  void conclude(FitSetup setup, Iterable<StoredDraw> draws, TaskOutput out);

  /** A real dataset. */
  record Measured(List<FitSample> samples) implements DataSource {
    @Override
    public Dataset data(FitSetup setup) {
      return Dataset.of(setup.job(), samples);
    }

    @Override
    public void conclude(FitSetup setup, Iterable<StoredDraw> draws, TaskOutput out) {
      FitTables.write(new Conclusion(setup, data(setup), draws).result(), out::writer);
    }
  }
}
