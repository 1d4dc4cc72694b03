package ecdnasweep.engine.individual;

import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;

/** Counts {@link LaneCells}. */
final class LaneCensus {
  void byTotal(LaneCells cells, Population.TotalVisitor visitor) {
    if (cells.pooled() > 0) {
      visitor.visit(0, 0, cells.pooled());
    }
    for (int slot = 0; slot < cells.listed(); slot++) {
      visitor.visit(cells.classOf(cells.codes()[slot]), cells.total(slot), 1);
    }
  }

  void sum(LaneCells cells, CopySums sums) {
    sums.clear();
    int[] state = new int[cells.lanes().types()];
    sums.add(state, cells.pooled());
    for (int slot = 0; slot < cells.listed(); slot++) {
      cells.unpack(cells.codes()[slot], state);
      sums.add(state, 1);
    }
  }
}
