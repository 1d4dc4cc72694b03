package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.cells.Cells;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * A shortcut to what the plain code of the {@link Kernel} makes of a batch's attempts.
 *
 * <p>Two things keep a loop's variables in registers, and each is worth a third of its speed. It is
 * called through a handle, which the compiler does not inline unless it is constant. And it gets
 * its arrays as arguments, since one that is read from a field takes two registers.
 *
 * <p>The scalar loops for several types read the next slot before they write this attempt's cells,
 * which takes up to 8% off a realisation. A column has room for that after its last attempt.
 *
 * @param lookahead what must go before it in each batch; null if nothing must
 */
record Loop(MethodHandle attempts, @Nullable Passes lookahead) {
  /** Works out so many attempts from their mothers: see {@link Lookahead}. */
  interface Passes {
    void workOut(Batch batch, PhaseLaw law, int attempts);
  }

  /** Of a class whose static method {@code run} has these parameters. */
  static Loop of(MethodHandles.Lookup owner, @Nullable Passes lookahead) {
    Class<?> ints = int[].class;
    return new Loop(
        find(
            owner,
            "run",
            Batch.class,
            PhaseLaw.class,
            ints,
            long[].class,
            ints,
            ints,
            int.class,
            int.class),
        lookahead);
  }

  /** A static method that returns a {@link #result}. */
  static MethodHandle find(MethodHandles.Lookup owner, String name, Class<?>... parameters) {
    try {
      return owner.findStatic(
          owner.lookupClass(), name, MethodType.methodType(long.class, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("there is no loop in " + owner, e);
    }
  }

  /**
   * Carries out attempts. It returns the end; or the index of the first attempt that needs the
   * plain code; or the index after the attempt at which a watched event came to hold.
   */
  int run(Batch batch, PhaseLaw law, int from, int end) {
    Cells cells = batch.cells;
    int[] numbers = batch.attempts.numbers;
    int[] thresholds = law.thresholds.entries;
    try {
      long result =
          (long)
              attempts.invokeExact(
                  batch, law, cells.ints(), cells.longs(), numbers, thresholds, from, end);
      cells.setListed((int) (result >>> Integer.SIZE));
      return (int) result;
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** What a loop returns. */
  static long result(int listed, int attempt) {
    return ((long) listed << Integer.SIZE) | attempt;
  }

  /** A handle is declared to throw anything, though none of ours has a checked exception. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }
}
