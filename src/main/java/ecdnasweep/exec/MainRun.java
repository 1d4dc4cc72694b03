package ecdnasweep.exec;

import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Plan;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.store.run.Staging;
import ecdnasweep.store.run.Step;
import ecdnasweep.store.run.StepFiles;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Computes a job's own tables in a locked folder: afresh, resuming, or repairing.
 *
 * @param basis ends the plan's fingerprint, if the plan depends on more than the job
 */
record MainRun(
    Cluster cluster,
    Progress progress,
    FolderSession session,
    ResultsFolder folder,
    Work work,
    @Nullable String submission,
    String basis) {
  /**
   * {@code admitted} is the folder's record of this same job, unless the run is to start afresh.
   */
  Outcome bringToEnd(RunIdentity asked, Optional<RunRecord> admitted) throws IOException {
    RunRecord stored = admitted.orElse(null);
    Plan plan = stored == null ? null : stored.plan();
    RunIdentity identity = stored == null ? asked : asked.withSeedOf(stored.identity());
    if (stored == null || plan == null) {
      noteSeed(identity);
      return end(startAfresh(identity));
    }
    new Staging(folder).discardIfSpent();
    boolean ended = stored.status() == Status.COMPLETE;
    List<Damage> damage = ended ? StepRun.announceRepair(folder, Step.RUN, progress) : List.of();
    if (ended && damage.isEmpty()) {
      return end(confirm(stored));
    }
    noteSeed(identity);
    // A finished run's chunks can be made again singly only if all were planned from the job alone.
    Optional<Schedule> schedule =
        replay(stored).filter(first -> !ended || first.size() == plan.chunks());
    if (schedule.isPresent()) {
      return end(
          ended
              ? confirm(stepRun(stored, schedule.get()).repair(stored, damage))
              : resume(stored, schedule.get()));
    }
    if (!ended && plan.streamVersion() == work.version()) {
      progress.note(
          "Resuming: this version cuts the job into other chunks, and reuses what it can.");
      StepFiles files = session.writer().files(Step.RUN, stored.identity().tables());
      files.keepOnly(files.storedChunks());
    }
    return new StagedRun(this).replace(identity, damage);
  }

  private void noteSeed(RunIdentity identity) {
    if (identity.seedDrawn()) {
      progress.seedDrawn(identity.seed());
    }
  }

  RunRecord startAfresh(RunIdentity identity) throws IOException {
    RunRecord record = RunRecord.starting(identity, submission);
    Optional<RunRecord> replaced = folder.findRecord();
    if (replaced.isEmpty()) {
      session.begin(record);
    }
    // Old results go only once Spark is up: a mistyped master must not cost them.
    Cluster.Site site = cluster.start();
    Schedule schedule = new Schedule(work, identity.seed(), work.chunkSeconds(site.slots()));
    if (replaced.isPresent()) {
      new Staging(folder).discard();
      session.writer().clear(replaced.get());
    }
    return compute(record, schedule);
  }

  /** The schedule that {@code stored} was begun with, if this version would make the same. */
  Optional<Schedule> replay(RunRecord stored) {
    Plan plan = stored.plan();
    if (plan == null || plan.streamVersion() != work.version() || stored.isOfOlderFormat()) {
      return Optional.empty();
    }
    return Optional.of(new Schedule(work, stored.identity().seed(), plan.chunkSeconds()))
        .filter(schedule -> plan.fingerprint().equals(schedule.fingerprint() + basis));
  }

  RunRecord resume(RunRecord stored, Schedule schedule) throws IOException {
    session.begin(stored);
    return compute(stored, schedule);
  }

  /** Stores the record of a run that has ended, which may have lost its {@code _SUCCESS}. */
  RunRecord confirm(RunRecord complete) throws IOException {
    session.writer().save(complete);
    return complete;
  }

  private RunRecord compute(RunRecord record, Schedule schedule) throws IOException {
    Cluster.Site site = cluster.start();
    session.begin(record.withPlan(planOf(schedule, site)));
    RunRecord sealed = stepRun(record, schedule).complete(record);
    // Later waves may have added chunks.
    return session.complete(sealed.withPlan(planOf(schedule, site)));
  }

  private StepRun stepRun(RunRecord record, Schedule schedule) {
    return new StepRun(
        cluster, progress, session.writer().files(Step.RUN, record.identity().tables()), schedule);
  }

  private Plan planOf(Schedule schedule, Cluster.Site site) {
    return new Plan(
        work.version(),
        schedule.chunkSeconds(),
        schedule.size(),
        schedule.fingerprint() + basis,
        site.sparkVersion(),
        site.master());
  }

  /** Removes what only a resume needs. */
  Outcome end(RunRecord complete) throws IOException {
    session.writer().files(Step.RUN, complete.identity().tables()).removeWorkFiles();

    return new Outcome(complete, false);
  }
}
