package ecdnasweep.job;

import ecdnasweep.design.Prior;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Point;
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

  public FitModel model(String name) {
    return models.stream().filter(own -> own.name().equals(name)).findFirst().orElseThrow();
  }

  /** The priors that are no key of the grid. They are the last of every model. */
  public List<Prior> errorPriors() {
    return models.get(0).priors().stream()
        .filter(prior -> prior.setting().parameter().equals(Parameter.ERROR))
        .toList();
  }

  /** By name, what a draw has in each of the {@link #posteriorColumns}, and then for each error. */
  public Map<String, @Nullable Object> describe(FitModel model, double[] values) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    List<Point> points = model.points(values);
    int index = models.indexOf(model);
    for (FitColumn own : posteriorColumns) {
      int culture = own.cultures().get(index);
      row.put(own.name(), culture < 0 ? null : own.column().valueIn(points.get(culture)));
    }
    errorPriors().forEach(error -> row.put(error.name(), values[model.priors().indexOf(error)]));
    return row;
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
