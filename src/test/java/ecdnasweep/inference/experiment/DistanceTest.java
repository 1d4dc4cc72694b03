package ecdnasweep.inference.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.Counts;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Start.Group;
import ecdnasweep.model.Types;
import ecdnasweep.population.CellGroups;
import ecdnasweep.random.Streams;
import java.util.Arrays;
import java.util.List;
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
    Distance distance = new Distance(totals(first));
    assertThat(distance.to(totals(second))).isCloseTo(area, within(1e-9));
    assertThat(distance.to(totals(first))).isZero();
  }

  @Test
  void oneColumnIsComparedWithBothTypesTogether() {
    Sample data = totals(5, 9);
    Sample simulated = data.blank();
    simulated.fill(
        CellGroups.of(List.of(new Group(CopyState.of(0, 9), 1), new Group(CopyState.of(2, 3), 1))));
    assertThat(new Distance(data).to(simulated)).isZero();
  }

  @Test
  void twoColumnsSeeHowTheTypesGoTogether() {
    Sample together = sample(new int[] {0, 10}, new int[] {0, 10});
    Sample apart = sample(new int[] {0, 10}, new int[] {10, 0});
    // The marginals agree. Along each diagonal, every cell is 10 / sqrt(2) off.
    assertThat(new Distance(together).to(apart))
        .isCloseTo(2 * 10 / Math.sqrt(2) / 4, within(1e-12));
  }

  private static double shareUpTo(int copies, int[] values) {
    return (double) Arrays.stream(values).filter(value -> value <= copies).count() / values.length;
  }

  @Test
  void theScaleIsTheMeanDistanceBetweenResamples() {
    Random random = new Random(1);
    Sample data = sample(random.ints(400, 0, 30).toArray(), random.ints(400, 0, 300).toArray());
    double[] distances = Distance.ofResamples(data, 1000, Streams.of(1, new byte[0], 0).sampling());
    // The mean has a standard error of 1%, and the formula is exact only for large samples.
    assertThat(new Distance(data).scale())
        .isCloseTo(Arrays.stream(distances).average().orElseThrow(), withinPercentage(5));
  }

  @Test
  void aSampleWithAHundredTimesTheCopiesCountsNoMore() {
    JointDistance joint =
        new JointDistance(
            Jobs.fit(
                """
                stop.time = 1, grid.s_y.uniform = [1, 2]
                fit.data = [{ counts = [[2, 50], [6, 50]] }, { counts = [[200, 50], [600, 50]] }]
                """));
    assertThat(joint.of(List.of(1.0, 0.0))).isCloseTo(joint.of(List.of(0.0, 100.0)), within(1e-9));
  }

  private static Sample totals(int... copies) {
    return sample(1, copies, new int[copies.length]);
  }

  private static Sample sample(int[] yellow, int[] red) {
    return sample(3, yellow, red);
  }

  private static Sample sample(int counted, int[] yellow, int[] red) {
    List<Group> groups =
        IntStream.range(0, yellow.length)
            .mapToObj(i -> new Group(CopyState.of(yellow[i], red[i]), 1))
            .toList();
    return Sample.of(new Counts("test", counted, groups), Types.PAPER);
  }
}
