package ecdnasweep.bench;

import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.job.SweepJob;
import ecdnasweep.random.Streams;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The time of one division, growing to 10^4 cells from one copy with s = 2. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Workload.CELLS - 1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class KernelBenchmark {
  private static final Workload WORKLOAD = Workload.oneType(1, 2);

  private final Floor floor = new Floor();
  private final LongSupplier twin = Baselines.twinRealisations(WORKLOAD);
  private final Streams streams = Streams.of(1, new byte[0], 0);
  private final Simulator simulator;
  private long realisation;

  public KernelBenchmark() {
    SweepJob job = WORKLOAD.job(1);
    simulator = Engines.simulator(job.engine(), job.follow(), job.recording(), () -> {});
    simulator.use(job.points().get(0));
  }

  @Benchmark
  public long floor() {
    return floor.grow();
  }

  @Benchmark
  public void kernel(Blackhole sink) {
    simulator.run(streams.block(realisation++), (index, cells, time) -> sink.consume(cells));
  }

  @Benchmark
  public long twin() {
    return twin.getAsLong();
  }
}
