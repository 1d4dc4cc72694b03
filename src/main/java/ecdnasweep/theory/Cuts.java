package ecdnasweep.theory;

/** Counts the cells that are cut off in one step. */
final class Cuts {
  private final double allowance;
  private double dropped;

  Cuts(double allowance) {
    this.allowance = allowance;
  }

  /** The cells that one cut may drop. */
  double allowance() {
    return allowance;
  }

  void drop(double cells) {
    dropped += cells;
  }

  double dropped() {
    return dropped;
  }
}
