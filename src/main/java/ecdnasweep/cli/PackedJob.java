package ecdnasweep.cli;

import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.Job;
import ecdnasweep.store.run.RunRecord;
import java.util.Optional;

/**
 * A job that needs no file. It stands as the argument JOB for a driver on another machine.
 *
 * @param resolved the job as run.json holds it
 */
record PackedJob(String name, long seed, boolean seedDrawn, String resolved) {
  // No path can hold this character.
  private static final String SEPARATOR = "\0";

  /** A command whose argument JOB can be packed. */
  interface Source {
    /** Reads and checks the job. */
    PackedJob pack();

    /** False if the argument is a results folder this time. */
    default boolean namesJob() {
      return true;
    }
  }

  static PackedJob of(Job study) {
    return new PackedJob(study.name(), study.seed(), study.seedDrawn(), study.resolved());
  }

  Job study() {
    return JobReader.stored(name, resolved, RunRecord.FORMAT, seed, seedDrawn);
  }

  String toArgument() {
    return String.join(SEPARATOR, "job", name, "" + seed, "" + seedDrawn, resolved);
  }

  /** Empty if the argument is an ordinary path or URI. */
  static Optional<PackedJob> in(String argument) {
    String[] parts = argument.split(SEPARATOR, 5);
    return parts.length < 5
        ? Optional.empty()
        : Optional.of(
            new PackedJob(
                parts[1], Long.parseLong(parts[2]), Boolean.parseBoolean(parts[3]), parts[4]));
  }
}
