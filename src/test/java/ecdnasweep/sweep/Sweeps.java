package ecdnasweep.sweep;

import ecdnasweep.job.JobBasics;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.store.parquet.RowWriter;
import java.util.List;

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
    SummaryTree tree = settings.emptyTree();
    OpenPoint open = new OpenPoint(0, point, 0, 0, List.of(), new StoppingRule(settings).before(0));
    new Realiser(settings, seconds -> {})
        .run(new PointRows(settings, open, table -> RowWriter.NOWHERE), tree, 0, realisations);
    return tree.finish();
  }
}
