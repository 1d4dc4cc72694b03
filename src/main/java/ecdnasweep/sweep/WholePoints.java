package ecdnasweep.sweep;

import ecdnasweep.cost.CpuCost;
import java.util.List;

/** All realisations of some points. */
record WholePoints(int id, double seconds, SweepSettings study, List<GridPoint> points)
    implements Chunk {

  @Override
  public void run(ChunkOutput output) {
    Realiser realiser = new Realiser(study, output.sink(), output::progress);
    for (GridPoint point : points) {
      output
          .sink()
          .point(
              point.index(), point.point(), realiser.run(point, 0, study.realisations()).finish());
      output.progress(CpuCost.rowsOfPoint(study.recording()));
    }
  }
}
