package ecdnasweep.sweep;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.stats.accumulate.SummaryTree;
import java.io.Serializable;
import java.util.List;

/** Merges what the {@link PartOfPoint} chunks of some points have stored. */
record JoinedPoints(int id, double seconds, SweepSettings study, List<Split> points)
    implements Chunk {

  /** A point whose parts are the chunks from {@code firstPart} on. */
  record Split(GridPoint point, int firstPart, int parts) implements Serializable {
    double seconds() {
      return parts * CpuCost.PARTIAL;
    }
  }

  @Override
  public void run(ChunkOutput output) {
    for (Split split : points) {
      SummaryTree tree = new SummaryTree(study.recording());
      for (int part = 0; part < split.parts(); part++) {
        tree.append(output.loadPartial(split.firstPart() + part));
      }
      output.sink().point(split.point().index(), split.point().point(), tree.finish());
      output.progress(split.seconds());
    }
  }
}
