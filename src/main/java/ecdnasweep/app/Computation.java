package ecdnasweep.app;

import ecdnasweep.exec.Outcome;
import ecdnasweep.exec.Runner;
import ecdnasweep.exec.Work;
import ecdnasweep.inference.FitWork;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.Admission;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.sweep.SweepWork;
import java.util.Optional;

/** Decides what a sweep or a fit does to a folder that may hold another job, and has it done. */
record Computation(Runner runner, ResultsFolder folder) {
  Outcome compute(Job asked, boolean overwrite, boolean extend) {
    runner.finishMoveIn(folder);
    Work work = workOf(asked, asked);
    RunIdentity identity = identityOf(work);
    RunRecord stored = folder.findRecord().orElse(null);
    // The runner refuses another kind or seed, and goes on with the same job in today's format.
    if (overwrite
        || stored == null
        || !identity.hasKindAndSeedOf(stored.identity())
        || (!stored.isOfOlderFormat() && identity.hasJob(stored.identity().job()))) {
      return runner.run(folder, identity, overwrite, work);
    }
    return buildOn(new StoredJob(folder), asked, identity, extend);
  }

  private Outcome buildOn(StoredJob stored, Job asked, RunIdentity identity, boolean extend) {
    Job job = stored.meaningOf(asked);
    boolean older = stored.record().isOfOlderFormat();
    if (!job.resolved().equals(asked.resolved())) {
      String warning =
          "an earlier release ran this job in %s under other defaults, and it keeps that meaning there (see CHANGELOG.md). For today's, give another --out.";
      runner.progress().warn(warning.formatted(folder));
    }
    if (older && stored.isSameAs(job)) {
      if (Runner.isWhole(folder)) {
        runner.tellOfDamage(folder, true);
        return new Outcome(stored.record(), true);
      }
      stored.requireRunnable();
      return replace(stored, job);
    }
    Optional<String> obstacle = stored.obstacleToExtension(job);
    if (!extend) {
      throw obstacle.isEmpty() && folder.isComplete()
          ? new BadInputException(
              "%s holds the results of another job (see its run.json), which this one extends. Add --extend to build on them, give another --out, or add --overwrite to replace them."
                  .formatted(folder))
          : Admission.occupied(folder, identity, stored.record().identity());
    }
    stored.requireRunnable();
    if (obstacle.isPresent()) {
      String defaults =
          " (an earlier release ran it, and CHANGELOG.md says how to state its defaults, such as d_m = 0)";
      throw new BadInputException(
          "This job does not extend the one in %s: %s. Give another --out, or use --overwrite to replace the results."
              .formatted(folder, obstacle.get() + (older ? defaults : "")));
    }
    if (!folder.isComplete()) {
      throw new BadInputException(
          "The run in %s is unfinished, so it cannot be extended yet. Resume it with its own job first."
              .formatted(folder));
    }
    return replace(stored, job);
  }

  private Outcome replace(StoredJob stored, Job job) {
    Work work = workOf(job, stored.job());
    return runner.replace(folder, stored.record().identity(), identityOf(work), work);
  }

  private static RunIdentity identityOf(Work work) {
    return work instanceof FitWork fit ? fit.identity() : ((SweepWork) work).identity();
  }

  private static Work workOf(Job job, Job earlier) {
    return job instanceof FitJob fit
        ? new FitWork(fit)
        : new SweepWork((SweepJob) job, (SweepJob) earlier);
  }
}
