package ecdnasweep.report.data;

import ecdnasweep.theory.solver.TheoryTransition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** All that a page can draw of one point. */
public final class PointResults {
  private final int snapshots;
  private final Map<Quantity, Trajectory> trajectories = new HashMap<>();

  /** By snapshot and subpopulation, then by source: the simulation or a method of theory. */
  private final Map<String, Map<String, Histogram>> distributions = new HashMap<>();

  /** By snapshot and the two types. */
  private final Map<String, Histogram> joints = new HashMap<>();

  private final Map<Integer, double[]> phaseShares = new HashMap<>();

  /** What theory left out, each completing "This point was ...". */
  final List<String> skipped = new ArrayList<>();

  public PointResults(int snapshots) {
    this.snapshots = snapshots;
  }

  /** With no values, if none were recorded. */
  public Trajectory trajectory(Quantity quantity) {
    return trajectories.computeIfAbsent(quantity, key -> new Trajectory(snapshots));
  }

  public Map<String, Histogram> distributions(int snapshot, String subpopulation) {
    return distributions.computeIfAbsent(snapshot + "/" + subpopulation, key -> new TreeMap<>());
  }

  public Histogram distribution(int snapshot, String subpopulation, String source) {
    return distributions(snapshot, subpopulation)
        .computeIfAbsent(source, key -> Histogram.ofCopies());
  }

  Histogram joint(int snapshot, String across, String up) {
    return joints.computeIfAbsent(snapshot + "/" + across + "/" + up, key -> Histogram.joint());
  }

  /**
   * The rate at which such mothers have such daughters, as the table {@code agreement} names it.
   */
  public Trajectory transition(String mother, String daughter) {
    return trajectory(new Quantity(mother, TheoryTransition.statistic(daughter)));
  }

  /** By a phase's index, the share of living realisations in it at each snapshot. */
  public Map<Integer, double[]> phaseShares() {
    return phaseShares;
  }

  /** About how many numbers {@link #toPage} holds. */
  int size() {
    return trajectories.values().stream().mapToInt(Trajectory::size).sum()
        + phaseShares.size() * snapshots
        + distributions.values().stream()
            .flatMap(sources -> sources.values().stream())
            .mapToInt(histogram -> 2 * histogram.size())
            .sum()
        + joints.values().stream().mapToInt(histogram -> 2 * histogram.size()).sum();
  }

  public Map<String, Object> toPage() {
    return Map.of(
        "trajectories", toPage(trajectories, Trajectory::toPage),
        "distributions", toPage(distributions, sources -> toPage(sources, Histogram::toPage)),
        "skipped", skipped,
        "joints", toPage(joints, Histogram::jointToPage));
  }

  private static <V> Map<String, Object> toPage(Map<?, V> values, Function<V, Object> form) {
    Map<String, Object> page = new TreeMap<>();
    values.forEach((key, value) -> page.put(key.toString(), form.apply(value)));
    return page;
  }
}
