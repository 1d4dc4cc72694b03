package ecdnasweep.engine.auto;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.individual.IndividualEngine;
import ecdnasweep.engine.scaled.ScaledEngine;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import java.util.Optional;

/** Makes the engine that a job asks for. */
public final class Engines {
  private Engines() {}

  /**
   * A simulator for the points of one job.
   *
   * @param follow the most cells that the scaled engine follows
   * @param heartbeat runs many times a second while cells grow by state
   */
  public static Simulator simulator(
      EngineChoice choice, long follow, Recording recording, Runnable heartbeat) {
    return new Simulator(engine(choice, follow, recording, heartbeat), recording);
  }

  static Engine engine(EngineChoice choice, long follow, Recording recording, Runnable heartbeat) {
    if (choice == EngineChoice.SCALED) {
      return new ScaledEngine(recording, follow);
    }
    return choice == EngineChoice.INDIVIDUAL || recording.trees()
        ? new IndividualEngine(recording)
        : new AutoEngine(recording, choice, heartbeat);
  }

  /**
   * The key, as the job spells it, that needs a slot for each cell and so keeps to 10^8 cells. It
   * is empty if numbers of cells will do.
   */
  public static Optional<String> individualKey(
      Point point, Recording recording, EngineChoice choice) {
    if (choice == EngineChoice.INDIVIDUAL) {
      return Optional.of("engine = individual");
    }
    if (recording.trees()) {
      return Optional.of("record.trees");
    }
    return point.hasCapacity() ? Optional.of("capacity") : Optional.empty();
  }
}
