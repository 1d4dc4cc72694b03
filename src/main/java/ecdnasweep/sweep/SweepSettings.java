package ecdnasweep.sweep;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Recording;
import java.io.Serializable;

/** What all points of a job share. */
record SweepSettings(long seed, int realisations, Recording recording, PointColumns columns)
    implements Serializable {
  static SweepSettings of(SweepJob job) {
    return new SweepSettings(
        job.seed(), job.realisations(), job.recording(), new PointColumns(job.columns()));
  }
}
