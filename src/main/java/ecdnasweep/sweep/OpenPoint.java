package ecdnasweep.sweep;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.model.Point;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.StoppingRule.Outlook;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A point that has not stopped yet.
 *
 * @param index its place in the job
 * @param seconds the estimated CPU time of one realisation
 * @param copied how many first realisations have their own rows copied from earlier results
 * @param summaries of the realisations that it has, in order. Their rows are others' business.
 */
record OpenPoint(
    int index,
    Point point,
    double seconds,
    int copied,
    List<StoredSummary> summaries,
    Outlook outlook)
    implements Serializable {
  /**
   * An entry of a {@link ChunkState}, which brings a point to {@code end} realisations.
   *
   * @param earlier the folder that is being extended; null for a chunk of this run
   * @param index the point's number there
   */
  record StoredSummary(@Nullable ResultsFolder earlier, int chunk, int index, int end)
      implements Serializable {}

  OpenPoint after(List<StoredSummary> stored, Outlook next) {
    return new OpenPoint(index, point, seconds, copied, stored, next);
  }

  /** The realisations that it has. */
  int done() {
    return summaries.isEmpty() ? 0 : summaries.get(summaries.size() - 1).end();
  }

  double secondsTo(int realisations) {
    return (realisations - done()) * seconds;
  }

  double secondsToMerge() {
    return Math.max(0, summaries.size() - 1) * CpuCost.PARTIAL;
  }
}
