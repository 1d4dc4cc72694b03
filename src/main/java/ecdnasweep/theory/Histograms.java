package ecdnasweep.theory;

import ecdnasweep.model.Subpopulation;

/** The expected positive cells of each class, by their number of copies. */
final class Histograms {
  private static final int CLASSES = 3;

  private final double[] cells;

  /** Wraps an array of {@link #length} numbers, each at its {@link #index}. */
  Histograms(double[] cells) {
    this.cells = cells;
  }

  static int length(int mostCopies) {
    return CLASSES * (mostCopies + 1);
  }

  static int index(Subpopulation kind, int copies) {
    return switch (kind) {
      case YELLOW -> CLASSES * copies;
      case RED -> CLASSES * copies + 1;
      case MIX -> CLASSES * copies + 2;
      default -> throw new IllegalArgumentException(kind + " is not a class of positive cells");
    };
  }

  int mostCopies() {
    return cells.length / CLASSES - 1;
  }

  double cells(Subpopulation subpopulation, int copies) {
    return switch (subpopulation) {
      case POSITIVE, ALL ->
          cells(Subpopulation.YELLOW, copies)
              + cells(Subpopulation.RED, copies)
              + cells(Subpopulation.MIX, copies);
      default -> cells[index(subpopulation, copies)];
    };
  }
}
