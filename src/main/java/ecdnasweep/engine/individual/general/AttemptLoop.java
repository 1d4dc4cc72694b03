package ecdnasweep.engine.individual.general;

/** What the copies of {@link GeneralLoop} have in common. */
interface AttemptLoop {
  /**
   * Works out a batch's attempts as if none touched the slot of another, for shapes where that
   * pays. It must precede {@link #run}, which uses an outcome only if its slot still holds the same
   * mother.
   */
  void lookAhead(Batch batch, PhaseLaw law, int attempts);

  /**
   * Carries out attempts. It returns the end; or the index of the first attempt that needs the
   * plain code or longer tables; or the index after the attempt at which a watched event came to
   * hold.
   */
  int run(Batch batch, PhaseLaw law, int from, int end);
}
