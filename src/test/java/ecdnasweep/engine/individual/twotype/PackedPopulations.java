package ecdnasweep.engine.individual.twotype;

import ecdnasweep.population.Population;
import java.util.List;

/** Packs made-up cells as the engine would hold them. */
public final class PackedPopulations {
  private PackedPopulations() {}

  /** Each cell is its yellow and red copies. The hint may be wrong. */
  public static Population of(List<int[]> pairs, boolean mayHoldRed) {
    PackedCells cells = new PackedCells();
    for (int i = 0; i < pairs.size(); i++) {
      cells.add(pairs.get(i)[0], pairs.get(i)[1]);
      if (i == pairs.size() / 2) {
        // So some free cells are pooled, and some listed.
        cells.poolFree();
      }
    }
    PackedPopulation population = new PackedPopulation(cells);
    population.use(2, mayHoldRed);
    return population;
  }
}
