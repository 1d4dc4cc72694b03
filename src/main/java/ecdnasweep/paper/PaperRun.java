package ecdnasweep.paper;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.report.data.Details;
import ecdnasweep.report.data.PointResults;
import ecdnasweep.report.data.Quantity;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.data.Trajectory;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** One point of one of the paper's jobs, with its results. {@code p} is p_y. */
record PaperRun(
    double p, double sY, double sR, int y0, int r0, Snapshots snapshots, PointResults results) {

  /** By founder, then equal fitness before unequal, then by fitness and switching. */
  private static final Comparator<PaperRun> PANEL_ORDER =
      Comparator.comparingInt(PaperRun::y0)
          .thenComparingInt(PaperRun::r0)
          .thenComparing(run -> !run.hasEqualFitness())
          .thenComparingDouble(PaperRun::sY)
          .thenComparingDouble(PaperRun::p);

  static List<PaperRun> read(ResultsFolder folder, SweepJob job) {
    Snapshots snapshots = new Snapshots(job.recording());
    List<Integer> all = IntStream.range(0, job.points().size()).boxed().toList();
    Map<Integer, PointResults> results =
        new Details(folder, snapshots, all, List.of(), 0).read(job.types().names());
    List<PaperRun> runs = new ArrayList<>();
    folder
        .read(SweepTables.POINTS)
        .forEach(
            row ->
                runs.add(
                    new PaperRun(
                        row.getDouble("p_y"),
                        row.getDouble("s_y"),
                        row.getDouble("s_r"),
                        row.getInt("y0"),
                        row.getInt("r0"),
                        snapshots,
                        Objects.requireNonNull(results.get(row.getInt("point"))))));
    return sorted(runs);
  }

  private static List<PaperRun> sorted(List<PaperRun> runs) {
    return runs.stream().sorted(PANEL_ORDER).toList();
  }

  /** Sets of runs that differ only in switching, each in rising order of p. */
  static List<List<PaperRun>> acrossSwitching(List<PaperRun> runs) {
    List<List<PaperRun>> groups = new ArrayList<>();
    String previous = "";
    for (PaperRun run : sorted(runs)) {
      if (!run.setting().equals(previous)) {
        groups.add(new ArrayList<>());
        previous = run.setting();
      }
      groups.get(groups.size() - 1).add(run);
    }
    return groups;
  }

  boolean hasEqualFitness() {
    return sY == sR;
  }

  Trajectory of(Subpopulation cells, Statistic statistic) {
    return results.trajectory(Quantity.of(cells, statistic));
  }

  /** The pooled value at the last size. */
  ValueWithError last(Subpopulation cells, Statistic statistic) {
    return at(snapshots.last(), cells, statistic);
  }

  ValueWithError at(int snapshot, Subpopulation cells, Statistic statistic) {
    Trajectory trajectory = of(cells, statistic);
    return new ValueWithError(trajectory.pooled[snapshot], trajectory.pooledSe[snapshot]);
  }

  String switching() {
    return "p = " + Numbers.exact(p);
  }

  /** All but the switching. */
  String setting() {
    String yellow = hasEqualFitness() ? "s_y =" : "s_y = " + Numbers.exact(sY) + ",";
    return "%s s_r = %s, founder (%s, %s)".formatted(yellow, Numbers.exact(sR), y0, r0);
  }
}
