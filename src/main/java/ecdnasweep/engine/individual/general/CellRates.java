package ecdnasweep.engine.individual.general;

import ecdnasweep.engine.individual.kernel.PhaseTraits;
import ecdnasweep.engine.individual.kernel.RateBounds;
import ecdnasweep.model.Rates;

/** The division and death rates of one phase, with a bound on them. */
final class CellRates {
  private static final int CACHE_BITS = 8;

  private final int[] copies;

  // The model's own formulas are slow, so their latest results are kept.
  private final long[] cachedKeys = new long[1 << CACHE_BITS];
  private final double[] cachedDivision = new double[cachedKeys.length];
  private final double[] cachedDeath = new double[cachedKeys.length];

  private final Rates rates;
  private final PhaseTraits traits;
  private final RateBounds bounds;

  /** The second argument has a bit for each type that cells can hold by the end of the phase. */
  CellRates(Rates rates, PhaseTraits traits, int possibleTypes) {
    this.rates = rates;
    this.traits = traits;
    copies = new int[rates.types()];
    bounds = new RateBounds(rates, possibleTypes);
  }

  /** As {@link Kernel#bound}. */
  double bound(int size) {
    return bounds.events(traits.room(size));
  }

  double division(LaneCells cells, long code) {
    return cachedDivision[lookUp(cells, code)];
  }

  double death(LaneCells cells, long code) {
    return cachedDeath[lookUp(cells, code)];
  }

  private int lookUp(LaneCells cells, long code) {
    long key = traits.hasDose() ? code : Lanes.LIVE | cells.classOf(code);
    int entry = (int) ((key * Lanes.SCATTER) >>> (Long.SIZE - CACHE_BITS));
    // The row of a wide cell is used again, so its code does not tell its copies.
    if (cachedKeys[entry] != key || (key & Lanes.WIDE) != 0) {
      cells.unpack(code, copies);
      cachedKeys[entry] = key;
      cachedDivision[entry] = rates.divisionRate(copies);
      cachedDeath[entry] = rates.deathRate(copies);
    }
    return entry;
  }
}
