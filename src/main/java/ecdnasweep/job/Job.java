package ecdnasweep.job;

import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import java.util.List;

/**
 * What a job file describes: a sweep or a fit. See {@link JobBasics} for the meaning of each part.
 */
public sealed interface Job permits SweepJob, FitJob {
  JobBasics basics();

  Recording recording();

  default String name() {
    return basics().name();
  }

  default long seed() {
    return basics().seed();
  }

  default boolean seedDrawn() {
    return basics().seedDrawn();
  }

  default Types types() {
    return basics().types();
  }

  default EngineChoice engine() {
    return basics().engine();
  }

  /** The most cells that the scaled engine follows. A fit may choose its own. */
  default int follow() {
    return basics().follow() > 0 ? basics().follow() : JobBasics.DEFAULT_FOLLOW;
  }

  default String timeUnit() {
    return basics().timeUnit();
  }

  default List<PointColumn> columns() {
    return basics().columns();
  }

  default String resolved() {
    return basics().resolved();
  }

  default List<String> notes() {
    return basics().notes();
  }
}
