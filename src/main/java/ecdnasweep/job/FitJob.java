package ecdnasweep.job;

import ecdnasweep.design.PriorSpace;
import ecdnasweep.model.Recording;
import java.io.Serializable;

/**
 * A validated, explicit fit.
 *
 * @param recording one snapshot, at the stop
 * @param data without the cells that have fewer than {@code minCopies} copies
 */
public record FitJob(
    JobBasics basics,
    Recording recording,
    PriorSpace space,
    int draws,
    int keep,
    int minCopies,
    Counts data)
    implements Job, Serializable {
  public FitJob withSeed(long storedSeed) {
    return new FitJob(basics.withSeed(storedSeed), recording, space, draws, keep, minCopies, data);
  }
}
