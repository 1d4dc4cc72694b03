package ecdnasweep.theory.solver;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.theory.equation.MasterEquation;
import ecdnasweep.theory.equation.Omission;
import ecdnasweep.theory.equation.Unsolvable;
import ecdnasweep.theory.numerics.Budget;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds all that theory can say about a point, within some seconds. */
public final class Solver {
  /** Rises whenever values change, so that stored tables are made anew. */
  public static final int VERSION = 4;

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
    List<SnapshotValues> snapshots =
        IntStream.range(0, solved.snapshots().size())
            .mapToObj(index -> new SnapshotValues(point, recording, follow, solved, index))
            .toList();
    List<TheoryValue> values = new ArrayList<>();
    List<TheoryValue> transitions = new ArrayList<>();
    for (SnapshotValues snapshot : snapshots) {
      values.addAll(snapshot.values());
      transitions.addAll(snapshot.transitions());
    }
    values.addAll(PaperCurves.of(point, solved, snapshots));
    try {
      Budget budget = Omission.DISTRIBUTIONS_TOO_LARGE.budget();
      List<TheoryDistribution> distributions =
          snapshots.stream().flatMap(snapshot -> snapshot.distributions(budget).stream()).toList();
      return new Solution(values, distributions, transitions, omissions);
    } catch (Unsolvable unsolvable) {
      omissions.add(Omission.DISTRIBUTIONS_TOO_LARGE);
      return new Solution(values, List.of(), transitions, omissions);
    }
  }
}
