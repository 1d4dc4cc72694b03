package ecdnasweep.sweep;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import java.util.List;

/** All realisations of some points. */
record WholePoints(double seconds, SweepSettings study, List<GridPoint> points) implements Task {

  @Override
  public void run(TaskOutput output) {
    SweepRows rows = new SweepRows(study, output::writer);
    Realiser realiser = new Realiser(study, rows, output::progress);
    for (GridPoint point : points) {
      rows.point(
          point.index(), point.point(), realiser.run(point, 0, study.realisations()).finish());
      output.progress(CpuCost.rowsOfPoint(study.types(), study.recording()));
    }
  }
}
