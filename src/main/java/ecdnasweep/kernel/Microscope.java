package ecdnasweep.kernel;

import ecdnasweep.model.Cells;
import org.apache.commons.rng.UniformRandomProvider;

/** Looks at random cells of a population, each at most once, and leaves the population as it is. */
final class Microscope {
  private final int sampleSize;
  private final Cells sample = new Cells();
  private int[] picks = new int[0];

  /** A size of 0 looks at every cell. */
  Microscope(int sampleSize) {
    this.sampleSize = sampleSize;
  }

  Cells look(Cells cells, UniformRandomProvider random) {
    if (sampleSize == 0 || sampleSize >= cells.size()) {
      return cells;
    }
    if (picks.length == 0) {
      picks = new int[sampleSize];
    }
    sample.clear();
    for (int i = 0; i < sampleSize; i++) {
      picks[i] = i + random.nextInt(cells.size() - i);
      cells.swap(i, picks[i]);
      sample.add(cells.yellow(i), cells.red(i));
    }
    // The order of cells decides later events, so the shuffle is undone.
    for (int i = sampleSize - 1; i >= 0; i--) {
      cells.swap(i, picks[i]);
    }
    return sample;
  }
}
