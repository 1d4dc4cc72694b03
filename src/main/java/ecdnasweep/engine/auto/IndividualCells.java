package ecdnasweep.engine.auto;

import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import java.util.Optional;

/** Says which jobs need a slot for each cell, and so keep to {@link Limits#INDIVIDUAL_CELLS}. */
public final class IndividualCells {
  private IndividualCells() {}

  /** The key that needs them, as the job spells it; empty if numbers of cells will do. */
  public static Optional<String> neededBy(Point point, Recording recording, EngineChoice engine) {
    if (engine == EngineChoice.INDIVIDUAL) {
      return Optional.of("engine = individual");
    }
    if (recording.trees()) {
      return Optional.of("record.trees");
    }
    return point.hasCapacity() ? Optional.of("capacity") : Optional.empty();
  }
}
