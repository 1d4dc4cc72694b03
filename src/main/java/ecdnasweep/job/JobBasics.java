package ecdnasweep.job;

import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import java.io.Serializable;
import java.util.List;

/**
 * What a sweep and a fit both have.
 *
 * @param seedDrawn whether the job file left the seed to chance
 * @param follow the most cells that the scaled engine follows
 * @param timeUnit what the job calls its unit of time, such as "days"; empty if it gives no name
 * @param columns the leading ones, then each further one that the job sets
 * @param resolved JSON that reads back as this job with no other file; the seed is not in it
 * @param firstTypeLeads whether version 0.1 ran it with its rule of co-segregation, which is gone
 * @param notes lines for the user about input that was accepted but may surprise
 */
public record JobBasics(
    String name,
    long seed,
    boolean seedDrawn,
    Types types,
    EngineChoice engine,
    int follow,
    String timeUnit,
    List<Setting> columns,
    String resolved,
    boolean firstTypeLeads,
    List<String> notes)
    implements Serializable {
  public static final int DEFAULT_FOLLOW = 100_000;

  /** With the seed of the run, and without the text, which may be large. */
  JobBasics forTasks(long ofRun) {
    return new JobBasics(
        name,
        ofRun,
        seedDrawn,
        types,
        engine,
        follow,
        timeUnit,
        columns,
        "",
        firstTypeLeads,
        List.of());
  }
}
