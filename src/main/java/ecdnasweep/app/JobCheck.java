package ecdnasweep.app;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.cost.Feasibility;
import ecdnasweep.cost.Output;
import ecdnasweep.inference.FitWork;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.sweep.SweepPlan;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Numbers;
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

  /** From this CPU time on, an exact job is offered the scaled engine. */
  private static final double HOUR = 3600;

  /** The output of a larger sweep is forecast from so many of its points. */
  private static final int SAMPLED_POINTS = 200;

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
            + Words.count(sweep.recording().snapshots(), "snapshot")
            + output(sweep);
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
              + Durations.roughly(SweepPlan.seconds(job, job.realisations()))
              + " of CPU time.");
    }
    if (seconds >= DEAR_SECONDS) {
      dearest(job, seconds).forEach(line -> lines.add("        " + line));
    }
    lines.addAll(ModelOutline.of(job));
    return lines;
  }

  private static String output(SweepJob job) {
    int points = job.points().size();
    int sampled = Math.min(points, SAMPLED_POINTS);
    int realisations = SweepPlan.fewestRealisations(job);
    double rows = 0;
    double bytes = 0;
    for (int i = 0; i < sampled; i++) {
      Point point = job.points().get(i * points / sampled);
      Output output = Output.of(point, job.recording(), realisations);
      rows += output.rows() * points / sampled;
      bytes += output.bytes() * points / sampled;
    }
    return bytes < 1e6
        ? ""
        : "; about %s rows, and %s MB on disk"
            .formatted(
                Numbers.brief(Numbers.round(rows, 1)),
                Numbers.brief(Numbers.round(bytes / 1e6, 1)));
  }

  private static List<String> dearest(SweepJob job, double total) {
    Point dearest = job.points().get(0);
    double most = 0;
    for (Point point : job.points()) {
      double seconds = CpuCost.realisation(point, job.recording(), job.engine(), job.follow());
      if (seconds > most) {
        most = seconds;
        dearest = point;
      }
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "The dearest realisation takes %s. %s"
            .formatted(
                Durations.roughly(most),
                CpuCost.cause(dearest, job.recording(), job.engine(), job.follow())));
    if (total >= HOUR
        && CpuCost.realisation(dearest, job.recording(), EngineChoice.SCALED, job.follow())
            < most / 3) {
      Feasibility.offerOfScaled(dearest, job.recording()).ifPresent(lines::add);
    }
    return lines;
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
