package ecdnasweep.exec;

import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Admission;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.FolderWriter;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Added;
import ecdnasweep.store.run.RunRecord.Plan;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.store.run.Staging;
import ecdnasweep.store.run.Step;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Computes some work in a locked folder. If this version cuts it as the folder's record says, it
 * goes on in place: a resume, or a repair. Otherwise it starts afresh, and does so beside the old
 * results if they are to stay until the new are whole.
 *
 * @param basis ends the plan's fingerprint, if the plan depends on more than the job
 */
record FolderRun(Runner runner, FolderWriter writer, Work work, String basis) {
  private ResultsFolder folder() {
    return writer.folder();
  }

  RunRecord startAfresh(RunIdentity identity) throws IOException {
    RunRecord record = RunRecord.starting(identity, runner.submission());
    Optional<RunRecord> replaced = folder().findRecord();
    if (replaced.isEmpty()) {
      writer.begin(record);
    }
    // Old results go only once Spark is up: a mistyped master must not cost them.
    StepRun run = stepRun(identity, work.chunkSeconds(runner.cluster().start().slots()));
    if (replaced.isPresent()) {
      new Staging(folder()).discard();
      writer.clear(replaced.get());
    }
    return compute(record, run);
  }

  /** Ends or repairs the run that is {@code stored}, whose job and seed {@code identity} has. */
  RunRecord goOn(RunRecord stored, RunIdentity identity) throws IOException {
    Plan plan = stored.plan();
    boolean ended = stored.hasEnded(Step.RUN);
    List<Damage> damage = announceRepair(stored, Step.RUN);
    new Staging(folder()).discardIfSpent();
    if (ended && damage.isEmpty()) {
      // It has lost its _SUCCESS, or was killed before it had tidied up.
      return writer.end(stored);
    }
    if (plan == null) {
      return startAfresh(identity);
    }
    Optional<StepRun> same = replay(stored);
    if (same.isPresent() && !ended) {
      return resume(stored, same.get());
    }
    // A finished run's chunks can be made again singly only if all were planned from the job alone.
    if (same.isPresent() && same.get().tasks() == plan.chunks()) {
      return writer.end(same.get().repair(stored, damage));
    }
    if (!ended && plan.streamVersion() == work.version()) {
      runner.progress().note("Resuming: this version cuts the job anew, and reuses what it can.");
      writer.files(stored.identity().tables()).keepStoredChunks();
    }
    return replace(identity, damage);
  }

  /** Computes results beside the folder's, which have this {@code damage}, and swaps them in. */
  RunRecord replace(RunIdentity identity, List<Damage> damage) throws IOException {
    Progress progress = runner.progress();
    RunRecord old = folder().record();
    Staging staging = new Staging(folder());
    staging.discardIfSpent();
    if (old.hasValuesOf(work.version())) {
      // Its plan follows from the files that it reuses, so it must not pass for the job's own.
      String files = old.checksums().getOrDefault(Step.RUN.name(), "unlisted");
      int lost = damage.stream().map(Damage::file).toList().hashCode();
      String reused = "-from-%s-%x".formatted(files, lost);
      stage(staging.staged(), identity, work.extending(folder(), damage), reused);
    } else {
      progress.warn(
          "%s was begun by %s %s, whose values differ from this version's. Its job is computed anew, and the old results stay until the new are whole."
              .formatted(folder(), Program.NAME, old.programVersion()));
      stage(staging.staged(), identity, work, "");
    }
    RunRecord moved = staging.moveIn(writer);
    for (String command : old.additions().keySet()) {
      if (!moved.additions().containsKey(command)) {
        progress.warn(
            "the tables of `%s` were for the old results, and are removed. Repeat that command."
                .formatted(command));
      }
    }
    return moved;
  }

  private void stage(ResultsFolder staged, RunIdentity identity, Work newWork, String newBasis)
      throws IOException {
    runner.hold(
        staged, Step.RUN, inner -> new FolderRun(runner, inner, newWork, newBasis).build(identity));
  }

  /** In a staged folder, of which only what was begun in just this way is worth keeping. */
  private RunRecord build(RunIdentity identity) throws IOException {
    Optional<RunRecord> begun =
        folder().findRecord().filter(record -> identity.isAnsweredBy(record.identity()));
    Optional<StepRun> same = begun.flatMap(this::replay);
    return same.isPresent() ? resume(begun.orElseThrow(), same.get()) : startAfresh(identity);
  }

  /** The tasks that {@code stored} was begun with, if this version would make the same. */
  private Optional<StepRun> replay(RunRecord stored) {
    Plan plan = stored.plan();
    if (plan == null || !stored.hasValuesOf(work.version())) {
      return Optional.empty();
    }
    return Optional.of(stepRun(stored.identity(), plan.chunkSeconds()))
        .filter(run -> plan.fingerprint().equals(run.fingerprint() + basis));
  }

  private StepRun stepRun(RunIdentity identity, double chunkSeconds) {
    return new StepRun(
        runner, work, identity.seed(), chunkSeconds, writer.files(identity.tables()));
  }

  private RunRecord resume(RunRecord stored, StepRun run) throws IOException {
    writer.begin(stored);
    return compute(stored, run);
  }

  private RunRecord compute(RunRecord record, StepRun run) throws IOException {
    writer.begin(record.withPlan(planOf(run)));
    RunRecord sealed = run.complete(record);
    // Later waves may have added chunks.
    return writer.complete(sealed.withPlan(planOf(run)));
  }

  private Plan planOf(StepRun run) {
    Cluster.Site site = runner.cluster().start();
    return new Plan(
        work.version(),
        run.chunkSeconds(),
        run.tasks(),
        run.fingerprint() + basis,
        site.sparkVersion(),
        site.master());
  }

  /** Adds the tables of a later command, such as theory, to a complete run. */
  Outcome add(Step step, List<Table> tables) throws IOException {
    folder().requireComplete();
    Admission.requireRoomFor(folder(), tables);
    RunRecord record = folder().record();
    Added earlier = record.additions().get(step.name());
    Cluster cluster = runner.cluster();
    double seconds =
        earlier == null ? work.chunkSeconds(cluster.start().slots()) : earlier.chunkSeconds();
    StepRun run =
        new StepRun(runner, work, record.identity().seed(), seconds, writer.files(tables));
    String fingerprint = Program.version() + "/" + work.version() + "/" + run.fingerprint();
    List<Damage> damage = announceRepair(record, step);
    if (earlier != null
        && !(earlier.fingerprint().equals(fingerprint) && earlier.tables().equals(tables))) {
      // The old tables go only once Spark is up.
      cluster.start();
      writer.clear(record, List.of(step));
    } else if (record.hasEnded(step)) {
      RunRecord sound = damage.isEmpty() ? record : run.repair(record, damage);
      return new Outcome(writer.end(sound), damage.isEmpty());
    }
    record =
        record.withAddition(step, new Added(Status.RUNNING, null, seconds, fingerprint, tables));
    writer.begin(record);
    return new Outcome(writer.complete(run.complete(record)), false);
  }

  /** The damage of a step that has ended, as far as computing can mend it. The user hears of it. */
  private List<Damage> announceRepair(RunRecord record, Step step) {
    List<Damage> damage = record.hasEnded(step) ? Inspection.repairable(folder(), step) : List.of();
    if (!damage.isEmpty()) {
      runner.progress().warn(Damage.list(damage, folder()) + " Repairing the folder.");
    }
    return damage;
  }
}
