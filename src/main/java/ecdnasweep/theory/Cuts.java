package ecdnasweep.theory;

/** Counts the cells that are cut off in one step. */
final class Cuts {
  private final double allowance;
  private double cells;
  private double copies;
  private double squares;

  Cuts(double allowance) {
    this.allowance = allowance;
  }

  /** The cells that one cut may drop. */
  double allowance() {
    return allowance;
  }

  /** Counts cells that would have ended the step with at most {@code mostCopies} copies each. */
  void drop(double dropped, double mostCopies) {
    cells += dropped;
    copies += dropped * mostCopies;
    squares += dropped * mostCopies * mostCopies;
  }

  Sums dropped() {
    return new Sums(cells, copies, squares);
  }
}
