package ecdnasweep.app;

import ecdnasweep.exec.Outcome;
import ecdnasweep.exec.Progress;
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
record Computation(Runner runner, Progress progress, ResultsFolder folder) {
  /** What becomes of the results of another job. */
  enum Others {
    REFUSE,
    OVERWRITE,
    EXTEND
  }

  Outcome compute(Job asked, Others others) {
    runner.finishMoveIn(folder);
    RunIdentity identity = identityOf(asked);
    Optional<RunRecord> record = folder.findRecord();
    RunIdentity earlier = record.map(RunRecord::identity).orElse(identity);
    if (others == Others.EXTEND && !earlier.kind().equals(identity.kind())) {
      throw noExtension("it holds the results of `" + earlier.kind() + "`");
    }
    if (others != Others.OVERWRITE
        && earlier.kind().equals(identity.kind())
        && record
            .filter(stored -> stored.isOfOlderFormat() || !identity.isAnsweredBy(earlier))
            .isPresent()) {
      return buildOn(new StoredJob(folder), asked, others == Others.EXTEND);
    }
    return runner.run(folder, identity, others == Others.OVERWRITE, workOf(asked, asked));
  }

  private Outcome buildOn(StoredJob stored, Job asked, boolean extend) {
    Job job = stored.meaningOf(asked);
    boolean older = stored.record().isOfOlderFormat();
    if (!identityOf(asked).allowsSeedOf(stored.record().identity())) {
      String seeds = stored.job().seed() + ", not " + asked.seed();
      throw extend
          ? noExtension("its seed is " + seeds)
          : Admission.occupied(folder, "a job with seed " + seeds);
    }
    if (!job.resolved().equals(asked.resolved())) {
      progress.warn(
          "an earlier release ran this job in %s under other defaults, and it keeps that meaning there (see CHANGELOG.md). For today's, give another --out."
              .formatted(folder));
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
          : Admission.occupied(folder, "another job (see its run.json)");
    }
    stored.requireRunnable();
    if (obstacle.isPresent()) {
      String defaults =
          " (an earlier release ran it, and CHANGELOG.md says how to state its defaults, such as d_m = 0)";
      throw noExtension(obstacle.get() + (older ? defaults : ""));
    }
    if (!folder.isComplete()) {
      throw new BadInputException(
          "The run in %s is unfinished, so it cannot be extended yet. Resume it with its own job first."
              .formatted(folder));
    }
    return replace(stored, job);
  }

  private Outcome replace(StoredJob stored, Job job) {
    return runner.replace(
        folder, stored.record().identity(), identityOf(job), workOf(job, stored.job()));
  }

  private BadInputException noExtension(String obstacle) {
    return new BadInputException(
        "This job does not extend the one in %s: %s. Give another --out, or use --overwrite to replace the results."
            .formatted(folder, obstacle));
  }

  private static RunIdentity identityOf(Job job) {
    return job instanceof FitJob fit
        ? new FitWork(fit).identity()
        : new SweepWork((SweepJob) job).identity();
  }

  private static Work workOf(Job job, Job earlier) {
    return job instanceof FitJob fit
        ? new FitWork(fit)
        : new SweepWork((SweepJob) job, (SweepJob) earlier);
  }
}
