package ecdnasweep.job;

import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Types;
import java.io.Serializable;
import java.util.List;

/**
 * What a sweep and a fit both have.
 *
 * @param seedDrawn whether the job file left the seed to chance
 * @param timeUnit what the job calls its unit of time, such as "days"; empty if it gives no name
 * @param columns the leading ones, then each further one that the job sets
 * @param resolved JSON that reads back as this job with no other file; the seed is not in it
 * @param notes lines for the user about input that was accepted but may surprise
 */
public record JobBasics(
    String name,
    long seed,
    boolean seedDrawn,
    Types types,
    EngineChoice engine,
    String timeUnit,
    List<PointColumn> columns,
    String resolved,
    List<String> notes)
    implements Serializable {
  JobBasics withSeed(long storedSeed) {
    return new JobBasics(
        name, storedSeed, seedDrawn, types, engine, timeUnit, columns, resolved, notes);
  }
}
