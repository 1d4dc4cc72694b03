package ecdnasweep.theory;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Finds all that theory can say about a point, within some seconds. */
public final class Solver {
  /** Rises whenever values change, so that stored tables are made anew. */
  public static final int VERSION = 1;

  private Solver() {}

  /** A rough CPU time of {@link #solve}. */
  public static double seconds(Point point, Recording recording) {
    return Coverage.includes(point) ? new MasterEquation(point, recording).seconds() : 0.001;
  }

  /** A point that is out of reach gets a solution that says why. */
  public static Solution solve(Point point, Recording recording) {
    if (point.passage() != null) {
      return Solution.skipped(Omission.PASSAGE);
    }
    if (point.laterPhases().stream().anyMatch(phase -> phase.clock() == Clock.CELLS)) {
      return Solution.skipped(Omission.PHASE_BY_SIZE);
    }
    if (!Coverage.includes(point)) {
      return Solution.skipped(Omission.UNSOLVED_KEY);
    }
    try {
      MasterEquation equation = new MasterEquation(point, recording);
      return read(point, recording, equation.solve(), equation.isExact());
    } catch (Unsolvable unsolvable) {
      return Solution.skipped(unsolvable.omission());
    }
  }

  static Solution read(
      Point point, Recording recording, MasterEquation.Solved solved, boolean solvedExactly) {
    List<Expectation> listed = solvedExactly ? List.of() : Enumeration.atSizes(point, recording);
    List<SolvedSnapshot> moments =
        listed.isEmpty()
            ? solved.moments()
            : listed.stream().map(cells -> new SolvedSnapshot(cells, Double.NaN, 1)).toList();
    // A sample gives each realisation one weight, and the master equation weighs them by size.
    boolean reweighted = recording.clock() == Clock.TIME && recording.sample() > 0;
    Method method =
        (solvedExactly || !listed.isEmpty()) && !reweighted ? Method.EXACT : Method.MEAN_FIELD;

    List<Readout> readouts = new ArrayList<>();
    List<TheoryValue> predictions = new ArrayList<>();
    for (int snapshot = 0; snapshot < moments.size(); snapshot++) {
      readouts.add(new Readout(point, recording, snapshot, method, moments.get(snapshot)));
      predictions.addAll(readouts.get(snapshot).predictions());
    }
    if (PaperCurves.applyTo(point)) {
      predictions.addAll(PaperCurves.predictions(point, solved, readouts));
    }
    Set<Omission> omissions = EnumSet.noneOf(Omission.class);
    if (reweighted) {
      omissions.add(Omission.SAMPLED_AT_TIME);
    }
    if (moments.size() < recording.snapshots()) {
      omissions.add(Omission.SIZE_NOT_EXPECTED);
    }
    return new Solution(predictions, distributions(readouts, recording, omissions), omissions);
  }

  private static List<Distribution> distributions(
      List<Readout> readouts, Recording recording, Set<Omission> omissions) {
    Budget budget = new Budget(Omission.DISTRIBUTIONS_TOO_LARGE);
    List<Distribution> distributions = new ArrayList<>();
    try {
      for (int snapshot = 0; snapshot < readouts.size(); snapshot++) {
        if (recording.distributions().covers(snapshot, recording.snapshots())) {
          distributions.addAll(readouts.get(snapshot).distributions(budget));
        }
      }
      return distributions;
    } catch (Unsolvable unsolvable) {
      omissions.add(Omission.DISTRIBUTIONS_TOO_LARGE);
      return List.of();
    }
  }
}
