package ecdnasweep.job;

import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Setting;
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

  default int follow() {
    return basics().follow();
  }

  default String timeUnit() {
    return basics().timeUnit();
  }

  default List<Setting> columns() {
    return basics().columns();
  }

  default String resolved() {
    return basics().resolved();
  }

  /** False for a stored point whose model is no longer there to simulate or to solve. */
  default boolean canRun(Point point) {
    return !basics().firstTypeLeads()
        || Integer.bitCount(point.possibleTypes(point.phases().size() - 1)) < 2
        || point.phases().stream().allMatch(phase -> phase.get(ParameterKind.COSEGREGATION) == 0);
  }

  /** Whether every point can. */
  default boolean canRun() {
    return !basics().firstTypeLeads()
        || (this instanceof SweepJob sweep && sweep.points().stream().allMatch(this::canRun));
  }

  default List<String> notes() {
    return basics().notes();
  }
}
