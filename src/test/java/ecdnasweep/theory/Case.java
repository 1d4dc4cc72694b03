package ecdnasweep.theory;

import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.theory.solver.Method;
import ecdnasweep.theory.solver.Solution;
import ecdnasweep.theory.solver.Solver;
import ecdnasweep.theory.solver.TheoryValue;
import java.util.List;

/** One point and its recording, written as in a job file. */
public record Case(Point point, Recording recording) {

  public static Case of(String grid, String rest) {
    return of("grid { %s }\n%s".formatted(grid, rest));
  }

  public static Case of(String text) {
    SweepJob job = JobReader.parse("case", text, List.of(), JobFiles.LOCAL);
    return new Case(job.points().get(0), job.recording());
  }

  public Solution solve() {
    return Solver.solve(point, recording, Solver.ALL_CELLS);
  }

  /** A method's value at its last snapshot. */
  public static TheoryValue last(
      Solution solution, Method method, Subpopulation group, Statistic statistic) {
    return last(solution, method, group.label(), statistic.label());
  }

  /** The same by the names in the table {@code agreement}, so for a transition too. */
  public static TheoryValue last(Solution solution, Method method, String group, String statistic) {
    return solution.values().stream()
        .filter(
            value -> value.method().equals(method) && value.subpopulation().label().equals(group))
        .filter(value -> value.statistic().equals(statistic))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }
}
