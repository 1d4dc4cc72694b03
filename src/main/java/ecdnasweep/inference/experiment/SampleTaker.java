package ecdnasweep.inference.experiment;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Detection;
import ecdnasweep.population.Population;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Samples cells as the data were sampled: at random, each at most once, and only those in which at
 * least {@code minCopies} copies are seen and counted.
 */
record SampleTaker(
    int minCopies, Detection detector, double detection, UniformRandomProvider random) {
  /** After looking at this many cells for each that it needs, a search gives up. */
  private static final int MOST_LOOKED_AT = 1000;

  /** Fills the sample. False if too few cells qualify. */
  boolean take(Population cells, Sample sample) {
    boolean seenAsTheyAre = detection == 1 && sample.countsEveryType();
    Population picked =
        minCopies == 0 || seenAsTheyAre
            ? detector.of(cells.sample(sample.size(), minCopies, random), detection, random)
            : search(cells, sample).sample(sample.size(), 0, random);
    if (picked.size() < sample.size()) {
      return false;
    }
    sample.fill(picked);
    return true;
  }

  /** Looks at ever larger batches of cells until enough qualify, and gives those as seen. */
  private Population search(Population cells, Sample sample) {
    CellGroups found = new CellGroups(cells.types());
    long most = Math.min((long) MOST_LOOKED_AT * sample.size(), Limits.INDIVIDUAL_CELLS);
    Population rest = cells;
    for (long batch = 2L * sample.size(); ; batch *= 8) {
      Population picked = rest.sample((int) Math.min(batch, most), minCopies, random);
      detector
          .of(picked, detection, random)
          .forEachState(
              (state, count) -> {
                if (sample.counted(state) >= minCopies) {
                  found.add(state, count);
                }
              });
      if (found.size() >= sample.size() || picked.size() < batch) {
        return found;
      }
      rest = without(rest, picked);
    }
  }

  private static Population without(Population cells, Population picked) {
    Map<CopyState, Long> left = new TreeMap<>();
    picked.forEachState((state, count) -> left.merge(CopyState.of(state), -count, Long::sum));
    cells.forEachState((state, count) -> left.merge(CopyState.of(state), count, Long::sum));
    CellGroups rest = new CellGroups(cells.types());
    left.forEach(
        (state, count) -> {
          if (count > 0) {
            rest.add(state.toArray(), count);
          }
        });
    return rest;
  }
}
