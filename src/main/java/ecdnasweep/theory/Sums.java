package ecdnasweep.theory;

/** The sums of 1, k and k^2 over some cells, where k is a cell's number of copies. */
record Sums(double cells, double copies, double squares) {
  static final Sums ZERO = new Sums(0, 0, 0);

  /** The sums over {@code cells} cells of {@code copies} copies each. */
  static Sums of(double cells, double copies) {
    return new Sums(cells, cells * copies, cells * copies * copies);
  }

  Sums plus(double weight, Sums other) {
    return new Sums(
        cells + weight * other.cells,
        copies + weight * other.copies,
        squares + weight * other.squares);
  }

  /** The sums over the cells that are not in {@code part}, which rounding cannot make negative. */
  Sums without(Sums part) {
    return new Sums(
        Math.max(0, cells - part.cells),
        Math.max(0, copies - part.copies),
        Math.max(0, squares - part.squares));
  }

  /** The sum of the variances of a daughter's copies, or a bound on it under cosegregation g. */
  double splitVariance(double g) {
    return g == 0 ? copies / 2 : g * g * squares / 2 + 2 * copies;
  }

  /** The largest of the three ratios to {@code whole}. */
  double shareOf(Sums whole) {
    return Math.max(
        share(cells, whole.cells),
        Math.max(share(copies, whole.copies), share(squares, whole.squares)));
  }

  static double share(double part, double whole) {
    return part == 0 ? 0 : part / whole;
  }
}
