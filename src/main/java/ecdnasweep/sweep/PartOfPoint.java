package ecdnasweep.sweep;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.stats.accumulate.SummaryTree;

/** The realisations from {@code from} up to {@code to} of a point too large for one chunk. */
record PartOfPoint(SweepSettings study, GridPoint point, int from, int to) implements Task {

  @Override
  public double seconds() {
    return (to - from) * point.seconds();
  }

  @Override
  public void run(TaskOutput output) {
    SweepRows rows = new SweepRows(study, output::writer);
    Realiser realiser = new Realiser(study, rows, output::progress);
    SummaryTree tree = study.emptyTree();
    realiser.run(point, tree, from, to);
    output.storeState(tree.toBytes());
  }
}
