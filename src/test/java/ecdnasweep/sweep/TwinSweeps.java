package ecdnasweep.sweep;

import ecdnasweep.engine.Twin;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.measure.Measurement;

/** As {@link Sweeps}, with the {@link Twin} in place of the kernel. */
public final class TwinSweeps {
  private TwinSweeps() {}

  public static PointSummary summarise(
      Point point, Recording recording, long seed, int realisations, Twin.Bias bias) {
    Twin twin = new Twin(point, recording, bias, seed);
    PointSummary summary = new PointSummary(point.types(), recording, false);
    Measurement measurement = new Measurement(point.types());
    for (int i = 0; i < realisations; i++) {
      int[] seen = {0};
      twin.run(
          (snapshot, cells, time) -> {
            summary.add(snapshot, cells, time, measurement);
            seen[0]++;
          });
      for (int snapshot = seen[0]; snapshot < recording.snapshots(); snapshot++) {
        summary.addMissed(snapshot, false, measurement);
      }
    }
    return summary;
  }
}
