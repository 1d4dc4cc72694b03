package ecdnasweep.inference.experiment;

import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * When one culture is sampled.
 *
 * @param culture its index in the job
 * @param samples for each snapshot of the recording, the indices of the samples taken then
 */
record CulturePlan(int culture, Recording recording, List<List<Integer>> samples) {

  /** One for each culture that has a sample to take. It is grown no further than its last. */
  static List<CulturePlan> of(FitJob job, boolean withHeldOut) {
    List<CulturePlan> plans = new ArrayList<>();
    List<String> cultures = job.cultures();
    for (int culture = 0; culture < cultures.size(); culture++) {
      Map<Double, List<Integer>> taken = new TreeMap<>();
      for (int i = 0; i < job.samples().size(); i++) {
        FitSample sample = job.samples().get(i);
        if (sample.culture().equals(cultures.get(culture)) && (withHeldOut || !sample.heldOut())) {
          taken.computeIfAbsent(sample.at(), at -> new ArrayList<>()).add(i);
        }
      }
      if (!taken.isEmpty()) {
        Recording recording = Recording.of(job.clock(), List.copyOf(taken.keySet()));
        plans.add(new CulturePlan(culture, recording, List.copyOf(taken.values())));
      }
    }
    return plans;
  }
}
