package ecdnasweep.theory.equation;

import ecdnasweep.theory.numerics.Budget;
import java.util.function.Function;

/**
 * The expected cells at one moment.
 *
 * @param loss bounds the cells that the census lacks
 * @param steps how many steps went into it, each with its rounding
 * @param histograms works out those of the cells as seen, when they are needed
 */
public record Expectation(
    Census census, LossBound loss, int steps, Function<Budget, Histograms> histograms) {

  /** Of the cells as they are. */
  public ExpectedSums sums() {
    return census.actual();
  }

  double lostShare() {
    return loss.shareOf(LossBound.of(sums()));
  }
}
