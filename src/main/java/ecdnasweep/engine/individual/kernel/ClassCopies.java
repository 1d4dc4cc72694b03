package ecdnasweep.engine.individual.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.Objects;

/**
 * Copies a class of this package for one shape, which is then a constant in the copy. Java's
 * compiler drops what the shape leaves out, and works out every mask and shift beforehand. So one
 * source runs nearly as fast as code written for each model.
 */
final class ClassCopies {
  private ClassCopies() {}

  static Lookup copy(Class<?> original, Object shape) {
    try (InputStream code = original.getResourceAsStream(original.getSimpleName() + ".class")) {
      byte[] bytes = Objects.requireNonNull(code).readAllBytes();
      return MethodHandles.lookup().defineHiddenClassWithClassData(bytes, shape, true);
    } catch (IOException | IllegalAccessException e) {
      throw new LinkageError("cannot copy " + original + " for " + shape, e);
    }
  }

  static <T> T shapeOf(Lookup copy, Class<T> type) {
    try {
      return Objects.requireNonNull(
          MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, type), "only a copy can run");
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read the shape of " + copy, e);
    }
  }
}
