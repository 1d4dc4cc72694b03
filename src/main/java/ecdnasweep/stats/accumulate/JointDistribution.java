package ecdnasweep.stats.accumulate;

import ecdnasweep.model.CopyState;
import ecdnasweep.population.Population;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The cells of one snapshot by their copy state, summed over realisations. */
public final class JointDistribution implements Serializable {
  private static final long serialVersionUID = 1;

  /** Takes the rows of a joint distribution, in the order of their states. */
  public interface Rows {
    void add(CopyState state, long cells, double frequency);
  }

  private final int types;

  /** Each array holds one number, which can be raised in place. */
  private transient Map<CopyState, long[]> cells = new HashMap<>();

  JointDistribution(int types) {
    this.types = types;
  }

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

  /** As plain numbers, since there may be millions of states and objects take far longer. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(cells.size());
    for (Map.Entry<CopyState, long[]> entry : cells.entrySet()) {
      for (int type = 0; type < types; type++) {
        out.writeInt(entry.getKey().copies(type));
      }
      out.writeLong(entry.getValue()[0]);
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    cells = new HashMap<>();
    int[] copies = new int[types];
    for (int left = in.readInt(); left > 0; left--) {
      for (int type = 0; type < types; type++) {
        copies[type] = in.readInt();
      }
      add(CopyState.of(copies), in.readLong());
    }
  }
}
