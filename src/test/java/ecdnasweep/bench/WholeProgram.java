package ecdnasweep.bench;

import ecdnasweep.sweep.SweepPlan;
import ecdnasweep.testing.Command;
import ecdnasweep.testing.Command.Result;
import ecdnasweep.testing.Command.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times {@code bin/ecdna-sweep} from outside, as a user runs it. */
final class WholeProgram {
  /** A long run is this many short ones. The short one must outlast the compiler's work. */
  static final int LONG_TO_SHORT = 10;

  private static final int TRIAL_REALISATIONS = 10_000;
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

  private final Path home;
  private final BenchFolder scratch;
  private final double seconds;
  private final Map<Workload, Double> costs = new HashMap<>();

  /** A long run simulates for about {@code seconds} of CPU time. */
  WholeProgram(Path home, BenchFolder scratch, double seconds) {
    this.home = home;
    this.scratch = scratch;
    this.seconds = seconds;
  }

  Path home() {
    return home;
  }

  /** Has the launcher make its class archive, which it would else do during a measurement. */
  void prepare() {
    Usage.of(Usage.timed(launcher(), tinyRun()).env("ECDNA_CDS", "now"));
  }

  /** Marginal CPU seconds. */
  double perRealisation(Workload workload) {
    return costs.computeIfAbsent(workload, w -> marginal("run", w::text, realisations(w)).cpu());
  }

  /** Marginal CPU nanoseconds for a division or a death. */
  double perEvent(Workload workload) {
    return 1e9 * perRealisation(workload) / Events.of(workload);
  }

  /** The size of a long run. */
  int realisations(Workload workload) {
    double each = SweepPlan.seconds(workload.job(TRIAL_REALISATIONS)) / TRIAL_REALISATIONS;
    return (int) Math.max(LONG_TO_SHORT, seconds / each);
  }

  /** The cost of one unit, from the job of {@code units} and a short one. */
  Usage marginal(String command, IntFunction<String> job, int units, Object... options) {
    int few = units / LONG_TO_SHORT;
    return Usage.marginal(
        time(arguments(command, job.apply(few)), List.of(options)),
        time(arguments(command, job.apply(units)), List.of(options)),
        units - few);
  }

  Usage time(Object... arguments) {
    return Usage.of(Usage.timed(launcher(), List.of(arguments)));
  }

  List<Object> tinyRun() {
    return arguments("run", "seed = 1, realisations = 1, stop.cells = 10");
  }

  /** A plain Java command for Spark, with the same jars and none of the launcher's tuning. */
  Usage timePlainSparkJob() {
    return Usage.of(
        Usage.timed(
            Path.of(System.getProperty("java.home"), "bin/java"),
            "@" + home.resolve("conf/jvm.options"),
            "-Dlog4j2.configurationFile=" + home.resolve("conf/log4j2.properties").toUri(),
            "-cp",
            home.resolve("target/lib") + "/*:" + home.resolve("target/test-classes"),
            PlainSparkJob.class.getName(),
            scratch.path("")));
  }

  /** The most resident memory of a run, in bytes; NaN where there is no {@code /proc}. */
  double peakMemory(String job) {
    return watch(job).bytes();
  }

  /** What a run had used when it was last seen, some milliseconds before its end. */
  record Peak(double bytes, double cpuSeconds) {}

  Peak watch(String job) {
    double[] peak = {Double.NaN, 0};
    try (Running run = Command.of(launcher(), arguments("run", job)).start()) {
      Path status = Path.of("/proc", Long.toString(run.process().pid()), "status");
      run.awaitThat(
          "it ends",
          () -> {
            peak[0] = peakIn(status, peak[0]);
            run.process()
                .info()
                .totalCpuDuration()
                .ifPresent(cpu -> peak[1] = 1e-9 * cpu.toNanos());
            return !run.process().isAlive();
          });
      Result result = run.await();
      if (result.status() != 0) {
        throw new IllegalStateException(result.err());
      }
    }
    return new Peak(peak[0], peak[1]);
  }

  private static double peakIn(Path status, double otherwise) {
    try {
      Matcher peak = PEAK.matcher(Files.readString(status));
      return peak.find() ? 1024.0 * Long.parseLong(peak.group(1)) : otherwise;
    } catch (IOException ended) {
      return otherwise;
    }
  }

  private List<Object> arguments(String command, String job) {
    return List.of(command, scratch.file(".conf", job), "--out", scratch.path(""));
  }

  private Path launcher() {
    return home.resolve("bin/ecdna-sweep");
  }
}
