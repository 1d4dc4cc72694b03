package ecdnasweep.job;

import ecdnasweep.design.PointList;
import ecdnasweep.model.Recording;
import java.util.List;

/**
 * A validated, explicit sweep.
 *
 * @param realisations of each point; with a precision, the most that a point may use
 * @param points distinct; the tables number them by their index here
 * @param precision what a point must reach to stop early; none if every point runs in full
 */
public record SweepJob(
    JobBasics basics,
    int realisations,
    Recording recording,
    PointList points,
    List<Precision> precision)
    implements Job {
  public SweepJob withSeed(long storedSeed) {
    return new SweepJob(basics.withSeed(storedSeed), realisations, recording, points, precision);
  }
}
