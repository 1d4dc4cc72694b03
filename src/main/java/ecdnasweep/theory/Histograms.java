package ecdnasweep.theory;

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

  static int index(TwoTypeSubpopulation kind, int copies) {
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

  double cells(TwoTypeSubpopulation subpopulation, int copies) {
    return switch (subpopulation) {
      case POSITIVE, ALL ->
          cells(TwoTypeSubpopulation.YELLOW, copies)
              + cells(TwoTypeSubpopulation.RED, copies)
              + cells(TwoTypeSubpopulation.MIX, copies);
      default -> cells[index(subpopulation, copies)];
    };
  }
}
