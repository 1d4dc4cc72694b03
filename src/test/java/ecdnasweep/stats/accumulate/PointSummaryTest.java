package ecdnasweep.stats.accumulate;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.accumulate.Populations.Cell;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;

class PointSummaryTest {
  private static final Recording RECORDING = Points.inFull(Points.atTimes(1), 0);
  private static final List<Measure> MEASURES = Measures.of(Types.PAPER).recordedBy(RECORDING);

  @Property(tries = 400, seed = "1")
  void aMeasurementFollowsTheDefinitions(@ForAll long seed, @ForAll @IntRange(max = 2) int way) {
    List<Cell> cells = Populations.random(new SplittableRandom(seed));
    Measurement measurement = new Measurement(Types.PAPER);

    new PointSummary(Types.PAPER, RECORDING, false)
        .add(0, Populations.held(cells, way), 1, measurement);

    for (Measure measure : MEASURES) {
      assertClose(measure, measurement.value(measure), Populations.value(cells, measure), cells);
    }
  }

  /** The most copies that have a bin, in more cells than one packed word can sum. */
  @Test
  void aLargePopulationOverflowsNoField() {
    List<Cell> cells = new ArrayList<>(Collections.nCopies(40_000, new Cell(127, 127)));
    cells.add(new Cell(3, 0));
    Measurement measurement = new Measurement(Types.PAPER);

    new PointSummary(Types.PAPER, RECORDING, false)
        .add(0, Populations.held(cells, 1), 1, measurement);

    for (Measure measure : MEASURES) {
      assertClose(measure, measurement.value(measure), Populations.value(cells, measure), cells);
    }
  }

