package ecdnasweep.inference.abc;

import java.io.Serializable;
import java.util.List;

/**
 * Where a fit stood after one round.
 *
 * @param round from 1
 * @param draws made in this round
 * @param tolerance the distance of the worst draw that is kept
 * @param effectiveSize of the kept draws
 */
public record RoundSummary(int round, int draws, double tolerance, double effectiveSize)
    implements Serializable {

  /**
   * The share by which the tolerance fell while the draws last doubled. It is 1 if they have not.
   */
  public static double lastGain(List<RoundSummary> rounds) {
    long all = rounds.stream().mapToLong(RoundSummary::draws).sum();
    long made = 0;
    double gain = 1;
    for (RoundSummary round : rounds) {
      made += round.draws();
      if (2 * made <= all) {
        double last = rounds.get(rounds.size() - 1).tolerance();
        gain = round.tolerance() == 0 ? 0 : 1 - last / round.tolerance();
      }
    }
    return gain;
  }
}
