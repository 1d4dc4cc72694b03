package ecdnasweep.input.job;

import ecdnasweep.cost.Feasibility;
import ecdnasweep.design.DesignMethod;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.PointList;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Precision;
import ecdnasweep.job.Rank;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Recording;
import java.util.List;

/** Reads a job that is a sweep. */
final class SweepReader {
  private static final int DEFAULT_REALISATIONS = 1000;
  private static final int DEFAULT_MOST_REALISATIONS = 1_000_000;
  private static final int CHECKED_DRAWS = 16;

  private SweepReader() {}

  static SweepJob read(TopLevelReader top) {
    Node job = top.job();
    if (job.has("power")) {
      throw job.get("power").fault("plans the experiment of a fit. Add a fit block, or remove it.");
    }
    GridReader grid = new GridReader(top, job.find("grid"), false);
    top.resolve("grid", grid.resolved());
    int realisations =
        job.whole(
            "realisations",
            1,
            Limits.REALISATIONS,
            job.has("precision") ? DEFAULT_MOST_REALISATIONS : DEFAULT_REALISATIONS);
    top.resolve("realisations", realisations);
    if (realisations == 1
        && grid.blocks().stream()
            .map(GridBlock::rows)
            .anyMatch(rows -> rows != null && rows.method() == DesignMethod.SENSITIVITY)) {
      throw job.get("realisations")
          .fault("must be at least 2 with method = sensitivity, to tell noise from effects.");
    }
    Recording recording = RecordingReader.read(top, grid);
    List<Precision> precision = PrecisionReader.read(top, recording);
    Feasibility feasibility =
        new Feasibility(
            top.stop(),
            recording,
            top.engine(),
            top.follow(),
            grid.columns(),
            realisations,
            top.notes());
    PointList points =
        new PointList(grid.blocks(), top.wasAccepted() ? point -> {} : feasibility::check);
    if (points.posterior() != null && !top.wasAccepted()) {
      // The points are those of the first draw. A few more show a bad formula or a limit at once.
      for (int draw = 1; draw < Math.min(realisations, CHECKED_DRAWS); draw++) {
        feasibility.check(points.get(draw % points.size(), draw));
      }
    }
    Rank rank = RankReader.read(top, recording);
    return new SweepJob(
        top.basics(grid.columns()),
        realisations,
        recording,
        points,
        precision,
        RecordingReader.intervals(top),
        rank);
  }
}
