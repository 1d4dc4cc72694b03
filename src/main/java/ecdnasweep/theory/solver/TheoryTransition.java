package ecdnasweep.theory.solver;

/** Goes once nothing names it. */
public final class TheoryTransition {
  private TheoryTransition() {}

  public static String statistic(String daughter) {
    return TheoryValue.RATE_TO + daughter;
  }
}