  @Property(tries = 20, seed = "2")
  void estimatesFollowTheDefinitionsInAnyOrder(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 70) int count) {
    List<List<Cell>> realisations = realisations(seed, count);
    List<Cell> pool = realisations.stream().flatMap(List::stream).toList();
    List<List<Cell>> shuffled = new ArrayList<>(realisations);
    Collections.shuffle(shuffled, new Random(seed));

    PointSummary summary = tree(shuffled, 0, count).finish();

    for (Measure measure : MEASURES) {
      double[] values =
          realisations.stream()
              .mapToDouble(cells -> Populations.value(cells, measure))
              .filter(value -> !Double.isNaN(value))
              .toArray();
      double mean = Arrays.stream(values).sum() / values.length;
      double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
      double sd = values.length < 2 ? Double.NaN : Math.sqrt(squares / (values.length - 1));
      Estimate estimate = summary.estimate(0, measure);
      assertThat(estimate.n()).isEqualTo(values.length);
      assertClose(measure, estimate.mean(), mean, pool);
      assertClose(measure, estimate.sd(), sd, pool);
      assertClose(measure, estimate.se(), sd / Math.sqrt(values.length), pool);
      double pooled =
          switch (measure.statistic()) {
            case COUNT -> mean;
            case CORRELATION, SHANNON, REACHED -> Double.NaN;
            default -> Populations.value(pool, measure);
          };
      assertClose(measure, estimate.pooled(), pooled, pool);
    }
  }

  @Property(tries = 20, seed = "3")
  void distributionsCountEveryCellOnce(@ForAll long seed) {
    List<List<Cell>> realisations = realisations(seed, 40);
    List<Cell> pool = realisations.stream().flatMap(List::stream).toList();

    PointSummary summary = tree(realisations, 0, 40).finish();

    Map<Cell, Long> joint = new HashMap<>();
    summary
        .joint(0)
        .forEach(
            (state, cells, frequency) -> {
              joint.put(new Cell(state[0], state[1]), cells);
              assertThat(frequency).isEqualTo((double) cells / pool.size());
            });
    assertThat(joint.equals(pool.stream().collect(groupingBy(cell -> cell, counting())))).isTrue();
    for (Subpopulation subpopulation : Subpopulation.main(Types.PAPER)) {
      List<Cell> group = Populations.within(pool, subpopulation);
      Map<Double, Long> found = new HashMap<>();
      summary
          .distribution(0, subpopulation)
          .forEach(
              (copies, cells, frequency) -> {
                found.put((double) copies[0], cells);
                assertThat(frequency).isEqualTo((double) cells / group.size());
              });
      assertThat(found.equals(group.stream().collect(groupingBy(Cell::copies, counting()))))
          .isTrue();
    }
  }

  @Property(tries = 30, seed = "4")
  void anySplitGivesTheSameBits(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int count) {
    List<List<Cell>> realisations = realisations(seed, count);
    SplittableRandom random = new SplittableRandom(seed);
    SummaryTree joined = new SummaryTree(Types.PAPER, RECORDING, false);
    for (int from = 0, to; from < count; from = to) {
      to = Math.min(count, from + 1 + random.nextInt(90));
      joined.append(tree(realisations, from, to).toBytes(to), to);
    }

    List<Estimate> running = MEASURES.stream().map(measure -> joined.estimate(0, measure)).toList();
    PointSummary split = joined.finish();
    PointSummary whole = tree(realisations, 0, count).finish();

    for (Measure measure : MEASURES) {
      assertThat(split.estimate(0, measure)).isEqualTo(whole.estimate(0, measure));
      assertThat(running.get(MEASURES.indexOf(measure)))
          .isEqualTo(whole.estimate(0, measure).withPooled(Double.NaN, Double.NaN));
    }
  }

  @Test
  void anEmptySummaryIsUndefinedAndMergesAsNothing() {
    PointSummary empty = new PointSummary(Types.PAPER, RECORDING, false);
    PointSummary full = tree(realisations(1, 9), 0, 9).finish();
    PointSummary merged = new PointSummary(Types.PAPER, RECORDING, false);
    merged.merge(full);
    merged.merge(empty);

    double none = Double.NaN;
    for (Measure measure : MEASURES) {
      assertThat(empty.estimate(0, measure))
          .isEqualTo(new Estimate(0, none, none, none, none, none, none, none));
      assertThat(merged.estimate(0, measure)).isEqualTo(full.estimate(0, measure));
    }
  }

  /** The two agree to order 1 / n. */
  @Test
  void pooledErrorsAgreeWithTheJackknife() {
    int count = 300;
    SplittableRandom random = new SplittableRandom(5);
    List<List<Cell>> realisations =
        Stream.generate(
                () ->
                    Stream.generate(() -> new Cell(random.nextInt(6), random.nextInt(5)))
                        .limit(random.nextInt(12))
                        .toList())
            .limit(count)
            .toList();
    List<PointSummary> leftOut = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<List<Cell>> others = new ArrayList<>(realisations);
      others.remove(i);
      leftOut.add(tree(others, 0, count - 1).finish());
    }

    PointSummary summary = tree(realisations, 0, count).finish();

    for (Measure measure : MEASURES) {
      double[] values =
          leftOut.stream().mapToDouble(s -> s.estimate(0, measure).pooled()).toArray();
      double mean = Arrays.stream(values).sum() / count;
      double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
      double jackknife = Math.sqrt(squares * (count - 1) / count);
      assertThat(summary.estimate(0, measure).pooledSe())
          .as(measure.toString())
          .isCloseTo(jackknife, within(Double.isNaN(jackknife) ? 0 : jackknife * 5 / count + 1e-9));
    }
  }

  @Test
  void intervalsAreStudents() {
    Measure count = Measures.of(Types.PAPER).get(Subpopulation.ALL, Statistic.COUNT);
    for (int n : new int[] {2, 10, 64, 65, 200}) {
      Estimate estimate = tree(realisations(3, n), 0, n).finish().estimate(0, count);
      TDistribution student = new TDistribution(n - 1);

      assertThat(
              student.cumulativeProbability((estimate.ciHigh() - estimate.mean()) / estimate.se()))
          .isCloseTo(0.975, within(1e-8));
      assertThat(
              student.cumulativeProbability((estimate.ciLow() - estimate.mean()) / estimate.se()))
          .isCloseTo(0.025, within(1e-8));
    }
  }

  private static List<List<Cell>> realisations(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> Populations.random(random)).limit(count).toList();
  }

  private static SummaryTree tree(List<List<Cell>> realisations, int from, int to) {
    SummaryTree tree = new SummaryTree(Types.PAPER, RECORDING, false);
    Measurement measurement = new Measurement(Types.PAPER);
    for (int i = from; i < to; i++) {
      tree.next(i).add(0, Populations.held(realisations.get(i), i % 3), 1, measurement);
    }
    return tree;
  }

  /** A variance is a difference of squares, and carries their rounding. */
  private static void assertClose(
      Measure measure, double value, double expected, List<Cell> cells) {
    if (Double.isNaN(expected)) {
      assertThat(value).as(measure.toString()).isNaN();
      return;
    }
    double most = cells.stream().mapToDouble(Cell::copies).max().orElse(0);
    double rounding = measure.statistic() == Statistic.VAR_COPIES ? 1e-14 * most * most : 0;
    assertThat(value)
        .as(measure.toString())
        .isCloseTo(expected, within(1e-9 * (1 + Math.abs(expected)) + rounding));
  }
}
