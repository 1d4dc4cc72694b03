package ecdnasweep.engine.individual.cells;

import ecdnasweep.model.Types;
import ecdnasweep.population.Population;
import java.util.List;

/** Made-up cells, as the engine would hold them. */
public final class HeldCells {
  private HeldCells() {}

  /** Of two types. Unless it is told that they may hold red copies, it looks. */
  public static Population of(List<int[]> pairs, boolean mayHoldRed) {
    boolean red = mayHoldRed || pairs.stream().anyMatch(pair -> pair[1] > 0);
    return new CellPopulation(cells(pairs, 2, red ? 0b11 : 0b01), new EventWatch());
  }

  /** In the fewest lanes that hold them. */
  static Cells of(List<int[]> copies) {
    int held = copies.stream().mapToInt(Types::classOf).reduce(0, (a, b) -> a | b);
    return cells(copies, copies.get(0).length, held);
  }

  private static Cells cells(List<int[]> copies, int types, int held) {
    Cells cells = new Cells(false);
    cells.clear(Lanes.of(held), types);
    for (int i = 0; i < copies.size(); i++) {
      cells.add(copies.get(i), 1);
      if (i == copies.size() / 2) {
        // So some free cells are pooled, and some listed.
        cells.poolFree(0);
      }
    }
    return cells;
  }
}
