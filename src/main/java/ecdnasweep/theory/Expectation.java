package ecdnasweep.theory;

import java.util.function.Function;

/**
 * The expected cells at one moment.
 *
 * @param loss bounds the cells that the tally lacks
 * @param steps how many steps went into it, each with its rounding
 * @param histograms works them out when they are needed
 */
record Expectation(
    ExpectedSums tally, Bound loss, int steps, Function<Budget, Histograms> histograms) {

  double lostShare() {
    return loss.shareOf(Bound.of(tally));
  }
}
