package ecdnasweep.theory.solver;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.theory.equation.Budget;
import ecdnasweep.theory.equation.MasterEquation;
import ecdnasweep.theory.equation.Omission;
import ecdnasweep.theory.equation.Unsolvable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Finds all that theory can say about a point, within some seconds. */
public final class Solver {
  /** Rises whenever values change, so that stored tables are made anew. */
  public static final int VERSION = 5;

  /** The cells that an exact engine follows. */
  public static final long ALL_CELLS = Long.MAX_VALUE;

  private static final double SECONDS_TO_SKIP = 0.001;

  private Solver() {}

  /** A rough CPU time of {@link #solve}. */
  public static double seconds(Point point, Recording recording) {
    try {
      return new MasterEquation(point, recording).seconds();
    } catch (Unsolvable unsolvable) {
      return SECONDS_TO_SKIP;
    }
  }

  /**
   * A point that is out of reach gets a solution that says why.
   *
   * @param follow the most cells that the run follows, which affects only the allowance for luck
   */
  public static Solution solve(Point point, Recording recording, long follow) {
    try {
      return solution(point, recording, follow, new MasterEquation(point, recording).solve());
    } catch (Unsolvable unsolvable) {
      return Solution.skipped(unsolvable.omission());
    }
  }

  static Solution solution(
      Point point, Recording recording, long follow, MasterEquation.Solved solved) {
    Set<Omission> omissions = EnumSet.noneOf(Omission.class);
    if (recording.clock() == Clock.TIME && recording.sample() > 0) {
      omissions.add(Omission.SAMPLED_AT_TIME);
    }
    if (solved.snapshots().size() < recording.snapshots()) {
      omissions.add(Omission.SIZE_NOT_EXPECTED);
    }
    List<SnapshotValues> snapshots = new ArrayList<>();
    List<TheoryValue> values = new ArrayList<>();
    for (int index = 0; index < solved.snapshots().size(); index++) {
      snapshots.add(new SnapshotValues(point, recording, follow, solved, index));
      values.addAll(snapshots.get(index).values());
    }
    values.addAll(PaperCurves.of(point, solved.snapshots(), values));
    List<TheoryDistribution> distributions = new ArrayList<>();
    try {
      Budget budget = new Budget(Omission.DISTRIBUTIONS_TOO_LARGE);
      snapshots.forEach(snapshot -> distributions.addAll(snapshot.distributions(budget)));
    } catch (Unsolvable unsolvable) {
      omissions.add(Omission.DISTRIBUTIONS_TOO_LARGE);
      distributions.clear();
    }
    return new Solution(values, distributions, omissions);
  }
}
