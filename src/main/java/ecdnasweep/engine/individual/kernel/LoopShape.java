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
 * @param death null if no cell dies
 * @param guarded whether daughters may pass the bound of {@link PhaseRates}
 * @param watched the number of events
 */
record LoopShape(
    Lanes lanes,
    RateNode division,
    @Nullable RateNode death,
    boolean guarded,
    boolean capacity,
    InheritanceShape inheritance,
    int watched,
    boolean lineages) {

  private static final Map<LoopShape, AttemptLoop> LOOPS = new ConcurrentHashMap<>();

  AttemptLoop loop() {
    return LOOPS.computeIfAbsent(this, LoopShape::newLoop);
  }

  private AttemptLoop newLoop() {
    try (InputStream code = LoopShape.class.getResourceAsStream("ShapedLoop.class")) {
      Class<?> copy =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(
                  Objects.requireNonNull(code).readAllBytes(), this, true)
              .lookupClass();
      return copy.asSubclass(AttemptLoop.class).getDeclaredConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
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
