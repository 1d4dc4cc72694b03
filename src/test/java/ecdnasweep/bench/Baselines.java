package ecdnasweep.bench;

import static java.util.stream.Collectors.toMap;

import ecdnasweep.engine.Twin;
import ecdnasweep.job.SweepJob;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.function.LongSupplier;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The yardsticks that need no launcher. */
final class Baselines {
  private static final long WARM_UP_NANOS = 300_000_000;
  private static final long MEASURED_NANOS = 1_000_000_000;
  private static final int CALLS_PER_READING = 32;

  private Baselines() {}

  /** The scores of {@link KernelBenchmark}, by method, from one fork of each. */
  static Map<String, Double> jmhNanos() {
    Options options =
        new OptionsBuilder()
            .include(KernelBenchmark.class.getName())
            .forks(1)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    try {
      return new Runner(options)
          .run().stream()
              .map(RunResult::getPrimaryResult)
              .collect(toMap(result -> result.getLabel(), result -> result.getScore()));
    } catch (RunnerException e) {
      throw new IllegalStateException("JMH failed: " + e.getMessage(), e);
    }
  }

  static double floorNanos() {
    return nanosEach(new Floor()::grow);
  }

  static double twinNanos(Workload workload) {
    return nanosEach(twinRealisations(workload));
  }

  /** Each call runs one more realisation, and returns its divisions and deaths. */
  static LongSupplier twinRealisations(Workload workload) {
    SweepJob job = workload.job(1);
    Twin twin = new Twin(job.points().get(0), job.recording(), Twin.Bias.NONE, job.seed());
    return () -> {
      long before = twin.happened();
      twin.run((index, cells, time) -> {});
      return twin.happened() - before;
    };
  }

  static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private static double nanosEach(LongSupplier steps) {
    nanosEach(steps, WARM_UP_NANOS);
    return nanosEach(steps, MEASURED_NANOS);
  }

  private static double nanosEach(LongSupplier steps, long nanos) {
    long start = cpuNanos();
    long done = 0;
    long spent = 0;
    while (spent < nanos) {
      // The clock is a system call, which must not count.
      for (int call = 0; call < CALLS_PER_READING; call++) {
        done += steps.getAsLong();
      }
      spent = cpuNanos() - start;
    }
    return (double) spent / done;
  }
}
