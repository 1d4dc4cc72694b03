package ecdnasweep.job;

import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Recording;
import java.util.List;

/**
 * What a job file describes: a sweep or a fit. See {@link SweepJob} for the meaning of each part.
 */
public sealed interface Job permits SweepJob, FitJob {
  String name();

  long seed();

  boolean seedDrawn();

  Recording recording();

  List<PointColumn> columns();

  String resolved();

  List<String> notes();
}
