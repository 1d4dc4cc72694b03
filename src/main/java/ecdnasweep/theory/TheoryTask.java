package ecdnasweep.theory;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.PointColumns;
import ecdnasweep.theory.comparison.Agreement;
import ecdnasweep.theory.comparison.SimulatedValues;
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
 */
record TheoryTask(Setting setting, Map<String, Map<Integer, Point>> pointsByFile, double seconds)
    implements Task {

  /**
   * What all tasks share.
   *
   * @param run null where nothing was simulated
   */
  record Setting(
      @Nullable ResultsFolder run,
      Recording recording,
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
    Solution solution = Solver.solve(point, recording, setting.approximations());
    new TheoryRows(recording, out::writer, setting.columns().values(index, point))
        .write(
            solution,
            simulated == null
                ? List.of()
                : Agreement.of(solution, simulated, simulated.realisations()));
    out.progress(Solver.seconds(point, recording));
  }
}
