package ecdnasweep.engine.individual.kernel;

/** A shortcut to what the plain code of the {@link Kernel} makes of a batch's attempts. */
interface AttemptLoop {
  /**
   * Carries out attempts. It returns the end; or the index of the first attempt that needs the
   * plain code; or the index after the attempt at which a watched event came to hold.
   */
  int run(Batch batch, PhaseRates rates, Inheritance inheritance, int from, int end);
}
