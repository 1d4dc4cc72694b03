package ecdnasweep.theory.solver;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Point;
import ecdnasweep.theory.equation.Omission;
import java.util.Optional;

/**
 * Finds what ties a cell's fate to the number of the others. Means then have no closed equation.
 */
final class Coverage {
  private Coverage() {}

  /** Why the point is skipped, if it is. */
  static Optional<Omission> obstacle(Point point) {
    Passage passage = point.passage();
    if (passage != null && !(passage.byCalendar() && passage.byShare())) {
      return Optional.of(Omission.PASSAGE);
    }
    if (point.laterPhases().stream().anyMatch(phase -> phase.clock() == Clock.CELLS)) {
      return Optional.of(Omission.PHASE_BY_SIZE);
    }
    if (point.phases().stream().anyMatch(phase -> Double.isFinite(phase.rates().capacity()))) {
      return Optional.of(Omission.CAPACITY);
    }
    return Optional.empty();
  }
}
