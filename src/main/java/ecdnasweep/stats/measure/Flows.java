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
  // The terms of a series: the mothers, their daughters, and 1 if there is any such mother.
  public static final int CELLS = 0;
  public static final int BIRTHS = 1;
  public static final int OCCURS = 2;

  /** The same states recur from snapshot to snapshot; so many are remembered for a phase. */
  private static final int REMEMBERED = 100_000;

  private final Point point;
  private final int daughters;
  private final double[] sums;
  private final Map<Integer, Map<CopyState, double[]>> known = new HashMap<>();

  public Flows(Point point) {
    this.point = point;
    daughters = daughters(point.types()).size();
    sums = new double[mothers(point.types()).size() * daughters * Measurement.TERMS];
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
    Arrays.fill(sums, 0);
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
            add(daughters, count, own, scale);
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
    for (int daughter = 0; daughter < daughters; daughter++) {
      int at = (mother * daughters + daughter) * Measurement.TERMS;
      sums[at + CELLS] += (double) count;
      sums[at + BIRTHS] += scale * count * own[daughter];
      sums[at + OCCURS] = 1;
    }
  }

  /** A series for each of the {@link #daughters} of each of the {@link #mothers}. */
  public double[] sums() {
    return sums;
  }
}
