package ecdnasweep.theory;

import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import java.util.List;

/** One point and its recording, written as in a job file. */
record Case(Point point, Recording recording) {

  static Case of(String grid, String rest) {
    SweepJob job =
        JobReader.parse("case", "grid { %s }\n%s".formatted(grid, rest), List.of(), JobFiles.LOCAL);
    return new Case(job.points().get(0), job.recording());
  }

  Solution solve() {
    return Solver.solve(point, recording);
  }

  /** A method's prediction at its last snapshot. */
  static TheoryValue last(
      Solution solution, Method method, TwoTypeSubpopulation group, TwoTypeStatistic statistic) {
    return solution.predictions().stream()
        .filter(p -> p.method() == method && p.subpopulation() == group)
        .filter(p -> p.statistic() == statistic)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }
}
