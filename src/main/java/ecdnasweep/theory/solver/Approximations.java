package ecdnasweep.theory.solver;

import ecdnasweep.model.Point;
import ecdnasweep.theory.equation.MasterEquation;
import java.io.Serializable;
import java.util.List;

/** Further methods, whose values stand beside those of the master equation. */
@FunctionalInterface
public interface Approximations extends Serializable {
  Approximations NONE = (point, solved, snapshots) -> List.of();

  /** Empty where none applies. {@link SnapshotValues#approximation} makes a value. */
  List<TheoryValue> of(Point point, MasterEquation.Solved solved, List<SnapshotValues> snapshots);
}
