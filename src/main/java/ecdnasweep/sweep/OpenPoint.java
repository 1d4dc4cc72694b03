package ecdnasweep.sweep;

import ecdnasweep.sweep.StoppingRule.Outlook;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A point that has not stopped yet.
 *
 * @param done the realisations that it has; their rows are another task's business
 * @param summary where their summary is, unless they are none
 */
record OpenPoint(GridPoint point, int done, @Nullable Origin summary, Outlook outlook)
    implements Serializable {
  /**
   * An entry of the {@link PointStates} that a chunk has written.
   *
   * @param earlier whether the chunk is one of the folder that is being extended
   */
  record Origin(boolean earlier, int chunk, int index) implements Serializable {}

  double secondsTo(int realisations) {
    return (realisations - done) * point.seconds();
  }
}
