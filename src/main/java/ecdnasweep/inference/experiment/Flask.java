package ecdnasweep.inference.experiment;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Detection;
import ecdnasweep.population.Population;
import ecdnasweep.stats.measure.Measurement;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A simulated culture at the moment of a sample.
 *
 * @param statistics of all its cells, if any is measured at this moment
 * @param detection the chance that {@code detector} sees a copy
 * @param drawn the value of each prior
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Flask(
    Population cells,
    Measurement statistics,
    Detection detector,
    double detection,
    double[] drawn,
    UniformRandomProvider random) {
  /** After looking at this many cells for each that it needs, a search gives up. */
  private static final int MOST_LOOKED_AT = 1000;

  /**
   * Samples cells as the data were sampled: at random, each at most once, and only those in which
   * at least {@code minCopies} copies are seen and counted.
   *
   * @param counted bit i is set if copies of type i are
   * @return about {@code wanted} cells, as they are seen; under {@code needed} if too few qualify
   */
  Population sample(int needed, int wanted, int minCopies, int counted) {
    boolean countsAll = Integer.numberOfTrailingZeros(~counted) >= cells.types();
    if (minCopies == 0 || (detection == 1 && countsAll)) {
      return detector.of(cells.sample(wanted, minCopies, random), detection, random);
    }
    // Ever larger batches of cells are looked at, until enough qualify.
    CellGroups found = new CellGroups(cells.types());
    long most = Math.min((long) MOST_LOOKED_AT * needed, Limits.INDIVIDUAL_CELLS);
    Population rest = cells;
    for (long batch = Math.max(2L * needed, wanted); ; batch *= 8) {
      Population picked = rest.sample((int) Math.min(batch, most), minCopies, random);
      Population seen = detector.of(picked, detection, random);
      seen.forEachState(
          (state, count) -> {
            if (countedCopies(state, counted) >= minCopies) {
              found.add(state, count);
            }
          });
      if (found.size() >= needed || picked.size() < batch) {
        return found;
      }
      rest = without(rest, picked);
    }
  }

  private static int countedCopies(int[] state, int counted) {
    int total = 0;
    for (int type = 0; type < state.length; type++) {
      total += (counted >> type & 1) * state[type];
    }
    return total;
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
