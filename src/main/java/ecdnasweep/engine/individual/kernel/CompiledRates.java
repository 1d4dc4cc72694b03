package ecdnasweep.engine.individual.kernel;

/** A cell's rates as a loop needs them. The entries are those of the phase's {@link Thresholds}. */
interface CompiledRates {
  /** As an entry of {@link Thresholds}, with this factor on division. */
  int limits(Batch batch, PhaseLaw phase, int[] entries, long code, double room);

  /** Whether the rates of two daughters are known, and within the bound. */
  boolean cover(PhaseLaw phase, int[] entries, long first, long second);

  /** The {@link #limits} of so many codes. */
  void findLimits(Batch batch, PhaseLaw phase, int[] codes, int[] found, int count);
}
