package ecdnasweep.exec;

import ecdnasweep.model.PointColumn;
import java.util.List;

/** A computation that can be cut into tasks. It stays on the driver. */
public interface Work {

  /** Changes whenever the values would, so that two versions' rows are never mixed. */
  int version();

  List<PointColumn> columns();

  /** A good length for a task when this many run at once. A resume keeps the first choice. */
  double chunkSeconds(int slots);

  /**
   * The same tasks for the same arguments. A stage starts when the one before it has ended, and a
   * task's id is its position over all stages.
   */
  List<List<Task>> stages(long seed, double chunkSeconds);
}
