package ecdnasweep.sweep;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.stats.accumulate.SummaryTree;
import java.io.Serializable;
import java.util.List;

/** Merges what the {@link PartOfPoint} chunks of some points have stored. */
record JoinedPoints(double seconds, SweepSettings study, List<Split> points) implements Task {

  /** A point whose parts are the chunks from {@code firstPart} on. */
  record Split(GridPoint point, int firstPart, int parts) implements Serializable {
    double seconds() {
      return parts * CpuCost.PARTIAL;
    }
  }

  @Override
  public void run(TaskOutput output) {
    SweepRows rows = new SweepRows(study, output::writer);
    for (Split split : points) {
      SummaryTree tree = new SummaryTree(study.types(), study.recording());
      for (int part = 0; part < split.parts(); part++) {
        tree.append(output.loadState(split.firstPart() + part));
      }
      rows.point(split.point().index(), split.point().point(), tree.finish());
      output.progress(split.seconds());
    }
  }
}
