package ecdnasweep.engine.individual.general;

/** What the copies of {@link GeneralLoop} have in common. */
interface AttemptLoop {
  /**
   * Carries out attempts. It returns the end; or the index of the first attempt that needs the
   * plain code or longer tables; or the index after the attempt at which a watched event came to
   * hold.
   */
  int run(Batch batch, PhaseLaw law, int from, int end);
}
