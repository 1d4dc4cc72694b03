package ecdnasweep.exec;

import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Admission;
import ecdnasweep.store.run.FolderWriter;
import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Added;
import ecdnasweep.store.run.RunRecord.Plan;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.store.run.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** Brings results folders to completion, from whatever state an earlier attempt left them in. */
public final class Runner implements AutoCloseable {
  private final Cluster cluster;
  private final Progress progress;

  public Runner(Cluster cluster, Progress progress) {
    this.cluster = cluster;
    this.progress = progress;
  }

  /** Computes {@code work} into a folder of its own. */
  public Outcome run(ResultsFolder folder, RunIdentity identity, boolean overwrite, Work work) {
    // First without the lock, so that a refusal or a finished run leaves the folder untouched.
    Optional<RunRecord> stored = admit(folder, identity, overwrite);
    if (stored.isPresent() && folder.isComplete()) {
      return new Outcome(stored.get(), true);
    }
    return FolderSession.make(
        folder,
        null,
        progress,
        session -> {
          Optional<RunRecord> same = admit(folder, identity, overwrite);
          RunRecord complete =
              same.isPresent()
                  ? resume(session, folder, same.get(), work)
                  : startAfresh(session, folder, identity, work);
          session.writer().removeWorkFiles(Step.RUN);
          session.writer().markSuccess();
          return new Outcome(complete, false);
        });
  }

  private static Optional<RunRecord> admit(
      ResultsFolder folder, RunIdentity identity, boolean overwrite) {
    try {
      return Admission.check(folder, identity, overwrite);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private RunRecord startAfresh(
      FolderSession session, ResultsFolder folder, RunIdentity identity, Work work)
      throws IOException {
    RunRecord record = RunRecord.starting(identity);
    noteSeed(identity);
    Optional<RunRecord> replaced = folder.findRecord();
    if (replaced.isEmpty()) {
      session.begin(record);
    }
    // Old results go only once Spark is up: a mistyped master must not cost them.
    Cluster.Site site = cluster.start();
    Schedule schedule = new Schedule(work, identity.seed(), work.chunkSeconds(site.slots()));
    if (replaced.isPresent()) {
      session.writer().clear(replaced.get());
    }
    return compute(session, folder, record, schedule, work);
  }

  private RunRecord resume(FolderSession session, ResultsFolder folder, RunRecord stored, Work work)
      throws IOException {
    if (folder.holdsAllRowsOf(stored)) {
      return stored;
    }
    Plan plan = stored.plan();
    if (plan == null) {
      return startAfresh(session, folder, stored.identity(), work);
    }
    if (plan.streamVersion() != work.version()) {
      throw cannotResume(folder, stored, "draws other random numbers");
    }
    Schedule schedule = new Schedule(work, stored.identity().seed(), plan.chunkSeconds());
    if (!schedule.fingerprint().equals(plan.fingerprint())) {
      throw cannotResume(folder, stored, "cuts the job into other chunks");
    }
    noteSeed(stored.identity());
    if (stored.status() == Status.COMPLETE) {
      progress.note("Files are missing from " + folder + ". Computing its tables again.");
      session.writer().clear(Step.RUN, stored.identity().tables());
    }
    session.begin(stored);
    return compute(session, folder, stored, schedule, work);
  }

  private RunRecord compute(
      FolderSession session, ResultsFolder folder, RunRecord record, Schedule schedule, Work work)
      throws IOException {
    Cluster.Site site = cluster.start();
    session.begin(record.withPlan(planOf(schedule, work, site)));
    List<Table> tables = record.identity().tables();
    execute(session.writer(), Step.RUN, schedule, tables);
    return session.complete(
        record.withPlan(planOf(schedule, work, site)).withFiles(folder.countFiles(tables)));
  }

  private static Plan planOf(Schedule schedule, Work work, Cluster.Site site) {
    return new Plan(
        work.version(),
        schedule.chunkSeconds(),
        schedule.size(),
        schedule.fingerprint(),
        site.sparkVersion(),
        site.master());
  }

  /** Adds {@code tables} to a complete run, unless this version has already done so. */
  public Outcome add(ResultsFolder folder, String name, List<Table> tables, Work work) {
    folder.requireComplete();
    return FolderSession.make(
        folder, name, progress, session -> addLocked(session, folder, name, tables, work));
  }

  private Outcome addLocked(
      FolderSession session, ResultsFolder folder, String name, List<Table> tables, Work work)
      throws IOException {
    folder.requireComplete();
    Admission.requireRoomFor(folder, tables);
    RunRecord record = folder.record();
    long seed = record.identity().seed();
    Step step = Step.addition(name);
    Added earlier = record.additions().get(name);
    double chunkSeconds =
        earlier == null ? work.chunkSeconds(cluster.start().slots()) : earlier.chunkSeconds();
    Schedule schedule = new Schedule(work, seed, chunkSeconds);
    String fingerprint = Program.version() + "/" + work.version() + "/" + schedule.fingerprint();
    if (earlier != null) {
      boolean same = earlier.fingerprint().equals(fingerprint);
      boolean ended = earlier.status() == Status.COMPLETE;
      if (same && ended && Table.names(tables).stream().allMatch(folder::hasFiles)) {
        session.writer().removeWorkFiles(step);
        return new Outcome(record, true);
      }
      if (!same || ended) {
        cluster.start();
        session.begin(record);
        session.writer().clear(step, earlier.tables());
      }
    }
    record =
        record.withAddition(
            name, new Added(Status.RUNNING, null, chunkSeconds, fingerprint, tables));
    session.begin(record);
    execute(session.writer(), step, schedule, tables);
    RunRecord complete = session.complete(record);
    session.writer().removeWorkFiles(step);
    return new Outcome(complete, false);
  }

  private void execute(FolderWriter writer, Step step, Schedule schedule, List<Table> tables)
      throws IOException {
    schedule.execute(cluster, writer.destination(step, tables), writer.doneChunks(step), progress);
    writer.requireDone(step, schedule.size());
    writer.fillEmptyTables(tables);
  }

  private void noteSeed(RunIdentity identity) {
    if (identity.seedDrawn()) {
      progress.seedDrawn(identity.seed());
    }
  }

  private static BadInputException cannotResume(
      ResultsFolder folder, RunRecord stored, String difference) {
    return new BadInputException(
        "%s was begun by %s %s, which %s than this one (%s)."
                .formatted(
                    folder, Program.NAME, stored.programVersion(), difference, Program.version())
            + " Finish it with that version, or add --overwrite to start again.");
  }

  @Override
  public void close() {
    cluster.close();
  }
}
