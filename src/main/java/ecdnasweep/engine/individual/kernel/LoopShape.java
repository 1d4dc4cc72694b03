package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.cells.Lanes;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * All that decides which code an attempt needs, and none of the numbers. Each shape gets its own
 * {@link ClassCopies copy} of a loop.
 *
 * @param watched the number of events
 */
record LoopShape(RateShape rates, InheritanceShape inheritance, int watched, boolean lineages) {
  private static final Map<LoopShape, Loop> LOOPS = new ConcurrentHashMap<>();

  Lanes lanes() {
    return rates.lanes();
  }

  Loop loop() {
    return LOOPS.computeIfAbsent(this, LoopShape::newLoop);
  }

  /** Whether an attempt need know nothing of those before it, but for what its slot holds. */
  private boolean isUnordered() {
    return !rates.capacity() && watched == 0 && !lineages;
  }

  boolean looksAhead() {
    return lanes().width() == 2 && isUnordered();
  }

  private Loop newLoop() {
    boolean oneType = lanes().width() == 1 && isUnordered() && inheritance.random() == 1;
    if ((oneType && inheritance.rounds() == 1)
        || (looksAhead() && inheritance.onlySplitsFairly(0b11))) {
      return Loop.of(ClassCopies.copy(SplittingLoop.class, this), null);
    }
    boolean onlySwitches = inheritance.fair() == 0b11 && inheritance.rounds() == 2;
    if (looksAhead() && onlySwitches && inheritance.losing() == 0 && rates.isOfPaper()) {
      return SwitchingLoop.LOOP;
    }
    CompiledRates compiled = rates.compiled();
    Loop.Passes passes =
        (batch, law, count) -> batch.lookahead.workOut(compiled, batch, law, count);
    return Loop.of(ClassCopies.copy(ShapedLoop.class, this), looksAhead() ? passes : null);
  }
}
