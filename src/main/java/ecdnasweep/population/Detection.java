package ecdnasweep.population;

import ecdnasweep.random.Binomial;
import org.apache.commons.rng.UniformRandomProvider;

/** What a microscope makes of sampled cells: it sees each copy with some chance. */
public final class Detection {
  private Detection() {}

  /** Keeps the order of the cells. Its cost follows their number, so it is for samples. */
  public static Population of(Population sample, double chance, UniformRandomProvider random) {
    if (chance == 1) {
      return sample;
    }
    CellGroups seen = new CellGroups(sample.types());
    int[] detected = new int[sample.types()];
    sample.forEachState(
        (copies, cells) -> {
          for (long cell = 0; cell < cells; cell++) {
            for (int type = 0; type < detected.length; type++) {
              detected[type] = Binomial.sample(random, copies[type], chance);
            }
            seen.add(detected, 1);
          }
        });
    return seen;
  }
}
