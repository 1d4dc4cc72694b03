package ecdnasweep.store.run;

import com.fasterxml.jackson.databind.JsonNode;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Table;
import java.util.List;

/**
 * What a results folder is the result of.
 *
 * @param kind the command that computes it: "run" or "fit"
 * @param job the resolved job as JSON, without its seed
 * @param seedDrawn whether the job left the seed to chance
 */
public record RunIdentity(
    String kind,
    String name,
    String job,
    long seed,
    boolean seedDrawn,
    List<Column> pointColumns,
    List<Table> tables) {
  /** Whether this asks for the results that {@code stored} describes. */
  public boolean isAnsweredBy(RunIdentity stored) {
    return hasKindAndSeedOf(stored) && hasJob(stored.job);
  }

  /** Whether the jobs hold the same values, however they are laid out. */
  public boolean hasJob(String other) {
    return job.equals(other) || sameValues(RunJson.tree(job), RunJson.tree(other));
  }

  /** Takes 100 and 1e2 for the same. */
  public static boolean sameValues(JsonNode one, JsonNode other) {
    return one.equals(
        (a, b) ->
            a.isNumber() && b.isNumber()
                ? a.decimalValue().compareTo(b.decimalValue())
                : a.equals(b) ? 0 : 1,
        other);
  }

  /** A seed that was left to chance gives way to the stored one. */
  public boolean hasKindAndSeedOf(RunIdentity stored) {
    return kind.equals(stored.kind) && (seedDrawn || seed == stored.seed);
  }

  public RunIdentity withSeedOf(RunIdentity stored) {
    return new RunIdentity(kind, name, job, stored.seed, stored.seedDrawn, pointColumns, tables);
  }
}
