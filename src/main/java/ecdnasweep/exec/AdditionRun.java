package ecdnasweep.exec;

import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Admission;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.store.run.RunRecord.Added;
import ecdnasweep.store.run.RunRecord.Status;
import ecdnasweep.store.run.Step;
import ecdnasweep.store.run.StepFiles;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Adds the tables of a later command, such as theory, to a complete run. */
record AdditionRun(
    Cluster cluster,
    Progress progress,
    ResultsFolder folder,
    Step step,
    List<Table> tables,
    Work work) {
  Outcome run(FolderSession session) throws IOException {
    folder.requireComplete();
    Admission.requireRoomFor(folder, tables);
    RunRecord record = folder.record();
    Added earlier = record.additions().get(step.name());
    double chunkSeconds =
        earlier == null ? work.chunkSeconds(cluster.start().slots()) : earlier.chunkSeconds();
    Schedule schedule = new Schedule(work, record.identity().seed(), chunkSeconds);
    String fingerprint = Program.version() + "/" + work.version() + "/" + schedule.fingerprint();
    StepFiles files = session.writer().files(step, tables);
    StepRun run = new StepRun(cluster, progress, files, schedule);
    boolean same =
        earlier != null
            && earlier.fingerprint().equals(fingerprint)
            && earlier.tables().equals(tables);
    List<Damage> damage =
        earlier != null && earlier.status() == Status.COMPLETE
            ? StepRun.announceRepair(folder, step, progress)
            : List.of();
    if (earlier != null && earlier.status() == Status.COMPLETE && same) {
      if (!damage.isEmpty()) {
        record = run.repair(record, damage);
        session.writer().save(record);
      }
      files.removeWorkFiles();
      return new Outcome(record, damage.isEmpty());
    }
    if (earlier != null && !same) {
      cluster.start();
      session.begin(record);
      session.writer().files(step, earlier.tables()).keepOnly(Set.of());
    }
    record =
        record.withAddition(
            step.name(), new Added(Status.RUNNING, null, chunkSeconds, fingerprint, tables));
    session.begin(record);
    RunRecord complete = session.complete(run.complete(record));
    files.removeWorkFiles();
    return new Outcome(complete, false);
  }
}
