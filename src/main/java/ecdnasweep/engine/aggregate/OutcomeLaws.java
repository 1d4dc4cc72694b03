package ecdnasweep.engine.aggregate;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A family of {@link OutcomeLaw}s by the number of copies that they act on, each made when first
 * asked for.
 */
final class OutcomeLaws {
  /** Larger laws are too many and too wide to keep, so only the latest is. */
  static final int KEPT_TRIALS = 4096;

  private final IntFunction<OutcomeLaw> maker;
  private final @Nullable OutcomeLaw[] kept = new OutcomeLaw[KEPT_TRIALS + 1];
  private int latestTrials;

  OutcomeLaws(IntFunction<OutcomeLaw> maker) {
    this.maker = maker;
  }

  /** Fewer cells than this are faster drawn one by one, without a law. */
  static int fewestToShare(int trials) {
    return trials < KEPT_TRIALS ? 2 : 200;
  }

  OutcomeLaw of(int trials) {
    int place = Math.min(trials, KEPT_TRIALS);
    OutcomeLaw law = kept[place];
    if (law == null || (place == KEPT_TRIALS && trials != latestTrials)) {
      law = maker.apply(trials);
      kept[place] = law;
      latestTrials = place == KEPT_TRIALS ? trials : latestTrials;
    }
    return law;
  }
}
