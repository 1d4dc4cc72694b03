package ecdnasweep.inference;

import org.jspecify.annotations.Nullable;

/**
 * What became of the draws, and how near the nearest came.
 *
 * @param tooSmall draws that survived with fewer eligible cells than the data hold
 * @param noiseDistance two samples of the measured population are nearer than this 99 times in 100
 * @param stop what ended the draws: {@code draws}, {@code settled}, {@code memory} or {@link
 *     #EARLY}
 * @param failure why a dataset of a cohort has no other rows
 */
public record Diagnostics(
    int draws,
    int extinct,
    int tooSmall,
    int kept,
    double bestDistance,
    double medianDistance,
    double noiseDistance,
    @Nullable String stop,
    @Nullable String failure) {

  /** The draws were used up while they were still too few for these data. */
  static final String EARLY = "early";

  boolean endedEarly() {
    return EARLY.equals(stop);
  }
}
