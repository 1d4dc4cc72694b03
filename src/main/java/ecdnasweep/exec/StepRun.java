package ecdnasweep.exec;

import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.Step;
import ecdnasweep.store.run.StepFiles;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Runs one schedule into the tables of one step, in a locked folder. */
record StepRun(Cluster cluster, Progress progress, StepFiles files, Schedule schedule) {
  /** Computes what is not stored. Gives {@code record}, vouching for the files. */
  RunRecord complete(RunRecord record) throws IOException {
    Set<Integer> stored = schedule.withoutLostInputs(files.storedChunks(), files.chunksWithState());
    files.keepOnly(stored);
    schedule.noteResume(stored, progress);
    schedule.execute(cluster, files.destination(false), stored, progress);
    files.requireDone(schedule.size());
    schedule.work().finish(files);
    return files.seal(record, schedule.size());
  }

  /** Computes the damaged files of a step that has ended, and touches no other. */
  RunRecord repair(RunRecord record, List<Damage> damage) throws IOException {
    Set<Integer> broken = files.removeDamaged(damage, schedule.size());
    files.requireDone(schedule.repair(cluster, files.destination(true), broken, progress));
    schedule.work().finish(files);
    return files.seal(record, schedule.size());
  }

  /** The damage of a step that computing can mend. The user hears of it. */
  static List<Damage> announceRepair(ResultsFolder folder, Step step, Progress progress) {
    List<Damage> damage = Inspection.repairable(folder, step);
    if (!damage.isEmpty()) {
      progress.warn(Damage.list(damage, folder) + " Repairing the folder.");
    }
    return damage;
  }
}
