package ecdnasweep.report.data;

import com.fasterxml.jackson.annotation.JsonProperty;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.report.page.Labels;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.theory.solver.TheoryValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All that a page can draw of one point. The keys of its maps are names joined by slashes. */
public final class PointResults {
  /** Theory's tails go on for decades below anything that a simulation could see. */
  private static final double RAREST_PREDICTED = 1e-12;

  private final Snapshots snapshots;

  /** By subpopulation and statistic. */
  @JsonProperty private final Map<String, Trajectory> trajectories = new HashMap<>();

  /** By snapshot and subpopulation, then by source: the simulation or a method of theory. */
  @JsonProperty private final Map<String, Map<String, Histogram>> distributions = new HashMap<>();

  /** By snapshot and the two types. */
  @JsonProperty private final Map<String, Histogram> joints = new HashMap<>();

  /** What theory left out, each completing "This point was ...". */
  @JsonProperty final List<String> skipped = new ArrayList<>();

  private final Map<Integer, double[]> phaseShares = new HashMap<>();

  public PointResults(Snapshots snapshots) {
    this.snapshots = snapshots;
  }

  /** The key of what a row is about. */
  public static String quantityIn(Row row) {
    return row.has("mother")
        ? row.getText("mother") + "/" + TheoryValue.RATE_TO + row.getText("daughter")
        : row.getText("subpopulation") + "/" + row.getText("statistic");
  }

  /** With no values, if none were recorded. */
  Trajectory trajectory(String quantity) {
    return trajectories.computeIfAbsent(quantity, key -> new Trajectory(snapshots.count()));
  }

  public Trajectory trajectory(Subpopulation cells, Statistic statistic) {
    return trajectory(cells.label() + "/" + statistic.label());
  }

  /** The rate at which such mothers have such daughters, as {@code agreement} names it. */
  public Trajectory transition(String mother, String daughter) {
    return trajectory(mother + "/" + TheoryValue.RATE_TO + daughter);
  }

  public Map<String, Histogram> distributions(int snapshot, String subpopulation) {
    return distributions.computeIfAbsent(snapshot + "/" + subpopulation, key -> new TreeMap<>());
  }

  /** By a phase's index, the share of living realisations in it at each snapshot. */
  public Map<Integer, double[]> phaseShares() {
    return phaseShares;
  }

  void addPhaseShare(int snapshot, Row row) {
    int phase = row.getInt("phase") - 1;
    double[] shares = phaseShares.computeIfAbsent(phase, key -> Columns.missing(snapshots.count()));
    shares[snapshot] = row.getDouble("share");
  }

  void addFrequency(int snapshot, Row row) {
    boolean predicted = row.has("method");
    double frequency = row.getDouble("frequency");
    if (snapshots.showsDistributionsAt(snapshot) && (!predicted || frequency >= RAREST_PREDICTED)) {
      String source = predicted ? row.requireText("method") : Labels.SIMULATION;
      distributions(snapshot, row.requireText("subpopulation"))
          .computeIfAbsent(source, key -> Histogram.ofCopies())
          .add(row.getInt("copies"), 0, frequency);
    }
  }

  /** Each pair of types gets a joint distribution. */
  void addJoint(int snapshot, Row row) {
    List<String> types = snapshots.job().types().names();
    for (int i = 0; i < types.size() && snapshots.showsDistributionsAt(snapshot); i++) {
      String across = types.get(i);
      for (String up : types.subList(i + 1, types.size())) {
        joints
            .computeIfAbsent(snapshot + "/" + across + "/" + up, key -> Histogram.joint())
            .add(row.getInt(across), row.getInt(up), row.getDouble("frequency"));
      }
    }
  }

  /** About how many numbers it puts on a page. */
  int size() {
    int bins = joints.values().stream().mapToInt(Histogram::size).sum();
    for (Map<String, Histogram> sources : distributions.values()) {
      bins += sources.values().stream().mapToInt(Histogram::size).sum();
    }
    int curves = trajectories.values().stream().mapToInt(Trajectory::size).sum();
    return curves + 2 * bins + phaseShares.size() * snapshots.count();
  }
}
