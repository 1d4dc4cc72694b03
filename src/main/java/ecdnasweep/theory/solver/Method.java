package ecdnasweep.theory.solver;

/**
 * How a value was found.
 *
 * @param label the name in tables
 */
public record Method(String label) {
  public static final Method EXACT = new Method("exact");

  /**
   * The master equation, where it holds only roughly: at a size under selection, or for samples.
   */
  public static final Method MEAN_FIELD = new Method("mean_field");

  public boolean isExact() {
    return equals(EXACT);
  }
}
