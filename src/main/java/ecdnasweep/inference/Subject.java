package ecdnasweep.inference;

import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.job.FitSample;
import java.io.Serializable;
import java.util.List;

/** One of the datasets that a fit's draws serve: a real one, or a {@link PlannedExperiment}. */
interface Subject extends Serializable {

  DrawSurvey survey(Study study, Iterable<StoredDraw> draws);

  /** Writes its rows. */
  void conclude(Study study, Iterable<StoredDraw> draws, TaskOutput out);

  /**
   * A real dataset.
   *
   * @param firstDistance the place of its first among a draw's distances
   */
  record Measured(List<FitSample> samples, int firstDistance) implements Subject {
    @Override
    public DrawSurvey survey(Study study, Iterable<StoredDraw> draws) {
      return new DrawSurvey(study, Dataset.of(study.job(), samples), firstDistance, draws);
    }

    @Override
    public void conclude(Study study, Iterable<StoredDraw> draws, TaskOutput out) {
      FitTables.write(study.job(), new Conclusion(survey(study, draws)).result(), out::writer);
    }
  }
}
