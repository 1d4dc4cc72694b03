package ecdnasweep.bench;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.job.SweepJob;
import ecdnasweep.sweep.Sweeps;
import java.lang.management.ManagementFactory;

/** Times jobs on this thread. They take turns, so a host's drift weighs on all alike. */
final class WarmJvm {
  /** The CPU time for each job, by its forecast. */
  private static final double SECONDS = 2;

  private WarmJvm() {}

  /** For a realisation of each. A quarter as many turns go before, for the compiler's sake. */
  static double[] seconds(int turns, Workload... workloads) {
    double[] seconds = new double[workloads.length];
    for (int turn = -turns / 4; turn < turns; turn++) {
      for (int i = 0; i < workloads.length; i++) {
        SweepJob job = workloads[i].job(1);
        int realisations = (int) Math.max(1, SECONDS / turns / forecast(job));
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Sweeps.summarise(job.engine(), job.points().get(0), job.recording(), turn, realisations);
        long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        seconds[i] += turn < 0 ? 0 : 1e-9 * (double) nanos / realisations / turns;
      }
    }
    return seconds;
  }

  static double forecast(SweepJob job) {
    return CpuCost.realisation(job.points().get(0), job.recording(), job.engine(), job.follow());
  }
}
