package ecdnasweep.app;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.inference.FitWork;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.sweep.SweepPlan;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a job would do.
 *
 * @param outline the job with every default filled in, as a job file
 * @param size its points, realisations or draws, in words
 * @param seconds the estimated CPU time
 * @param remarks further lines for the user
 */
public record JobCheck(
    String outline, String size, List<String> tables, double seconds, List<String> remarks) {
  private static final double DEAR_SECONDS = 10;

  static JobCheck of(Job job) {
    String outline = JobOutline.of(job);
    if (job instanceof FitJob fit) {
      FitWork work = new FitWork(fit);
      return new JobCheck(
          outline,
          work.size(),
          Table.names(work.identity().tables()),
          work.seconds(),
          ModelOutline.of(fit));
    }
    SweepJob sweep = (SweepJob) job;
    double seconds = SweepPlan.seconds(sweep);
    String size =
        Words.count(sweep.points().size(), "point")
            + " x "
            + realisations(sweep)
            + ", each with "
            + Words.count(sweep.recording().snapshots(), "snapshot");
    return new JobCheck(
        outline, size, Table.names(SweepTables.of(sweep)), seconds, remarks(sweep, seconds));
  }

  /** How many a point gets, in words. */
  public static String realisations(SweepJob job) {
    int fewest = SweepPlan.fewestRealisations(job);
    return (fewest < job.realisations() ? fewest + " to " : "")
        + Words.count(job.realisations(), "realisation");
  }

  private static List<String> remarks(SweepJob job, double seconds) {
    List<String> lines = new ArrayList<>();
    if (!job.precision().isEmpty()) {
      lines.add(
          "        That is a guess, since each point stops when it is precise. If none ever is: "
              + Durations.roughly(SweepPlan.seconds(job, job.engine(), job.realisations()))
              + " of CPU time.");
    }
    if (seconds >= DEAR_SECONDS) {
      lines.add("        " + dearest(job));
    }
    lines.addAll(ModelOutline.of(job));
    return lines;
  }

  private static String dearest(SweepJob job) {
    Point dearest = job.points().get(0);
    double most = 0;
    for (Point point : job.points()) {
      double seconds = CpuCost.realisation(point, job.recording(), job.engine());
      if (seconds > most) {
        most = seconds;
        dearest = point;
      }
    }
    return "The dearest realisation takes "
        + Durations.roughly(most)
        + ". "
        + CpuCost.cause(dearest, job.recording(), job.engine());
  }

  /** What the command {@code check} prints. */
  public String describe() {
    int cores = Runtime.getRuntime().availableProcessors();
    List<String> lines =
        new ArrayList<>(
            List.of(
                outline,
                "",
                "Size:   " + size,
                "Tables: " + String.join(", ", tables),
                "Cost:   %s of CPU time; %s on this machine's %s, after Spark's start"
                    .formatted(
                        Durations.roughly(seconds),
                        Durations.roughly(seconds / cores),
                        Words.count(cores, "core"))));
    lines.addAll(remarks);
    return lines.stream().map(line -> line + System.lineSeparator()).collect(Collectors.joining());
  }
}
