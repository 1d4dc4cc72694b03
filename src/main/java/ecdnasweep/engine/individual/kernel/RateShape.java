package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.engine.individual.kernel.RateNode.Term;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How a phase's rates are built, without their numbers.
 *
 * @param thresholds whether the rates are {@link Thresholds}, whose key then stands for both
 * @param death null if no cell dies
 * @param guarded whether daughters may pass the bound of {@link PhaseRates}
 */
record RateShape(
    Lanes lanes,
    boolean thresholds,
    RateNode division,
    @Nullable RateNode death,
    boolean guarded,
    boolean capacity) {
  private static final Map<RateShape, CompiledRates> COMPILED = new ConcurrentHashMap<>();

  /** Whether they are thresholds that go by class alone, and so are all known. */
  boolean isByClass() {
    return thresholds && !guarded && division instanceof Term key && key.counted() == 0;
  }

  boolean isOfPaper() {
    return isByClass() && death == null;
  }

  /** Whether a formula is worked out for each daughter, which costs more than a branch. */
  boolean hasDearGuard() {
    return guarded && !(division instanceof Term && (death == null || death instanceof Term));
  }

  CompiledRates compiled() {
    return COMPILED.computeIfAbsent(this, RateShape::compile);
  }

  private CompiledRates compile() {
    try {
      Class<?> copy = ClassCopies.copy(ShapedRates.class, this).lookupClass();
      return (CompiledRates) copy.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot compile " + this, e);
    }
  }
}
