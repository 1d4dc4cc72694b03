package ecdnasweep.store.run;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;

/** Decides whether a run may write into a folder. It changes nothing. */
public final class Admission {
  private Admission() {}

  /** The stored record of this same job and seed, if any. Another is refused unless it may go. */
  public static Optional<RunRecord> check(
      ResultsFolder folder, RunIdentity run, boolean overwrite) {
    Optional<RunRecord> stored = folder.findRecord();
    if (stored.isEmpty()) {
      requireUnused(folder, Layout.BOOKKEEPING);
    }
    requireRoomFor(folder, run.tables());
    if (stored.isEmpty() || run.isAnsweredBy(stored.get().identity())) {
      return stored;
    } else if (overwrite) {
      return Optional.empty();
    }
    throw occupied(folder, run, stored.get().identity());
  }

  /** Refuses to put a table among files that are not ours: it could no longer be read. */
  public static void requireRoomFor(ResultsFolder folder, List<Table> tables) {
    List<String> unclaimed = new ArrayList<>(Table.names(tables));
    folder.findRecord().ifPresent(record -> unclaimed.removeAll(Table.names(record.allTables())));
    requireUnused(folder, unclaimed);
  }

  private static void requireUnused(ResultsFolder folder, List<String> names) {
    for (String name : names) {
      if (Uncheck.get(() -> folder.store().isFile(name) || !folder.store().list(name).isEmpty())) {
        throw new BadInputException(
            "%s is in the way, and no run.json lists it as a result of %s."
                    .formatted(folder.pathOf(name), Program.NAME)
                + " Move it away, or use another folder.");
      }
    }
  }

  /** The refusal of a run, where the folder holds the results of {@code other}. */
  public static BadInputException occupied(
      ResultsFolder folder, RunIdentity run, RunIdentity other) {
    String what = "another job (see its run.json)";
    if (!run.kind().equals(other.kind())) {
      what = "another job, for `" + other.kind() + "`";
    } else if (!run.hasKindAndSeedOf(other)) {
      what = "a job with seed " + other.seed() + ", not " + run.seed();
    }
    return new BadInputException(
        "%s holds the results of %s. Give another --out, or add --overwrite to replace them."
            .formatted(folder, what));
  }
}
