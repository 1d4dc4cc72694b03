package ecdnasweep.bench;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.job.SweepJob;
import ecdnasweep.sweep.Sweeps;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Times jobs on this thread. They take turns, so a host's drift weighs on all alike. */
final class WarmJvm {
  /** The CPU time for each job, by its forecast. */
  private static final double SECONDS = 0.8;

  private WarmJvm() {}

  /** For a realisation of each, once its engine has its tables, as in a task of a sweep. */
  static double[] seconds(int turns, Workload... workloads) {
    return inTurns(turns, Stream.of(workloads).map(each -> turn(each, turns)).toList());
  }

  private static IntUnaryOperator turn(Workload workload, int turns) {
    SweepJob job = workload.job(1);
    int realisations = realisations(job, turns);
    var next =
        Sweeps.summariser(job.engine(), job.points().get(0), job.recording(), 1, realisations);
    return turn -> {
      var unused = next.get();
      return realisations;
    };
  }

  /** Of one turn. */
  static int realisations(SweepJob job, int turns) {
    return (int) Math.max(1, SECONDS / turns / forecast(job));
  }

  /**
   * For one unit of each work, in its median turn. A work is given the turn's number, and returns
   * its units. Half as many turns go before, for the compiler's sake.
   */
  static double[] inTurns(int turns, List<IntUnaryOperator> works) {
    double[][] seconds = new double[works.size()][turns];
    for (int turn = -turns / 2; turn < turns; turn++) {
      for (int i = 0; i < works.size(); i++) {
        long start = Baselines.cpuNanos();
        int units = works.get(i).applyAsInt(turn);
        seconds[i][Math.max(0, turn)] = 1e-9 * (double) (Baselines.cpuNanos() - start) / units;
      }
    }
    return Stream.of(seconds)
        .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[turns / 2])
        .toArray();
  }

  static double forecast(SweepJob job) {
    return CpuCost.realisation(job.points().get(0), job.recording(), job.engine(), job.follow());
  }
}
