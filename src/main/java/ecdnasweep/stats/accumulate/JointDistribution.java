package ecdnasweep.stats.accumulate;

import ecdnasweep.model.CopyState;
import ecdnasweep.population.Population;
import java.io.Serializable;
import java.util.HashMap;
import java.util.TreeMap;

/** The cells of one snapshot by their copy state, summed over realisations. */
public final class JointDistribution implements Serializable {
  private static final long serialVersionUID = 1;

  /** Takes the rows of a joint distribution, in the order of their states. */
  public interface Rows {
    void add(CopyState state, long cells, double frequency);
  }

  /** Each array holds one number, which can be raised in place. */
  private final HashMap<CopyState, long[]> cells = new HashMap<>();

  void add(Population population) {
    population.forEachState((copies, count) -> add(CopyState.of(copies), count));
  }

  private void add(CopyState state, long count) {
    long[] sum = cells.computeIfAbsent(state, unused -> new long[1]);
    sum[0] = Math.addExact(sum[0], count);
  }

  void merge(JointDistribution other) {
    other.cells.forEach((state, count) -> add(state, count[0]));
  }

  /** Gives the states that occur. */
  public void rows(Rows rows) {
    long total = cells.values().stream().mapToLong(count -> count[0]).reduce(0, Math::addExact);
    new TreeMap<>(cells)
        .forEach((state, count) -> rows.add(state, count[0], (double) count[0] / total));
  }
}
