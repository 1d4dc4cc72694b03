package ecdnasweep.theory.equation;

import ecdnasweep.model.Subpopulation;

/**
 * The expected positive cells by their number of copies.
 *
 * @param cells for 0, 1, 2, ... copies in turn: the cells of each type alone, and then mix cells
 */
@SuppressWarnings("ArrayRecordComponent")
public record Histograms(int types, double[] cells) {

  /** Of no cells yet. */
  Histograms(int types, int mostCopies) {
    this(types, new double[(types + 1) * (mostCopies + 1)]);
  }

  /** Free cells are left out. */
  void add(int cellClass, int copies, double count) {
    if (cellClass != 0) {
      cells[(types + 1) * copies + Subpopulation.partOf(cellClass, types) - 1] += count;
    }
  }

  /** By their copies, the cells of one of {@link Subpopulation#main}. */
  public double[] of(Subpopulation subpopulation) {
    double[] histogram = new double[cells.length / (types + 1)];
    for (int part = 0; part <= types; part++) {
      // Class 3, of the first two types, stands for all mix cells.
      boolean within = subpopulation.contains(part < types ? 1 << part : 3);
      for (int copies = 1; within && copies < histogram.length; copies++) {
        histogram[copies] += cells[(types + 1) * copies + part];
      }
    }
    return histogram;
  }
}
