package ecdnasweep.store.run;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Decides whether a run may write into a folder. It changes nothing. */
public final class Admission {
  private Admission() {}

  /** The stored record of this same job, or empty if the run is to start afresh. */
  public static Optional<RunRecord> check(ResultsFolder folder, RunIdentity run, boolean overwrite)
      throws IOException {
    Optional<RunRecord> stored = folder.findRecord();
    if (stored.isEmpty()) {
      requireUnused(
          folder,
          List.of(
              Layout.SUCCESS,
              Layout.DONE,
              Layout.PARTIALS,
              Layout.STATE,
              Layout.CHECKSUMS,
              Layout.STAGED));
    }
    requireRoomFor(folder, run.tables());
    if (stored.isEmpty() || overwrite) {
      return Optional.empty();
    }
    RunIdentity other = stored.get().identity();
    if (!other.kind().equals(run.kind()) || !other.hasJob(run.job())) {
      throw occupied(folder, "another job (see its run.json)");
    }
    if (!run.allowsSeedOf(other)) {
      throw occupied(folder, "this job with seed " + other.seed() + ", not " + run.seed());
    }
    return stored;
  }

  /** Refuses to put a table among files that are not ours: it could no longer be read. */
  public static void requireRoomFor(ResultsFolder folder, List<Table> tables) throws IOException {
    List<String> unclaimed = new ArrayList<>(Table.names(tables));
    folder.findRecord().ifPresent(record -> unclaimed.removeAll(Table.names(record.allTables())));
    requireUnused(folder, unclaimed);
  }

  private static void requireUnused(ResultsFolder folder, List<String> names) throws IOException {
    for (String name : names) {
      if (folder.store().isFile(name) || !folder.store().list(name).isEmpty()) {
        throw new BadInputException(
            "%s is in the way, and no run.json lists it as a result of %s."
                    .formatted(folder.pathOf(name), Program.NAME)
                + " Move it away, or use another folder.");
      }
    }
  }

  public static BadInputException occupied(ResultsFolder folder, String what) {
    return new BadInputException(
        "%s holds the results of %s. Give another --out, or add --overwrite to replace them."
            .formatted(folder, what));
  }
}
