package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.kernel.RateNode.Term;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The rates of any formula. It runs only as a {@link ClassCopies copy} for one shape. */
final class ShapedRates implements CompiledRates {
  private static final RateShape SHAPE =
      ClassCopies.shapeOf(MethodHandles.lookup(), RateShape.class);
  private static final boolean DEATH = SHAPE.death() != null;
  private static final @Nullable MethodHandle JOINED_DIVISION = joined(SHAPE.division());
  private static final @Nullable MethodHandle JOINED_DEATH = joined(SHAPE.death());
  private static final boolean ZERO_IF_EMPTY = byKind(SHAPE.division()) && byKind(SHAPE.death());

  private static @Nullable MethodHandle joined(@Nullable RateNode node) {
    return node == null || node instanceof Term ? null : RateHandles.of(node);
  }

  private static boolean byKind(@Nullable RateNode node) {
    return node == null || (node instanceof Term term && term.byKind());
  }

  @Override
  public int limits(Batch batch, PhaseLaw phase, int[] entries, long code, double room) {
    if (SHAPE.thresholds()) {
      return entry(entries, code);
    }
    double division = division(phase, code);
    double death = death(phase, code);
    boolean known =
        SHAPE.guarded()
            ? phase.rates.covers(division, death, SHAPE.capacity())
            : !Double.isNaN(DEATH ? division + death : division);
    int limits = Thresholds.of(division * room, death, batch.scale, DEATH);
    return (known ? limits : Thresholds.UNKNOWN) & (ZERO_IF_EMPTY ? -1 : -((int) code & 1));
  }

  @Override
  public boolean cover(PhaseLaw phase, int[] entries, long first, long second) {
    return SHAPE.thresholds()
        ? (entry(entries, first) | entry(entries, second)) >= 0
        : covers(phase, first) && covers(phase, second);
  }

  @Override
  public void findLimits(Batch batch, PhaseLaw phase, int[] codes, int[] found, int count) {
    for (int i = 0; i < count; i++) {
      found[i] = limits(batch, phase, phase.thresholds.entries, codes[i], 1);
    }
  }

  private static int entry(int[] entries, long code) {
    return entries[((Term) SHAPE.division()).index(code) & (entries.length - 1)];
  }

  private static boolean covers(PhaseLaw phase, long code) {
    return phase.rates.covers(division(phase, code), death(phase, code), SHAPE.capacity());
  }

  private static double division(PhaseLaw phase, long code) {
    return rate(SHAPE.division(), JOINED_DIVISION, phase.rates.divisionTable(), code);
  }

  private static double death(PhaseLaw phase, long code) {
    return rate(SHAPE.death(), JOINED_DEATH, phase.rates.deathTable(), code);
  }

  private static double rate(
      @Nullable RateNode node, @Nullable MethodHandle joined, TermTables table, long code) {
    if (joined == null) {
      return node instanceof Term term ? term.lookUp(table.column(0), code) : 0;
    }
    try {
      return (double) joined.invokeExact(table, code);
    } catch (Throwable e) {
      throw Loop.unchecked(e);
    }
  }
}
