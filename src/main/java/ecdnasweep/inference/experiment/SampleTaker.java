package ecdnasweep.inference.experiment;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import java.util.Map;
import java.util.TreeMap;

/**
 * Samples cells as the data were sampled: at random, each at most once, and only those in which at
 * least {@code minCopies} copies are seen and counted.
 *
 * @param counted bit i is set if copies of type i are
 */
record SampleTaker(Flask flask, int minCopies, int counted) {
  /** After looking at this many cells for each that it needs, a search gives up. */
  private static final int MOST_LOOKED_AT = 1000;

  /** About {@code wanted} cells, as they are seen; under {@code needed} if too few qualify. */
  Population take(int needed, int wanted) {
    boolean countsAll = Integer.numberOfTrailingZeros(~counted) >= flask.cells().types();
    return minCopies == 0 || (flask.detection() == 1 && countsAll)
        ? seen(flask.cells().sample(wanted, minCopies, flask.random()))
        : search(needed, wanted);
  }

  private Population seen(Population picked) {
    return flask.detector().of(picked, flask.detection(), flask.random());
  }

  /** Looks at ever larger batches of cells until enough qualify. */
  private Population search(int needed, int wanted) {
    CellGroups found = new CellGroups(flask.cells().types());
    long most = Math.min((long) MOST_LOOKED_AT * needed, Limits.INDIVIDUAL_CELLS);
    Population rest = flask.cells();
    for (long batch = Math.max(2L * needed, wanted); ; batch *= 8) {
      Population picked = rest.sample((int) Math.min(batch, most), minCopies, flask.random());
      seen(picked)
          .forEachState(
              (state, count) -> {
                if (qualifies(state)) {
                  found.add(state, count);
                }
              });
      if (found.size() >= needed || picked.size() < batch) {
        return found;
      }
      rest = without(rest, picked);
    }
  }

  private boolean qualifies(int[] state) {
    int total = 0;
    for (int type = 0; type < state.length; type++) {
      total += (counted >> type & 1) * state[type];
    }
    return total >= minCopies;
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
