package ecdnasweep.engine.aggregate;

import java.util.Arrays;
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
  private @Nullable OutcomeLaw[] kept = new OutcomeLaw[0];
  private @Nullable OutcomeLaw latest;
  private int latestTrials;

  OutcomeLaws(IntFunction<OutcomeLaw> maker) {
    this.maker = maker;
  }

  /** Fewer cells than this are faster drawn one by one, without a law. */
  static int fewestToShare(int trials) {
    return trials < KEPT_TRIALS ? 2 : 200;
  }

  OutcomeLaw of(int trials) {
    OutcomeLaw law = trials < kept.length ? kept[trials] : trials == latestTrials ? latest : null;
    return law != null ? law : make(trials);
  }

  private OutcomeLaw make(int trials) {
    OutcomeLaw law = maker.apply(trials);
    if (trials >= KEPT_TRIALS) {
      latest = law;
      latestTrials = trials;
    } else {
      if (trials >= kept.length) {
        kept = Arrays.copyOf(kept, Math.min(KEPT_TRIALS, 2 * trials + 16));
      }
      kept[trials] = law;
    }
    return law;
  }
}
