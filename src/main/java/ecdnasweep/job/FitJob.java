package ecdnasweep.job;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Recording;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A validated, explicit fit, or the plan of one whose power is wanted.
 *
 * @param recording one snapshot, at the stop
 * @param drawSeconds a draw that is forecast to take more work than this stands for is dropped
 * @param cultures in the order of each model's grids; the empty name stands for none
 * @param datasets each is fitted on its own; only the empty name if the job has no datasets
 * @param unreadable why each further dataset could not be read
 * @param models at least one
 * @param posteriorColumns what describes a draw
 */
public record FitJob(
    JobBasics basics,
    Recording recording,
    FitMethod method,
    int draws,
    int keep,
    double drawSeconds,
    List<String> cultures,
    List<String> datasets,
    Map<String, String> unreadable,
    List<FitSample> samples,
    List<FitModel> models,
    List<FitColumn> posteriorColumns,
    @Nullable FitPower power)
    implements Job, Serializable {

  /** The kept draws are held in one task. */
  public static final int MOST_KEPT = 100_000;

  /** As tasks need it: with the seed of the run, just these samples, and no text. */
  public FitJob forTasks(long seed, List<FitSample> needed) {
    return new FitJob(
        basics.forTasks(seed),
        recording,
        method,
        draws,
        keep,
        drawSeconds,
        cultures,
        datasets,
        unreadable,
        needed,
        models,
        posteriorColumns,
        power);
  }

  public Clock clock() {
    return recording.clock();
  }

  public boolean hasModels() {
    return models.size() > 1 || !models.get(0).name().equals(FitModel.UNNAMED);
  }

  /** The index of the model with this name. */
  public int model(String name) {
    return models.stream().map(FitModel::name).toList().indexOf(name);
  }

  public boolean hasDatasets() {
    return !datasets.get(0).isEmpty();
  }

  /** The samples of each dataset, in the order of {@link #datasets}. */
  public Map<String, List<FitSample>> samplesByDataset() {
    return samples.stream()
        .collect(
            Collectors.groupingBy(FitSample::dataset, LinkedHashMap::new, Collectors.toList()));
  }
}
