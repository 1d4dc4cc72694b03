package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.cells.Lanes;
import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * All that decides which code an attempt needs, and none of the numbers.
 *
 * <p>Each shape gets its own copy of {@link ShapedLoop}, in which the shape is a constant. Java's
 * compiler then drops what the shape leaves out, and works out every mask and shift beforehand. So
 * one source runs nearly as fast as a loop written for each model.
 *
 * @param thresholds whether the rates are {@link Thresholds}, whose key then stands for both
 * @param death null if no cell dies
 * @param guarded whether daughters may pass the bound of {@link PhaseRates}
 * @param watched the number of events
 */
record LoopShape(
    Lanes lanes,
    boolean thresholds,
    RateNode division,
    @Nullable RateNode death,
    boolean guarded,
    boolean capacity,
    InheritanceShape inheritance,
    int watched,
    boolean lineages) {

  private static final Map<LoopShape, Loop> LOOPS = new ConcurrentHashMap<>();

  Loop loop() {
    return LOOPS.computeIfAbsent(this, LoopShape::newLoop);
  }

  /** Whether an attempt need know nothing of those before it, but for what its slot holds. */
  private boolean isUnordered() {
    return !capacity && watched == 0 && !lineages;
  }

  boolean looksAhead() {
    return lanes.width() == 2 && isUnordered();
  }

  private Loop newLoop() {
    boolean byClass = thresholds && division instanceof RateNode.Term key && key.counted() == 0;
    boolean ofPaper =
        looksAhead() && inheritance.fair() == 0b11 && byClass && death == null && !guarded;
    if (ofPaper
        && inheritance.changesFirst()
        && inheritance.rounds() == 2
        && inheritance.losing() == 0) {
      return SwitchingLoop.LOOP;
    }
    boolean oneType = lanes.width() == 1 && isUnordered() && inheritance.random() == 1;
    boolean onlySplits = (oneType || ofPaper) && inheritance.rounds() == 1;
    String source = onlySplits ? "SplittingLoop.class" : "ShapedLoop.class";
    try (InputStream code = LoopShape.class.getResourceAsStream(source)) {
      byte[] bytes = Objects.requireNonNull(code).readAllBytes();
      return Loop.of(
          MethodHandles.lookup().defineHiddenClassWithClassData(bytes, this, true),
          looksAhead() && !onlySplits);
    } catch (IOException | IllegalAccessException e) {
      throw new LinkageError("cannot make the loop for " + this, e);
    }
  }

  /** The shape of the copy that has this look-up. */
  static LoopShape of(MethodHandles.Lookup copy) {
    try {
      return Objects.requireNonNull(
          MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, LoopShape.class),
          "only a copy made by LoopShape.loop can run");
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read the shape of " + copy, e);
    }
  }
}
