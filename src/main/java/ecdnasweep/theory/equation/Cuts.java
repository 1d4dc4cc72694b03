package ecdnasweep.theory.equation;

/** Counts the cells that are cut off in one step. */
final class Cuts {
  private final double allowance;
  private final int mostGained;
  private MomentSums dropped = MomentSums.ZERO;

  /** After any cut, a cell may still gain up to {@code mostGained} copies. */
  Cuts(double allowance, int mostGained) {
    this.mostGained = mostGained;
    this.allowance = Math.max(Double.MIN_NORMAL, allowance);
  }

  /** The cells that one cut may drop. */
  double allowance() {
    return allowance;
  }

  /** Counts cells that would have inherited at most {@code mostInherited} copies each. */
  void drop(double cells, double mostInherited) {
    drop(cells, MomentSums.of(1, mostInherited + mostGained));
  }

  /** Counts so many times these sums. */
  void drop(double weight, MomentSums sums) {
    dropped = dropped.plus(weight, sums);
  }

  MomentSums dropped() {
    return dropped;
  }
}
