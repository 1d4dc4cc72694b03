package ecdnasweep.sweep;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import java.io.Serializable;

/** What all points of a job share. */
record SweepSettings(
    long seed,
    int realisations,
    Types types,
    EngineChoice engine,
    Recording recording,
    boolean recordsPhases,
    PointColumns columns)
    implements Serializable {
  static SweepSettings of(SweepJob job) {
    return new SweepSettings(
        job.seed(),
        job.realisations(),
        job.types(),
        job.engine(),
        job.recording(),
        SweepTables.recordsPhases(job),
        new PointColumns(job.columns()));
  }
}
