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

/** What a job would do: the job with its defaults, its size and cost, and its model in words. */
public final class JobCheck {
  private static final double DEAR_SECONDS = 10;

  /** From this CPU time on, an exact job is offered the scaled engine. */
  private static final double HOUR = 3600;

  private final List<String> lines = new ArrayList<>();

  private JobCheck() {}

  static JobCheck of(Job job) {
    JobCheck check = new JobCheck();
    check.lines.addAll(List.of(JobOutline.of(job), ""));
    if (job instanceof FitJob fit) {
      FitWork work = new FitWork(fit);
      check.addTotals(work.size(), work.identity().tables(), work.seconds());
    } else {
      check.addSweep((SweepJob) job);
    }
    check.lines.addAll(ModelOutline.of(job));
    return check;
  }

  /** What the command {@code check} prints. */
  public String describe() {
    return String.join(System.lineSeparator(), lines) + System.lineSeparator();
  }

  /** How many a point gets, in words. */
  public static String realisations(SweepJob job) {
    int fewest = SweepPlan.fewestRealisations(job);
    return (fewest < job.realisations() ? fewest + " to " : "")
        + Words.count(job.realisations(), "realisation");
  }

  private void addTotals(String size, List<Table> tables, double seconds) {
    int cores = Runtime.getRuntime().availableProcessors();
    lines.add("Size:   " + size);
    lines.add("Tables: " + String.join(", ", Table.names(tables)));
    lines.add(
        "Cost:   %s of CPU time; %s on this machine's %s, after Spark's start"
            .formatted(
                Durations.roughly(seconds),
                Durations.roughly(seconds / cores),
                Words.count(cores, "core")));
  }

  private void addSweep(SweepJob job) {
    String size =
        "%s x %s, each with %s"
            .formatted(
                Words.count(job.points().size(), "point"),
                realisations(job),
                Words.count(job.recording().snapshots(), "snapshot"));
    Output output = Output.of(job.points(), job.recording(), SweepPlan.fewestRealisations(job));
    if (output.bytes() >= 1e6) {
      size +=
          "; about %s rows, and %s MB on disk"
              .formatted(Numbers.roughly(output.rows()), Numbers.roughly(output.bytes() / 1e6));
    }
    double seconds = SweepPlan.seconds(job);
    addTotals(size, SweepTables.of(job), seconds);
    if (!job.precision().isEmpty()) {
      remark(
          "That is a guess, since each point stops when it is precise. If none ever is: %s of CPU time."
              .formatted(Durations.roughly(SweepPlan.seconds(job, job.realisations()))));
    }
    if (seconds >= DEAR_SECONDS) {
      addDearest(job, seconds);
    }
  }

  private void addDearest(SweepJob job, double total) {
    Point dearest = job.points().get(0);
    double most = 0;
    for (Point point : job.points()) {
      double seconds = CpuCost.realisation(point, job.recording(), job.engine(), job.follow());
      if (seconds > most) {
        most = seconds;
        dearest = point;
      }
    }
    String cause = CpuCost.cause(dearest, job.recording(), job.engine(), job.follow());
    remark("The dearest realisation takes " + Durations.roughly(most) + ". " + cause);
    double scaled =
        CpuCost.realisation(dearest, job.recording(), EngineChoice.SCALED, job.follow());
    if (total >= HOUR && scaled < most / 3) {
      Feasibility.offerOfScaled(dearest, job.recording()).ifPresent(this::remark);
    }
  }

  /** Goes on under the cost. */
  private void remark(String sentence) {
    lines.add("        " + sentence);
  }
}
