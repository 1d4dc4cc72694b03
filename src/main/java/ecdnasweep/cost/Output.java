package ecdnasweep.cost;

import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.measure.Measures;
import java.util.List;

/** The forecast rows of a sweep's tables, and their size on disk. */
public record Output(double rows, double bytes) {
  // Bytes, as Parquet packs them: a summary's row, one value, and a count with its share.
  private static final double SUMMARY = 40;
  private static final double VALUE = 4;
  private static final double COUNTED_STATE = 13;
  private static final double TREE_TIP = 25;

  /** The output of a larger sweep is forecast from so many of its points. */
  private static final int SAMPLED_POINTS = 200;

  public static Output of(List<Point> points, Recording recording, double realisations) {
    int sampled = Math.min(points.size(), SAMPLED_POINTS);
    Output sum = new Output(0, 0);
    for (int i = 0; i < sampled; i++) {
      sum = sum.plus(points.get(i * points.size() / sampled), recording, realisations);
    }
    return new Output(sum.rows * points.size() / sampled, sum.bytes * points.size() / sampled);
  }

  private Output plus(Point point, Recording recording, double realisations) {
    Forecast forecast = Forecast.of(point, recording);
    int types = point.types().count();
    double values = recording.snapshots() * (double) Measures.of(point.types()).all().size();
    double distributions = 0;
    for (int snapshot = 0; snapshot < recording.snapshots(); snapshot++) {
      if (recording.distributions().covers(snapshot, recording.snapshots())) {
        CellMix mix = forecast.at(snapshot).mix();
        double cells = realisations * forecast.seen(snapshot);
        for (int type = 0; type < types; type++) {
          distributions += 4 * mix.states(1 << type, cells * mix.holding(type));
        }
      }
    }
    double listed = Math.min(recording.cells(), forecast.seen(recording.snapshots() - 1));
    return plus(values, SUMMARY)
        .plus(recording.realisations() ? realisations * values : 0, VALUE)
        .plus(distributions + forecast.jointRows(realisations), COUNTED_STATE)
        .plus(realisations * recording.events().size(), 3 * VALUE)
        .plus(realisations * listed, VALUE + types + (recording.trees() ? TREE_TIP : 0));
  }

  /** With so many more rows, each of this size. */
  private Output plus(double more, double bytesEach) {
    return new Output(rows + more, bytes + more * bytesEach);
  }
}
