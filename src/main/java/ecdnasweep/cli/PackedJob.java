package ecdnasweep.cli;

import ecdnasweep.job.Job;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The earlier form of {@link JobOptions.Source}. */
record PackedJob(Job job) {
  interface Source extends JobOptions.Source {
    PackedJob pack();

    default boolean namesJob() {
      return true;
    }

    @Override
    default @Nullable Job readJob() {
      return namesJob() ? pack().job() : null;
    }
  }

  static PackedJob of(Job job) {
    return new PackedJob(job);
  }

  static Optional<String> in(String argument) {
    return Optional.of(argument).filter(JobOptions::isPacked);
  }
}
