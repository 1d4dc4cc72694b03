package ecdnasweep.theory;

import ecdnasweep.exec.Runner;
import ecdnasweep.job.SweepJob;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.Step;
import ecdnasweep.sweep.PointColumns;
import ecdnasweep.sweep.SweepTables;
import java.util.Set;

/** Makes the theory tables: beside the results of a sweep, or in a folder of their own. */
public record TheoryRun(Runner runner) {
  private static final Set<String> COMPARED =
      Set.of(SweepTables.POINTS, SweepTables.MOMENTS, SweepTables.TRANSITIONS);

  /** Solves what is not yet stored for the folder's own job, and judges its run if it has one. */
  public Verdict addTo(ResultsFolder folder, SweepJob job) {
    RunRecord stored = folder.record();
    if (!isUnsimulated(folder)) {
      Damage.refuse(new Inspection(folder, COMPARED::contains).damage(Step.RUN), folder);
      runner.add(
          folder, TheoryTables.KIND, TheoryTables.of(job, true), new TheoryWork(job, folder));
    } else if (!stored.isOfOlderFormat()) {
      return solve(job, folder, false);
    } else if (!Runner.isWhole(folder)) {
      runner.replace(folder, stored.identity(), identity(job), new TheoryWork(job, null));
    }
    return Verdict.of(folder);
  }

  /** Solves a job without simulating it. */
  public Verdict solve(SweepJob job, ResultsFolder folder, boolean overwrite) {
    runner.run(folder, identity(job), overwrite, new TheoryWork(job, null));
    return Verdict.of(folder);
  }

  /** Whether the folder holds theory alone, with no simulation. */
  public static boolean isUnsimulated(ResultsFolder folder) {
    return folder
        .findRecord()
        .filter(stored -> stored.identity().kind().equals(TheoryTables.KIND))
        .isPresent();
  }

  /** No value depends on the seed. */
  private static RunIdentity identity(SweepJob job) {
    String kind = TheoryTables.KIND;
    RunIdentity own =
        new PointColumns(job.columns()).identity(kind, job, TheoryTables.of(job, false));
    return new RunIdentity(kind, own.name(), own.job(), 0, false, own.pointColumns(), own.tables());
  }
}
