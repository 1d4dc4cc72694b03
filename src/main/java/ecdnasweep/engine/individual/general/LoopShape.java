package ecdnasweep.engine.individual.general;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * All that decides which code an attempt of the {@link GeneralLoop} needs, and none of the rates.
 *
 * <p>Each shape gets its own copy of that class, in which the shape is a constant. Java's compiler
 * then drops what the shape leaves out, and works out every mask and shift beforehand. So one
 * source runs nearly as fast as a loop written for each model.
 *
 * @param watched the number of events
 * @param careful whether it draws what the tables leave undecided
 */
record LoopShape(
    int types,
    RateTerms.Shape rates,
    Inheritance.Shape inheritance,
    boolean death,
    boolean capacity,
    int watched,
    boolean lineages,
    boolean careful) {

  private static final Map<LoopShape, AttemptLoop> LOOPS = new ConcurrentHashMap<>();

  int width() {
    return inheritance.width();
  }

  /**
   * The random words of an attempt. The first has two buckets beside the slot and the level, and
   * the next have one in each lane of six. A round's buckets lie in one word. A capacity takes the
   * last word whole.
   */
  int words() {
    int rounds = Math.max(0, inheritance.rounds() - roundsInFirstWord());
    return 1 + (rounds + roundsInWord() - 1) / roundsInWord() + (capacity ? 1 : 0);
  }

  int roundsInFirstWord() {
    return 2 / width();
  }

  int roundsInWord() {
    return width() > 3 ? 1 : 2;
  }

  AttemptLoop loop() {
    return LOOPS.computeIfAbsent(this, LoopShape::newLoop);
  }

  private AttemptLoop newLoop() {
    try (InputStream code = LoopShape.class.getResourceAsStream("GeneralLoop.class")) {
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
