package ecdnasweep.inference.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecdnasweep.job.Counts;
import ecdnasweep.job.FitData;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Start.Group;
import ecdnasweep.model.Types;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Detection;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.testing.FalseAlarm;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class CountedCellsTest {
  private final UniformRandomProvider random = Streams.of(1, new byte[0], 0).sampling();

  @Property(tries = 100, seed = "1")
  void theDistanceIsTheAreaBetweenTheDistributionFunctions(
      @ForAll @IntRange(min = 1, max = 40) int cells,
      @ForAll @IntRange(min = 1, max = 2000) int bound,
      @ForAll long seed) {
    Random values = new Random(seed);
    int[] first = values.ints(cells, 0, bound).toArray();
    int[] second = values.ints(cells, 0, bound).toArray();
    double area =
        IntStream.range(0, bound)
            .mapToDouble(k -> Math.abs(shareUpTo(k, first) - shareUpTo(k, second)))
            .sum();
    assertThat(totals(first).distanceTo(totals(second))).isCloseTo(area, within(1e-9));
  }

  private static double shareUpTo(int copies, int[] values) {
    return (double) Arrays.stream(values).filter(value -> value <= copies).count() / values.length;
  }

  @Property(tries = 50, seed = "1")
  void theMomentsAreThoseOfAllPairsAndTriples(
      @ForAll @IntRange(min = 4, max = 25) int cells, @ForAll long seed) {
    int[] copies =
        IntStream.concat(IntStream.of(0, 1, 9), new Random(seed).ints(cells, 1, 12))
            .sorted()
            .toArray();
    double[] roots = Arrays.stream(copies).skip(1).mapToDouble(Math::sqrt).toArray();
    int n = roots.length;
    double second = 0;
    double third = 0;
    for (int high = 0; high < n; high++) {
      for (int middle = 0; middle < high; middle++) {
        second += (roots[high] - roots[middle]) / n / (n - 1);
        for (int low = 0; low < middle; low++) {
          third += (roots[high] - 2 * roots[middle] + roots[low]) * 2 / n / (n - 1) / (n - 2);
        }
      }
    }
    double first = Arrays.stream(roots).sum() / n;
    double[] values = totals(copies).values();
    assertThat(values[1]).isEqualTo(1.0 / copies.length);
    assertThat(Arrays.copyOfRange(values, 3, 6))
        .containsExactly(new double[] {first, second / first, third / second}, within(1e-9));
  }

  @Test
  void twoColumnsSeeHowTheTypesGoTogether() {
    Observation together = of(3, false, new int[] {0, 10}, new int[] {0, 10});
    Observation apart = of(3, false, new int[] {0, 10}, new int[] {10, 0});
    // The marginals agree. Along each diagonal, every cell is 10 / sqrt(2) off.
    assertThat(together.distanceTo(apart)).isCloseTo(2 * 10 / Math.sqrt(2) / 4, within(1e-12));
    int correlation =
        together.features(99).stream()
            .map(Feature::name)
            .toList()
            .indexOf("correlation of yellow and red");
    assertThat(List.of(together.values()[correlation], apart.values()[correlation]))
        .containsExactly(1.0, -1.0);
  }

  @Test
  void aTotalCountsBothTypesAndOneTypeOnlyItself() {
    Flask flask = flask(1, new int[] {0, 9, 1}, new int[] {2, 3, 1});
    assertThat(totals(5, 9).take(flask).values()[0]).isEqualTo(7);
    assertThat(of(1, false, new int[2], new int[2]).take(flask).values()[0]).isEqualTo(1);
  }

  @Test
  void theNoiseIsTheMeanDistanceBetweenResamples() {
    Random values = new Random(1);
    Observation data =
        of(3, false, values.ints(200, 0, 30).toArray(), values.ints(200, 0, 300).toArray());
    double[] none = {};
    double mean =
        IntStream.range(0, 1000)
                .mapToDouble(
                    i -> data.resample(none, random).distanceTo(data.resample(none, random)))
                .sum()
            / 1000;
    // The mean has a standard error of 1%, and the formula is exact only for large samples.
    assertThat(data.noise(none)).isCloseTo(mean, withinPercentage(5));
  }

  @Test
  void aSizeBetweenTwoStoredOnesHasItsOwnNoise() {
    Flask flask = flask(1, new int[] {0, 0, 100}, new int[] {2, 0, 100});
    Observation planned = planned(50, 0, 1, true, Types.PAPER);
    List<Integer> sizes = List.of(100, 30);
    DrawLayout.Slot slot = new DrawLayout.Slot(null, sizes, 0);
    int draws = 4000;
    double squares = 0;
    for (int draw = 0; draw < draws; draw++) {
      float[] stored = new float[planned.width(sizes)];
      planned.record(flask, slot, stored);
      double[][] values = planned.recall(slot, stored, new double[0], random);
      assertThat(values[0][0]).isEqualTo(1);
      squares += (values[1][0] - 1) * (values[1][0] - 1) / draws;
    }
    // Of the mean of 50 among 200 cells. The stored sizes have a third, and 1.9 times, of this.
    double variance = (200.0 - 50) / (200 - 1) / 50;
    assertThat(squares)
        .isCloseTo(variance, within(FalseAlarm.zLimit(1) * variance * Math.sqrt(2.0 / draws)));
  }

  @Test
  void minCopiesAppliesToWhatIsSeen() {
    // One cell in 5 has 4 copies, and the others 2. At least 2 are seen in 11 of 16 and 1 of 4.
    Flask flask = flask(0.5, new int[] {3, 1, 400_000_000}, new int[] {2, 0, 1_600_000_000});
    long[] counts = new long[3];
    flask
        .sample(5000, 5000, 2, -1)
        .forEachState((state, cells) -> counts[Population.total(state) - 2] += cells);
    assertThat(FalseAlarm.chiSquareP(counts, new double[] {22 / 27.0, 4 / 27.0, 1 / 27.0}))
        .isGreaterThan(FalseAlarm.RATE);
    assertThat(
            FalseAlarm.chiSquareP(
                counts, new double[] {0.8 + 0.2 * 6 / 11, 0.2 * 4 / 11, 0.2 / 11}))
        .isLessThan(FalseAlarm.RATE);
  }

  @Test
  void noCellIsLookedAtTwiceAndTypesThatWereNotCountedDoNotQualifyIt() {
    Types types = Types.of(List.of("a", "b", "c"));
    Flask flask =
        flask(1, new int[] {0, 9, 0, 200}, new int[] {1, 0, 1, 1}, new int[] {1, 0, 20, 1});
    assertThat(planned(2, 1, 0b101, false, types).take(flask).values()[0]).isEqualTo(11.5);
    assertThat(planned(3, 1, 0b101, false, types).take(flask)).isNull();
  }

  @Test
  void givesUpWhereNextToNothingIsSeen() {
    CellGroups cells = new CellGroups(2);
    cells.add(new int[] {1, 0}, Limits.CELLS);
    assertThat(planned(10, 1, 1, true, Types.PAPER).take(flask(cells, 1e-9))).isNull();
  }

  @Test
  void simulatedCellsAreBinnedAsTheDataAre() {
    List<Counts.Bin> ranges =
        List.of(
            new Counts.Bin(0, 0, 5),
            new Counts.Bin(0, 6, 50),
            new Counts.Bin(0, 51, Integer.MAX_VALUE));
    List<Group> groups =
        List.of(new Group(CopyState.of(0, 0), 3), new Group(CopyState.of(51, 0), 1));
    Observation data =
        Observation.of(
            new FitData.Cells(4, 0, new Counts("", 1, true, groups, ranges)), Types.PAPER);
    Observation simulated =
        data.take(flask(1, new int[] {5, 0, 1}, new int[] {3, 3, 1}, new int[] {900, 0, 2}));
    assertThat(data.histogram(simulated))
        .containsExactly(
            new Observation.Bin("copies", 0, 5, 0.25),
            new Observation.Bin("copies", 6, 50, 0.25),
            new Observation.Bin("copies", 51, Integer.MAX_VALUE, 0.5));
  }

  /** Each row has a state, and then its cells. */
  private Flask flask(double detection, int[]... rows) {
    CellGroups cells = new CellGroups(rows[0].length - 1);
    for (int[] row : rows) {
      cells.add(Arrays.copyOf(row, row.length - 1), row[row.length - 1]);
    }
    return flask(cells, detection);
  }

  private Flask flask(Population cells, double detection) {
    return new Flask(
        cells, new Measurement(Types.PAPER), new Detection(), detection, new double[0], random);
  }

  private static Observation planned(
      int cells, int minCopies, int counted, boolean total, Types types) {
    return Observation.of(
        new FitData.Cells(cells, minCopies, new Counts("", counted, total, List.of(), List.of())),
        types);
  }

  private static Observation totals(int... copies) {
    return of(1, true, copies, new int[copies.length]);
  }

  private static Observation of(int counted, boolean total, int[] yellow, int[] red) {
    List<Group> groups =
        IntStream.range(0, yellow.length)
            .mapToObj(i -> new Group(CopyState.of(yellow[i], red[i]), 1))
            .toList();
    return Observation.of(
        new FitData.Cells(yellow.length, 0, new Counts("", counted, total, groups, List.of())),
        Types.PAPER);
  }
}
