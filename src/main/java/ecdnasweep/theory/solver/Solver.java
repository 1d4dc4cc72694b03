package ecdnasweep.theory.solver;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.theory.equation.MasterEquation;
import ecdnasweep.theory.equation.Omission;
import ecdnasweep.theory.equation.SolvedSnapshot;
import ecdnasweep.theory.equation.Unsolvable;
import ecdnasweep.theory.numerics.Budget;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Finds all that theory can say about a point, within some seconds. */
public final class Solver {
  /** Rises whenever values change, so that stored tables are made anew. */
  public static final int VERSION = 3;

  /** The cells that an exact engine follows. */
  public static final long ALL_CELLS = Long.MAX_VALUE;

  private static final double SECONDS_TO_SKIP = 0.001;

  private final Point point;
  private final Recording recording;
  private final MasterEquation equation;
  private final Set<Omission> omissions = EnumSet.noneOf(Omission.class);

  Solver(Point point, Recording recording, long follow) {
    this.point = point;
    this.recording = recording;
    equation = new MasterEquation(point, recording, follow);
  }

  /** A rough CPU time of {@link #solve}. */
  public static double seconds(Point point, Recording recording) {
    try {
      return Coverage.obstacle(point).isPresent()
          ? SECONDS_TO_SKIP
          : new MasterEquation(point, recording, ALL_CELLS).seconds();
    } catch (Unsolvable unsolvable) {
      return SECONDS_TO_SKIP;
    }
  }

  /** A point that is out of reach gets a solution that says why. */
  public static Solution solve(Point point, Recording recording, Approximations approximations) {
    return solve(point, recording, approximations, ALL_CELLS);
  }

  /** The same values, to be tested against a run that follows at most so many cells. */
  public static Solution solve(
      Point point, Recording recording, Approximations approximations, long follow) {
    Optional<Omission> obstacle = Coverage.obstacle(point);
    if (obstacle.isPresent()) {
      return Solution.skipped(obstacle.get());
    }
    try {
      return new Solver(point, recording, follow).solve(MasterEquation::solve, approximations);
    } catch (Unsolvable unsolvable) {
      return Solution.skipped(unsolvable.omission());
    }
  }

  Solution solve(
      Function<MasterEquation, MasterEquation.Solved> way, Approximations approximations) {
    MasterEquation.Solved solved = way.apply(equation);
    List<SolvedSnapshot> reached = solved.snapshots();
    Method ofCells = equation.isExact() ? Method.EXACT : Method.MEAN_FIELD;
    // A sample gives each realisation one weight, and the master equation weighs them by size.
    boolean reweighted = recording.clock() == Clock.TIME && recording.sample() > 0;
    Method method = reweighted ? Method.MEAN_FIELD : ofCells;
    if (reweighted) {
      omissions.add(Omission.SAMPLED_AT_TIME);
    }
    if (reached.size() < recording.snapshots()) {
      omissions.add(Omission.SIZE_NOT_EXPECTED);
    }

    List<SnapshotValues> snapshots = new ArrayList<>();
    List<TheoryValue> values = new ArrayList<>();
    List<TheoryTransition> transitions = new ArrayList<>();
    for (int index = 0; index < reached.size(); index++) {
      SnapshotValues snapshot =
          new SnapshotValues(point, recording, index, method, reached.get(index));
      snapshots.add(snapshot);
      values.addAll(snapshot.values());
      if (recording.transitions().covers(index, recording.snapshots())) {
        transitions.addAll(snapshot.transitions(ofCells, equation.fastestDivision()));
      }
    }
    values.addAll(approximations.of(point, solved, snapshots));
    return new Solution(values, distributions(snapshots), transitions, omissions);
  }

  private List<TheoryDistribution> distributions(List<SnapshotValues> snapshots) {
    Budget budget = Omission.DISTRIBUTIONS_TOO_LARGE.budget();
    List<TheoryDistribution> distributions = new ArrayList<>();
    try {
      for (int index = 0; index < snapshots.size(); index++) {
        if (recording.distributions().covers(index, recording.snapshots())) {
          distributions.addAll(snapshots.get(index).distributions(budget));
        }
      }
      return distributions;
    } catch (Unsolvable unsolvable) {
      omissions.add(Omission.DISTRIBUTIONS_TOO_LARGE);
      return List.of();
    }
  }
}
