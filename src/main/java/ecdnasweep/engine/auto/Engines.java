package ecdnasweep.engine.auto;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.aggregate.AggregateEngine;
import ecdnasweep.engine.individual.IndividualEngine;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Recording;

/** Makes the engine that a job asks for. */
public final class Engines {

  private Engines() {}

  /** A simulator for the points of one job. */
  public static Simulator simulator(EngineChoice choice, Recording recording) {
    return simulator(choice, recording, () -> {});
  }

  /** The same, with a heartbeat that runs many times a second while cells grow by state. */
  public static Simulator simulator(EngineChoice choice, Recording recording, Runnable heartbeat) {
    return new Simulator(engine(choice, recording, heartbeat), recording);
  }

  static Engine engine(EngineChoice choice, Recording recording, Runnable heartbeat) {
    Engine individual = new IndividualEngine(recording);
    return choice == EngineChoice.INDIVIDUAL || recording.trees()
        ? individual
        : new AutoEngine(individual, new AggregateEngine(heartbeat), recording, choice);
  }
}
