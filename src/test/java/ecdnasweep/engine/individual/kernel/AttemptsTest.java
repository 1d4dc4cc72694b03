package ecdnasweep.engine.individual.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.Limits;
import ecdnasweep.random.LawTable;
import ecdnasweep.random.Streams;
import ecdnasweep.testing.FalseAlarm;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttemptsTest {
  private static final long VALUES = 1L << 31;

  @Property(tries = 3000, seed = "1")
  void everySlotHasTheSameNumberOfRandomValues(
      @ForAll @IntRange(min = 1, max = Limits.INDIVIDUAL_CELLS + 1) int slots,
      @ForAll @IntRange(max = Limits.INDIVIDUAL_CELLS) int any) {
    int values = Attempts.valuesOfSlot(slots);
    long each = (long) (Attempts.chanceOfSlot(values) * VALUES);

    for (int slot : new int[] {0, any % slots, slots - 1}) {
      assertThat(slotOf(slot * each, values)).isEqualTo(slot);
      assertThat(slotOf((slot + 1) * each - 1, values)).isEqualTo(slot);
    }
    assertThat(slotOf(VALUES - 1, values)).isBetween(slots - 1, Attempts.reach(values) - 1);
  }

  /** The generator's first word is its first seed. */
  private static int slotOf(long value, int valuesOfSlot) {
    Attempts attempts = new Attempts();
    attempts.fill(() -> value << 33, 1, valuesOfSlot, 2, null);
    return Attempts.slot(attempts.numbers, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void everyPairOfAnAttemptsNumbersAndTheNextOnesIsIndependent(int width) {
    int rounds = 3;
    int each = 2 + rounds * width;
    Attempts attempts = new Attempts();
    UniformRandomProvider random = Streams.of(23, new byte[0], width).events();
    long[][] counts = new long[each * 2 * each][16];
    for (int batch = 0; batch < 20; batch++) {
      attempts.fill(random, Attempts.MOST, 1 << 29, Attempts.columns(width, rounds), null);
      for (int i = 0; i < Attempts.MOST; i += 2) {
        int[] quarters = new int[2 * each];
        for (int at = 0; at < quarters.length; at++) {
          quarters[at] = quarter(attempts.numbers, i + at / each, width, at % each - 2);
          for (int other = 0; other < Math.min(at, each); other++) {
            counts[at * each + other][4 * quarters[at] + quarters[other]]++;
          }
        }
      }
    }

    double[] even = new double[16];
    Arrays.fill(even, 1.0 / 16);
    assertThat(Arrays.stream(counts).filter(pair -> Arrays.stream(pair).sum() > 0))
        .isNotEmpty()
        .allMatch(pair -> FalseAlarm.chiSquareP(pair, even) > FalseAlarm.RATE / counts.length);
  }

  /** The top two bits of the slot, the level, or the bucket of this index. */
  private static int quarter(int[] numbers, int attempt, int width, int bucket) {
    if (bucket < 0) {
      return bucket == -2
          ? Attempts.slot(numbers, attempt)
          : 4 * Attempts.level(numbers, attempt) / Attempts.LEVELS;
    }
    return 4
        * Attempts.bucket(numbers, attempt, width, bucket / width, bucket % width)
        / LawTable.BUCKETS;
  }
}
