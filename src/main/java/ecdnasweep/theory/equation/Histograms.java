package ecdnasweep.theory.equation;

import ecdnasweep.model.Subpopulation;

/** The expected positive cells by their number of copies: those of each type alone, and mix. */
public final class Histograms {
  private final int types;
  private final double[] cells;

  /** Wraps an array of {@link #length} numbers, each at its {@link #index}. */
  Histograms(int types, double[] cells) {
    this.types = types;
    this.cells = cells;
  }

  static int length(int types, int mostCopies) {
    return (types + 1) * (mostCopies + 1);
  }

  /** For a part of {@link Subpopulation#partition} other than the first, the free cells. */
  static int index(int types, int part, int copies) {
    return (types + 1) * copies + part - 1;
  }

  public int mostCopies() {
    return cells.length / (types + 1) - 1;
  }

  /** For one of {@link Subpopulation#main}, and at least one copy. */
  public double cells(Subpopulation subpopulation, int copies) {
    double sum = 0;
    for (int type = 0; type < types; type++) {
      sum += subpopulation.contains(1 << type) ? cells[index(types, type + 1, copies)] : 0;
    }
    boolean mix = (subpopulation.classes() & Subpopulation.MIX.classes()) != 0;
    return sum + (mix ? cells[index(types, types + 1, copies)] : 0);
  }
}
