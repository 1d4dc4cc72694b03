package ecdnasweep.stats.measure;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.population.Population;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The daughters of each class that the cells of each class are expected to bear in a unit of the
 * job's time, in one realisation at one snapshot. They follow from the cells, so no engine counts
 * them. It serves one point, and is used again for the next snapshot.
 */
public final class Flows {
  /** The same states recur from snapshot to snapshot; so many are remembered for a phase. */
  private static final int REMEMBERED = 100_000;

  private final Point point;
  private final int daughters;
  private final double[] cells;
  private final double[] births;
  private final Map<Integer, Map<CopyState, double[]>> known = new HashMap<>();

  public Flows(Point point) {
    this.point = point;
    daughters = daughters(point.types()).size();
    cells = new double[mothers(point.types()).size()];
    births = new double[cells.length * daughters];
  }

  public static List<Subpopulation> daughters(Types types) {
    return Subpopulation.partition(types);
  }

  /** Those of the daughters, and then all positive cells. */
  public static List<Subpopulation> mothers(Types types) {
    return Stream.concat(daughters(types).stream(), Stream.of(Subpopulation.POSITIVE)).toList();
  }

  /** Under the rates of the phase with this index. */
  public void take(Population population, int phase) {
    Arrays.fill(cells, 0);
    Arrays.fill(births, 0);
    Rates rates = point.phases().get(phase).rates();
    Map<CopyState, double[]> ofState = known.computeIfAbsent(phase, unused -> new HashMap<>());
    if (ofState.size() > REMEMBERED) {
      ofState.clear();
    }
    double scale = point.timeScale() * Math.max(0, 1 - population.size() / rates.capacity());
    population.forEachState(
        (copies, count) -> {
          double[] own =
              ofState.computeIfAbsent(CopyState.of(copies), state -> birthsOfOne(rates, copies));
          int mother = Subpopulation.partOf(Types.classOf(copies), copies.length);
          add(mother, count, own, scale);
          if (mother > 0) {
            add(cells.length - 1, count, own, scale);
          }
        });
  }

  private static double[] birthsOfOne(Rates rates, int[] copies) {
    double born = 2 * rates.divisionRate(copies);
    return Arrays.stream(new DaughterClasses(rates).of(copies))
        .map(chance -> born * chance)
        .toArray();
  }

  private void add(int mother, long count, double[] own, double scale) {
    cells[mother] += (double) count;
    for (int daughter = 0; daughter < daughters; daughter++) {
      births[mother * daughters + daughter] += scale * count * own[daughter];
    }
  }

  /** By the index in {@link #mothers}. */
  public double cells(int mother) {
    return cells[mother];
  }

  public double births(int mother, int daughter) {
    return births[mother * daughters + daughter];
  }
}
