package ecdnasweep.bench;

import ecdnasweep.job.Job;
import ecdnasweep.kernel.Twin;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** The yardsticks that run in the benchmark's own JVM. */
final class Baselines {
  private static final long WARM_UP_NANOS = 300_000_000;
  private static final long MEASURED_NANOS = 1_000_000_000;

  private Baselines() {}

  static double twinNanos(Workload workload) {
    return nanosEach(twinRealisations(workload));
  }

  /** Each call runs one more realisation, and returns its divisions and deaths. */
  static LongSupplier twinRealisations(Workload workload) {
    Job job = workload.job(1);
    Twin twin = new Twin(job.points().get(0), job.recording(), Twin.Bias.NONE, job.seed());
    return () -> {
      long before = twin.happened();
      twin.run((index, cells, time) -> {});
      return twin.happened() - before;
    };
  }

  private static double nanosEach(LongSupplier steps) {
    nanosEach(steps, WARM_UP_NANOS);
    return nanosEach(steps, MEASURED_NANOS);
  }

  private static double nanosEach(LongSupplier steps, long nanos) {
    LongSupplier clock = ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime;
    long start = clock.getAsLong();
    long done = 0;
    long spent = 0;
    while (spent < nanos) {
      done += steps.getAsLong();
      spent = clock.getAsLong() - start;
    }
    return (double) spent / done;
  }
}
