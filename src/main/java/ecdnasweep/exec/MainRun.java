package ecdnasweep.exec;

import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Plan;
import ecdnasweep.store.run.Staging;
import ecdnasweep.store.run.Step;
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
    if (plan == null || plan.streamVersion() != work.version()) {
      return Optional.empty();
    }
    return Optional.of(new Schedule(work, stored.identity().seed(), plan.chunkSeconds()))
        .filter(schedule -> plan.fingerprint().equals(schedule.fingerprint() + basis));
  }

  RunRecord resume(RunRecord stored, Schedule schedule) throws IOException {
    session.begin(stored);
    return compute(stored, schedule);
  }

  RunRecord repair(RunRecord stored, Schedule schedule, List<Damage> damage) throws IOException {
    RunRecord repaired = stepRun(stored, schedule).repair(stored, damage);
    session.writer().save(repaired);
    return repaired;
  }

  private RunRecord compute(RunRecord record, Schedule schedule) throws IOException {
    Cluster.Site site = cluster.start();
    session.begin(record.withPlan(planOf(schedule, site)));
    RunRecord sealed = stepRun(record, schedule).complete(record);
    // Later rounds may have added chunks.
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

  /** The last changes of a run. */
  Outcome end(RunRecord complete) throws IOException {
    session.writer().files(Step.RUN, complete.identity().tables()).removeWorkFiles();
    session.writer().markSuccess();
    return new Outcome(complete, false);
  }
}
