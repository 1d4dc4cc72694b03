package ecdnasweep.job;

import ecdnasweep.design.PointList;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A validated, explicit sweep.
 *
 * @param realisations of each point; with a precision, the most that a point may use
 * @param points distinct; the tables number them by their index here
 * @param precision what a point must reach to stop early; none if every point runs in full
 * @param intervals whether the central 95% of each statistic is stored
 */
public record SweepJob(
    JobBasics basics,
    int realisations,
    Recording recording,
    PointList points,
    List<Precision> precision,
    boolean intervals,
    @Nullable Rank rank)
    implements Job {
  /** As tasks need it: with the seed of the run, and no text. */
  public SweepJob withSeed(long storedSeed) {
    return new SweepJob(
        basics.forTasks(storedSeed), realisations, recording, points, precision, intervals, rank);
  }

  /** If so, a point's model differs between realisations, and {@link #points} has the first's. */
  public boolean hasPosterior() {
    return points.posterior() != null;
  }

  /** The model of one realisation, counted from 0, of the point with this index. */
  public Point pointOf(int point, long realisation) {
    return points.get(point, realisation);
  }
}
