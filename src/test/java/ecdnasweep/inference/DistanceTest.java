package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.job.Counts;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Start.Group;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DistanceTest {

  @Property(tries = 100, seed = "1")
  void isTheAreaBetweenTheDistributionFunctions(
      @ForAll @IntRange(min = 1, max = 40) int cells,
      @ForAll @IntRange(min = 1, max = 2000) int bound,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[] first = random.ints(cells, 0, bound).toArray();
    int[] second = random.ints(cells, 0, bound).toArray();
    double area =
        IntStream.range(0, bound)
            .mapToDouble(k -> Math.abs(shareUpTo(k, first) - shareUpTo(k, second)))
            .sum();
    Distance distance = new Distance(sample(first, new int[cells]), false);
    assertThat(distance.to(sample(second, new int[cells]))).isCloseTo(area, within(1e-9));
    assertThat(distance.to(sample(first, new int[cells]))).isZero();
  }

  @Test
  void oneColumnIsComparedWithBothTypesTogether() {
    Distance distance = new Distance(sample(new int[] {5, 9}, new int[2]), false);
    assertThat(distance.to(sample(new int[] {0, 2}, new int[] {9, 3}))).isZero();
  }

  @Test
  void twoColumnsSeeHowTheTypesGoTogether() {
    Sample together = sample(new int[] {0, 10}, new int[] {0, 10});
    Sample apart = sample(new int[] {0, 10}, new int[] {10, 0});
    // The marginals agree. Along each diagonal, every cell is 10 / sqrt(2) off.
    assertThat(new Distance(together, true).to(apart))
        .isCloseTo(2 * 10 / Math.sqrt(2) / 4, within(1e-12));
  }

  private static double shareUpTo(int copies, int[] values) {
    return (double) Arrays.stream(values).filter(value -> value <= copies).count() / values.length;
  }

  private static Sample sample(int[] yellow, int[] red) {
    return Sample.of(
        new Counts(
            "test",
            3,
            IntStream.range(0, yellow.length)
                .mapToObj(i -> new Group(CopyState.of(yellow[i], red[i]), 1))
                .toList()));
  }
}
