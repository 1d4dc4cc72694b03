package ecdnasweep.job;

import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Recording;
import java.util.List;

/**
 * A validated, explicit sweep.
 *
 * @param seedDrawn whether the job file left the seed to chance
 * @param points distinct; the tables number them by their index here
 * @param columns those of the paper's model, then each further one that the job sets
 * @param resolved JSON that reads back as this job with no other file; the seed is not in it
 * @param notes lines for the user about input that was accepted but may surprise
 */
public record SweepJob(
    String name,
    long seed,
    boolean seedDrawn,
    int realisations,
    Recording recording,
    List<Point> points,
    List<PointColumn> columns,
    String resolved,
    List<String> notes)
    implements Job {

  public SweepJob withSeed(long storedSeed) {
    return new SweepJob(
        name, storedSeed, seedDrawn, realisations, recording, points, columns, resolved, notes);
  }
}
