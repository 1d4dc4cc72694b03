package ecdnasweep.sweep;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.model.LimitException;
import ecdnasweep.stats.accumulate.SummaryTree;

/**
 * The realisations from {@code from} up to {@code to} of a point too large for one chunk. Its state
 * is their summary, or the limit that one of them has passed.
 */
record PartOfPoint(SweepSettings settings, OpenPoint point, int from, int to) implements Task {
  @Override
  public double seconds() {
    return (to - from) * point.seconds();
  }

  @Override
  public void run(TaskOutput output) {
    SummaryTree tree = settings.emptyTree();
    ChunkState state = new ChunkState();
    try {
      new Realiser(settings, output::progress)
          .run(new PointRows(settings, point, output::writer), tree, from, to);
      state.put(point.index(), new ChunkState.Entry(tree.toBytes(to), ""));
    } catch (LimitException e) {
      state.put(point.index(), new ChunkState.Entry(new byte[0], String.valueOf(e.getMessage())));
    }
    output.storeState(state.toBytes());
  }
}
