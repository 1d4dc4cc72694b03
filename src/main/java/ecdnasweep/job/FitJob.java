package ecdnasweep.job;

import ecdnasweep.design.PriorSpace;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Recording;
import java.io.Serializable;
import java.util.List;

/**
 * A validated, explicit fit.
 *
 * @param recording one snapshot, at the stop
 * @param data without the cells that have fewer than {@code minCopies} copies
 */
public record FitJob(
    String name,
    long seed,
    boolean seedDrawn,
    Recording recording,
    PriorSpace space,
    int draws,
    int keep,
    int minCopies,
    Counts data,
    List<PointColumn> columns,
    String resolved,
    List<String> notes)
    implements Job, Serializable {

  public FitJob withSeed(long storedSeed) {
    return new FitJob(
        name,
        storedSeed,
        seedDrawn,
        recording,
        space,
        draws,
        keep,
        minCopies,
        data,
        columns,
        resolved,
        notes);
  }
}
