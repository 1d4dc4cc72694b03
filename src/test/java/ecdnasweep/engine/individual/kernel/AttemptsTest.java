package ecdnasweep.engine.individual.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.Limits;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AttemptsTest {
  private static final long VALUES = 1L << 31;

  private final Attempts attempts = new Attempts(Attempts.SPARE);

  @Property(tries = 3000, seed = "1")
  void everySlotHasTheSameNumberOfRandomValues(
      @ForAll @IntRange(min = 1, max = Limits.INDIVIDUAL_CELLS + 1) int slots,
      @ForAll @IntRange(max = Limits.INDIVIDUAL_CELLS) int any) {
    long each = (long) (Attempts.chanceOfSlot(slots) * VALUES);

    for (int slot : new int[] {0, any % slots, slots - 1}) {
      assertThat(slotOf(slot * each, slots)).isEqualTo(slot);
      assertThat(slotOf((slot + 1) * each - 1, slots)).isEqualTo(slot);
    }
    assertThat(slotOf(VALUES - 1, slots)).isBetween(slots - 1, Attempts.reach(slots) - 1);
  }

  private int slotOf(long value, int slots) {
    attempts.fill(() -> value << 33, 1, slots);
    return Attempts.slot(attempts.numbers, 0);
  }
}
