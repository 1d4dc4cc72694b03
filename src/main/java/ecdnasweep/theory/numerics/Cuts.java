package ecdnasweep.theory.numerics;

/** Counts the cells that are cut off in one step. */
public final class Cuts {
  private final double allowance;
  private final int mostGained;
  private double cells;
  private double copies;
  private double squares;

  /** After any cut, a cell may still gain up to {@code mostGained} copies. */
  public Cuts(double allowance, int mostGained) {
    this.mostGained = mostGained;
    this.allowance = allowance;
  }

  /** The cells that one cut may drop. */
  public double allowance() {
    return allowance;
  }

  /** Counts cells that would have inherited at most {@code mostInherited} copies each. */
  public void drop(double dropped, double mostInherited) {
    double mostCopies = mostInherited + mostGained;
    cells += dropped;
    copies += dropped * mostCopies;
    squares += dropped * mostCopies * mostCopies;
  }

  public MomentSums dropped() {
    return new MomentSums(cells, copies, squares);
  }
}
