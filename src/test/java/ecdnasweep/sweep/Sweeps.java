package ecdnasweep.sweep;

import ecdnasweep.job.JobBasics;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.store.parquet.RowWriter;
import java.util.List;
import java.util.function.Supplier;

/** A sweep of one point on the calling thread, for tests and benchmarks. */
public final class Sweeps {

  private Sweeps() {}

  /** The very values that a job with this point and seed stores. */
  public static PointSummary summarise(
      Point point, Recording recording, long seed, int realisations) {
    return summarise(EngineChoice.AUTO, point, recording, seed, realisations);
  }

  public static PointSummary summarise(
      EngineChoice engine, Point point, Recording recording, long seed, int realisations) {
    return summariser(engine, point, recording, seed, realisations).get();
  }

  /** Each call sums up so many further realisations, with the engine and tables of the last. */
  public static Supplier<PointSummary> summariser(
      EngineChoice engine, Point point, Recording recording, long seed, int realisations) {
    SweepSettings settings =
        new SweepSettings(
            seed,
            realisations,
            List.of(),
            point.types(),
            engine,
            JobBasics.DEFAULT_FOLLOW,
            recording,
            true,
            false,
            null,
            null,
            false,
            new PointColumns(List.of()),
            0);
    OpenPoint open = new OpenPoint(0, point, 0, 0, List.of(), new StoppingRule(settings).before(0));
    PointRows rows = new PointRows(settings, open, table -> RowWriter.NOWHERE);
    Realiser realiser = new Realiser(settings, seconds -> {});
    int[] next = {0};
    return () -> {
      SummaryTree tree = settings.emptyTree();
      int from = next[0];
      next[0] += realisations;
      realiser.run(rows, tree, from, next[0]);
      return tree.finish();
    };
  }
}
