package ecdnasweep.engine.auto;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.aggregate.AggregateEngine;
import ecdnasweep.engine.individual.IndividualEngine;
import ecdnasweep.engine.scaled.ScaledEngine;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Recording;

/** Makes the engine that a job asks for. */
public final class Engines {

  private Engines() {}

  /** A simulator for the points of one job, with an exact engine. */
  public static Simulator simulator(EngineChoice choice, Recording recording) {
    return new Simulator(exact(choice, recording, () -> {}), recording);
  }

  /**
   * The same with any engine.
   *
   * @param follow the most cells that the scaled engine follows
   * @param heartbeat runs many times a second while cells grow by state
   */
  public static Simulator simulator(
      EngineChoice choice, long follow, Recording recording, Runnable heartbeat) {
    return choice == EngineChoice.SCALED
        ? new Simulator(new ScaledEngine(recording, follow), recording)
        : new Simulator(exact(choice, recording, heartbeat), recording);
  }

  static Engine exact(EngineChoice choice, Recording recording, Runnable heartbeat) {
    if (choice == EngineChoice.SCALED) {
      throw new IllegalArgumentException("the scaled engine must be told how many cells to follow");
    }
    Engine individual = new IndividualEngine(recording);
    return choice == EngineChoice.INDIVIDUAL || recording.trees()
        ? individual
        : new AutoEngine(individual, new AggregateEngine(heartbeat), recording, choice);
  }
}
