package ecdnasweep.population;

import ecdnasweep.random.BinomialTable;
import org.apache.commons.rng.UniformRandomProvider;

/** What a microscope makes of sampled cells: it sees each copy with some chance. */
public final class Detection {
  /** Its rows are kept from one sample to the next. */
  private final BinomialTable seenCopies = new BinomialTable();

  /** Keeps the order of the cells. Its cost follows their number, so it is for samples. */
  public Population of(Population sample, double chance, UniformRandomProvider random) {
    if (chance == 1) {
      return sample;
    }
    seenCopies.setChance(chance);
    CellGroups seen = new CellGroups(sample.types());
    int[] detected = new int[sample.types()];
    sample.forEachState(
        (copies, cells) -> {
          for (long cell = 0; cell < cells; cell++) {
            for (int type = 0; type < detected.length; type++) {
              detected[type] =
                  seenCopies.sample(
                      copies[type],
                      random.nextInt() >>> (Integer.SIZE - BinomialTable.BITS),
                      random);
            }
            seen.add(detected, 1);
          }
        });
    return seen;
  }
}
