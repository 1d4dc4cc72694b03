package ecdnasweep.theory;

/** The expected sums over cells from which every statistic follows. */
record ExpectedSums(
    double free, Sums yellow, Sums red, Sums mix, double yellowCopies, double redCopies) {
  static final ExpectedSums ZERO = new ExpectedSums(0, Sums.ZERO, Sums.ZERO, Sums.ZERO, 0, 0);

  ExpectedSums plus(double weight, ExpectedSums other) {
    return new ExpectedSums(
        free + weight * other.free,
        yellow.plus(weight, other.yellow),
        red.plus(weight, other.red),
        mix.plus(weight, other.mix),
        yellowCopies + weight * other.yellowCopies,
        redCopies + weight * other.redCopies);
  }

  ExpectedSums withFree(double cells) {
    return new ExpectedSums(cells, yellow, red, mix, yellowCopies, redCopies);
  }

  Sums positive() {
    return yellow.plus(1, red).plus(1, mix);
  }

  double cells() {
    return free + yellow.cells() + red.cells() + mix.cells();
  }

  Sums sums(TwoTypeSubpopulation subpopulation) {
    return switch (subpopulation) {
      case FREE -> Sums.of(free, 0);
      case YELLOW -> yellow;
      case RED -> red;
      case MIX -> mix;
      case POSITIVE -> positive();
      case ALL -> positive().plus(1, Sums.of(free, 0));
    };
  }
}
