package ecdnasweep.sweep;

import ecdnasweep.model.Point;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.measure.Measurement;

/** Takes the results of a sweep. */
public interface SummarySink {

  /** Takes the summary of all realisations of a point. */
  void point(int index, Point point, PointSummary summary);

  /** Takes one snapshot, if realisations are recorded. The measurement must be read at once. */
  void realisation(int index, Point point, int realisation, int snapshot, Measurement measurement);
}
