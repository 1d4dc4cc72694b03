package ecdnasweep.cost;

import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.measure.Measures;

/** The forecast rows of a point's tables, and their size on disk. */
public record Output(double rows, double bytes) {
  // Bytes, as Parquet packs them: a summary's row, one value, and a count with its share.
  private static final double SUMMARY = 40;
  private static final double VALUE = 4;
  private static final double COUNTED_STATE = 13;
  private static final double TREE_TIP = 25;

  public static Output of(Point point, Recording recording, double realisations) {
    Forecast forecast = Forecast.of(point, recording);
    int types = point.types().count();
    double values = recording.snapshots() * (double) Measures.of(point.types()).all().size();
    Output output =
        new Output(0, 0)
            .plus(values, SUMMARY)
            .plus(recording.realisations() ? realisations * values : 0, VALUE)
            .plus(forecast.jointRows(realisations), COUNTED_STATE)
            .plus(realisations * recording.events().size(), 3 * VALUE);
    for (int snapshot = 0; snapshot < recording.snapshots(); snapshot++) {
      if (recording.distributions().covers(snapshot, recording.snapshots())) {
        CellMix mix = forecast.at(snapshot).mix();
        double cells = realisations * forecast.seen(snapshot);
        for (int type = 0; type < types; type++) {
          output = output.plus(4 * mix.states(1 << type, cells * mix.holding(type)), COUNTED_STATE);
        }
      }
    }
    double listed =
        realisations * Math.min(recording.cells(), forecast.seen(recording.snapshots() - 1));
    return output.plus(listed, VALUE + types + (recording.trees() ? TREE_TIP : 0));
  }

  /** With so many more rows, each of this size. */
  private Output plus(double more, double bytesEach) {
    return new Output(rows + more, bytes + more * bytesEach);
  }
}
