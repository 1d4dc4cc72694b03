package ecdnasweep.engine.auto;

import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.individual.IndividualEngine;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Recording;

/** Makes the engine that a job asks for. */
public final class Engines {
  private Engines() {}

  /** A simulator for the points of one job. */
  public static Simulator simulator(EngineChoice choice, Recording recording) {
    return new Simulator(new IndividualEngine(recording), recording);
  }
}
