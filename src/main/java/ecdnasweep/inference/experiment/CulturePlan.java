package ecdnasweep.inference.experiment;

import ecdnasweep.job.FitData;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.measure.Statistic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * When one flask of a culture is sampled.
 *
 * @param culture its index in the job
 * @param samples for each snapshot of the recording, the indices of the samples taken then
 */
record CulturePlan(int culture, int flask, Recording recording, List<List<Integer>> samples) {

  /** One for each flask that has a sample to take. It is grown no further than its last. */
  static List<CulturePlan> of(FitJob job, List<FitSample> samples) {
    Map<String, Map<Integer, Map<Double, List<Integer>>>> taken = new HashMap<>();
    for (int i = 0; i < samples.size(); i++) {
      FitSample sample = samples.get(i);
      taken
          .computeIfAbsent(sample.culture(), own -> new TreeMap<>())
          .computeIfAbsent(sample.flask(), own -> new TreeMap<>())
          .computeIfAbsent(sample.at(), own -> new ArrayList<>())
          .add(i);
    }
    boolean timed = samples.stream().anyMatch(CulturePlan::needsClock);
    List<CulturePlan> plans = new ArrayList<>();
    for (int culture = 0; culture < job.cultures().size(); culture++) {
      for (var flask : taken.getOrDefault(job.cultures().get(culture), Map.of()).entrySet()) {
        Recording recording = recording(job, List.copyOf(flask.getValue().keySet()), timed);
        List<List<Integer>> indices = List.copyOf(flask.getValue().values());
        plans.add(new CulturePlan(culture, flask.getKey(), recording, indices));
      }
    }
    return plans;
  }

  private static boolean needsClock(FitSample sample) {
    return sample.data() instanceof FitData.Value value
        && value.statistic().equals(Statistic.ELAPSED.label());
  }

  private static Recording recording(FitJob job, List<Double> at, boolean timed) {
    Recording.Extent none = Recording.Extent.NONE;
    return new Recording(job.clock(), at, none, none, false, timed, 0, none, 0, false, List.of());
  }
}
