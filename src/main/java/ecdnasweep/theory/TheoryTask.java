package ecdnasweep.theory;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.PointColumns;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;

/**
 * Solves some points, and holds each against its simulated moments.
 *
 * @param pointsByFile the points by their index, under the name of the file with their moments
 */
record TheoryTask(
    ResultsFolder folder,
    Recording recording,
    int realisations,
    PointColumns columns,
    Map<String, Map<Integer, Point>> pointsByFile,
    double seconds)
    implements Task {

  @Override
  public void run(TaskOutput out) throws IOException {
    for (Map.Entry<String, Map<Integer, Point>> file : pointsByFile.entrySet()) {
      TheoryInput.read(
          folder,
          file.getKey(),
          file.getValue().keySet(),
          recording,
          (index, observed) -> {
            Point point = Objects.requireNonNull(file.getValue().get(index));
            Solution solution = Solver.solve(point, recording);
            new TheoryRows(recording, out::writer, columns.values(index, point))
                .write(solution, Agreement.of(solution, observed, realisations));
            out.progress(Solver.seconds(point, recording));
          });
    }
  }
}
