package ecdnasweep.engine.individual;

import org.apache.commons.rng.UniformRandomProvider;

/** Looks at random cells of a population, each at most once, and leaves the population as it is. */
public final class CellSampler {
  private final int sampleSize;
  private final PackedCells sample = new PackedCells();
  private int[] picks = new int[0];

  /** A size of 0 looks at every cell. */
  public CellSampler(int sampleSize) {
    this.sampleSize = sampleSize;
  }

  public PackedCells look(PackedCells cells, UniformRandomProvider random) {
    if (sampleSize == 0 || sampleSize >= cells.size()) {
      return cells;
    }
    if (picks.length == 0) {
      picks = new int[sampleSize];
    }
    sample.clear();
    int taken = 0;
    for (int i = 0; i < sampleSize; i++) {
      int pick = taken + random.nextInt(cells.size() - i);
      if (pick >= cells.listed()) {
        sample.addPooled(1);
      } else {
        picks[taken] = pick;
        cells.swap(taken, pick);
        sample.add(cells.yellow(taken), cells.red(taken));
        taken++;
      }
    }
    // The order of cells decides later events, so the shuffle is undone.
    for (int i = taken - 1; i >= 0; i--) {
      cells.swap(i, picks[i]);
    }
    return sample;
  }
}
