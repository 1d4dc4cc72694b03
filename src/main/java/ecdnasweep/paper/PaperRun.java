package ecdnasweep.paper;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.report.data.Details;
import ecdnasweep.report.data.PointResults;
import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.data.Trajectory;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One point of one of the paper's jobs, with its results. {@code p} is p_y. */
record PaperRun(
    PaperJob job,
    double p,
    double sY,
    double sR,
    int y0,
    int r0,
    Snapshots snapshots,
    PointResults results) {
  static final List<Subpopulation> POSITIVE_CLASSES =
      List.of(Subpopulation.YELLOW, Subpopulation.RED, Subpopulation.MIX);

  /** By founder, then equal fitness before unequal, then by fitness and switching. */
  private static final Comparator<PaperRun> PANEL_ORDER =
      Comparator.comparingInt(PaperRun::y0)
          .thenComparingInt(PaperRun::r0)
          .thenComparing(run -> !run.hasEqualFitness())
          .thenComparingDouble(PaperRun::sY)
          .thenComparingDouble(PaperRun::p);

  static List<PaperRun> read(ResultsFolder folder, PaperJob job, Snapshots snapshots) {
    List<Integer> all = IntStream.range(0, snapshots.job().points().size()).boxed().toList();
    Map<Integer, PointResults> results = new Details(folder, snapshots, all, List.of(), 0).read();
    List<PaperRun> runs = new ArrayList<>();
    folder
        .read(SweepTables.POINTS)
        .forEach(
            row ->
                runs.add(
                    new PaperRun(
                        job,
                        row.getDouble("p_y"),
                        row.getDouble("s_y"),
                        row.getDouble("s_r"),
                        row.getInt("y0"),
                        row.getInt("r0"),
                        snapshots,
                        Objects.requireNonNull(results.get(row.getInt("point"))))));
    runs.sort(PANEL_ORDER);
    return runs;
  }

  static List<PaperRun> ofJobs(List<PaperRun> runs, PaperJob... jobs) {
    return runs.stream().filter(run -> List.of(jobs).contains(run.job)).toList();
  }

  /** Sets of runs that differ only in switching, each in rising order of p. */
  static Collection<List<PaperRun>> acrossSwitching(List<PaperRun> runs) {
    return runs.stream()
        .sorted(PANEL_ORDER)
        .collect(Collectors.groupingBy(PaperRun::setting, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  boolean hasEqualFitness() {
    return sY == sR;
  }

  Trajectory of(Subpopulation cells, Statistic statistic) {
    return results.trajectory(cells, statistic);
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

  String selection() {
    if (!hasEqualFitness()) {
      return "Unequal selection";
    }
    return sY == 1 ? "Neutral" : "Equal selection";
  }

  /** All but the switching. */
  String setting() {
    String yellow = hasEqualFitness() ? "s_y =" : "s_y = " + Numbers.exact(sY) + ",";
    return "%s s_r = %s, founder (%s, %s)".formatted(yellow, Numbers.exact(sR), y0, r0);
  }
}
