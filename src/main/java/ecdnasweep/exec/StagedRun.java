package ecdnasweep.exec;

import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Plan;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.store.run.Staging;
import ecdnasweep.store.run.Step;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Computes results beside those of a locked folder, with their help, and then replaces them. */
record StagedRun(MainRun outer) {
  /** {@code damage} is that of the folder's files. */
  Outcome replace(RunIdentity identity, List<Damage> damage) throws IOException {
    ResultsFolder folder = outer.folder();
    Progress progress = outer.progress();
    RunRecord old = folder.record();
    Plan plan = old.plan();
    boolean reusable =
        plan != null && plan.streamVersion() == outer.work().version() && !old.isOfOlderFormat();
    if (!reusable) {
      progress.warn(
          "%s was begun by %s %s, whose values differ from this version's. Its job is computed anew, and the old results stay until the new are whole."
              .formatted(folder, Program.NAME, old.programVersion()));
    }
    Staging staging = new Staging(folder);
    staging.discardIfSpent();
    Work work = reusable ? outer.work().extending(folder, damage) : outer.work();
    // Its plan follows from the files that it reuses, so it must not pass for that of the job
    // alone.
    String basis =
        reusable
            ? "-from-%s-%x"
                .formatted(
                    old.checksums().getOrDefault(Step.RUN.name(), "unlisted"),
                    damage.stream().map(Damage::file).toList().hashCode())
            : "";
    FolderSession.make(
        staging.folder(),
        null,
        progress,
        session ->
            compute(
                new MainRun(
                    outer.cluster(),
                    progress,
                    session,
                    staging.folder(),
                    work,
                    outer.submission(),
                    basis),
                identity));
    RunRecord moved = staging.moveIn(outer.session().writer());
    for (String command : old.additions().keySet()) {
      if (!moved.additions().containsKey(command)) {
        progress.warn(
            "the tables of `%s` were for the old results, and are removed. Repeat that command."
                .formatted(command));
      }
    }
    return new Outcome(moved, false);
  }

  private static Outcome compute(MainRun run, RunIdentity identity) throws IOException {
    Optional<RunRecord> begun =
        run.folder().findRecord().filter(record -> identity.isAnsweredBy(record.identity()));
    Optional<Schedule> same = begun.flatMap(run::replay);
    if (same.isEmpty()) {
      return run.end(run.startAfresh(identity));
    }
    RunRecord record = begun.orElseThrow();
    return run.end(
        record.status() == Status.COMPLETE ? run.confirm(record) : run.resume(record, same.get()));
  }
}
