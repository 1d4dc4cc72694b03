package ecdnasweep.theory;

/** Upper bounds on the sums over some cells, of which no more is known. */
record Bound(double free, Sums positive) {
  static final Bound ZERO = new Bound(0, Sums.ZERO);

  static Bound of(ExpectedSums tally) {
    return new Bound(tally.free(), tally.positive());
  }

  Bound plus(double weight, Bound other) {
    return new Bound(free + weight * other.free, positive.plus(weight, other.positive));
  }

  /** The bounds one step later, had these cells done as well as any can. */
  Bound next(UniformisedRates pace) {
    double daughters = pace.daughters(pace.fastestDivision());
    double growth = pace.growth(pace.positiveGrowth());
    double variance = positive.splitVariance(pace.cosegregation());
    // At most one daughter in four is free.
    return new Bound(
        pace.freeGrowth() * free + daughters * positive.cells() / 4,
        new Sums(
            growth * positive.cells(),
            growth * positive.copies(),
            growth * positive.squares() + daughters * variance));
  }

  /** The largest share of a total that these cells may be. */
  double shareOf(Bound whole) {
    return Math.max(
        Sums.share(free, whole.free + whole.positive.cells()), positive.shareOf(whole.positive));
  }

  Sums sums(TwoTypeSubpopulation subpopulation) {
    return switch (subpopulation) {
      case FREE -> Sums.of(free, 0);
      case ALL -> positive.plus(1, Sums.of(free, 0));
      default -> positive;
    };
  }
}
