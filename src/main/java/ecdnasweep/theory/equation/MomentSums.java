package ecdnasweep.theory.equation;

/** The sums of 1, k and k^2 over some cells, where k is a cell's number of copies. */
public record MomentSums(double cells, double copies, double squares) {
  public static final MomentSums ZERO = new MomentSums(0, 0, 0);

  /** The sums over {@code cells} cells of {@code copies} copies each. */
  public static MomentSums of(double cells, double copies) {
    return new MomentSums(cells, cells * copies, cells * copies * copies);
  }

  public MomentSums plus(double weight, MomentSums other) {
    return new MomentSums(
        cells + weight * other.cells,
        copies + weight * other.copies,
        squares + weight * other.squares);
  }

  /** The sums over the cells that are not in {@code part}, which rounding cannot make negative. */
  public MomentSums without(MomentSums part) {
    return new MomentSums(
        Math.max(0, cells - part.cells),
        Math.max(0, copies - part.copies),
        Math.max(0, squares - part.squares));
  }

  /** Bounds the positive cells among these, since each has a copy. */
  public double mostPositive() {
    return Math.min(cells, copies);
  }

  /** The largest of the three ratios to {@code whole}. */
  public double shareOf(MomentSums whole) {
    return Math.max(
        share(cells, whole.cells),
        Math.max(share(copies, whole.copies), share(squares, whole.squares)));
  }

  public static double share(double part, double whole) {
    return part == 0 ? 0 : part / whole;
  }
}
