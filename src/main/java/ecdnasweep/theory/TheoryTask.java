package ecdnasweep.theory;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.PointColumns;
import ecdnasweep.theory.comparison.Agreement;
import ecdnasweep.theory.comparison.SimulatedValues;
import ecdnasweep.theory.equation.Omission;
import ecdnasweep.theory.solver.Approximations;
import ecdnasweep.theory.solver.Solution;
import ecdnasweep.theory.solver.Solver;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Solves some points, and holds each against its simulated values if there are any.
 *
 * @param pointsByFile the points by their index, under the name of the files with their values
 * @param skipped the indices of those that the job itself rules out
 */
record TheoryTask(
    Setting setting,
    Map<String, Map<Integer, Point>> pointsByFile,
    Map<Integer, Omission> skipped,
    double seconds)
    implements Task {

  /**
   * What all tasks share.
   *
   * @param run null where nothing was simulated
   * @param follow the most cells that its engine followed
   */
  record Setting(
      @Nullable ResultsFolder run,
      Recording recording,
      long follow,
      PointColumns columns,
      Approximations approximations)
      implements Serializable {}

  @Override
  public void run(TaskOutput out) throws IOException {
    Recording recording = setting.recording();
    ResultsFolder run = setting.run();
    for (Map.Entry<String, Map<Integer, Point>> file : pointsByFile.entrySet()) {
      Map<Integer, SimulatedValues> simulated =
          run == null
              ? Map.of()
              : SimulatedValues.read(run, file.getKey(), file.getValue().keySet(), recording);
      file.getValue().forEach((index, point) -> solve(index, point, simulated.get(index), out));
    }
  }

  private void solve(int index, Point point, @Nullable SimulatedValues simulated, TaskOutput out) {
    Recording recording = setting.recording();
    Omission omission = skipped.get(index);
    Solution solution =
        omission != null
            ? Solution.skipped(omission)
            : Solver.solve(point, recording, setting.approximations(), setting.follow());
    new TheoryRows(recording, out::writer, setting.columns().values(index, point))
        .write(
            solution,
            simulated == null
                ? List.of()
                : Agreement.of(solution, simulated, simulated.realisations()));
    out.progress(Solver.seconds(point, recording));
  }
}
