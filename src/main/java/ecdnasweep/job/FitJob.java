package ecdnasweep.job;

import ecdnasweep.design.PriorSpace;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Recording;
import java.io.Serializable;
import java.util.List;

/**
 * A validated, explicit fit.
 *
 * @param recording one snapshot, at the stop
 * @param drawSeconds a draw whose forecast CPU time is longer is dropped
 * @param models at least one
 * @param posteriorColumns what describes a draw
 */
public record FitJob(
    JobBasics basics,
    Recording recording,
    FitMethod method,
    int draws,
    int keep,
    int minCopies,
    double drawSeconds,
    List<FitSample> samples,
    List<FitModel> models,
    List<FitColumn> posteriorColumns)
    implements Job, Serializable {

  /** The kept draws are held on the driver. */
  public static final int MOST_KEPT = 100_000;

  public FitJob withSeed(long storedSeed) {
    return with(basics.withSeed(storedSeed));
  }

  public FitJob withEngine(EngineChoice other) {
    return with(
        new JobBasics(
            name(),
            seed(),
            seedDrawn(),
            types(),
            other,
            timeUnit(),
            columns(),
            resolved(),
            notes()));
  }

  private FitJob with(JobBasics other) {
    return new FitJob(
        other,
        recording,
        method,
        draws,
        keep,
        minCopies,
        drawSeconds,
        samples,
        models,
        posteriorColumns);
  }

  public Clock clock() {
    return recording.clock();
  }

  public boolean hasModels() {
    return !models.get(0).name().isEmpty();
  }

  /** The index of the model with this name. */
  public int model(String name) {
    return models.stream().map(FitModel::name).toList().indexOf(name);
  }

  /** In the order of their first samples, which is also that of each {@link PriorSpace}. */
  public List<String> cultures() {
    return samples.stream().map(FitSample::culture).distinct().toList();
  }

  /** Whether it is one model and one sample at the stop, by rejection. That has fewer tables. */
  public boolean isPlain() {
    return method == FitMethod.REJECTION
        && !hasModels()
        && samples.size() == 1
        && samples.get(0).culture().isEmpty()
        && samples.get(0).at() == recording.stop();
  }
}
