package ecdnasweep.paper;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.sweep.Sweeps;
import ecdnasweep.testing.FalseAlarm;
import ecdnasweep.theory.Case;
import ecdnasweep.theory.equation.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The paper's Eqs 1 and 2 leave their rates of loss and gain undetermined. Fed with the simulated
 * transitions, and integrated from the founder alone, they must return the simulated counts.
 *
 * <p>In terms of the table, Eq 2 is n_d' = the sum over m of rate(m, d) n_m, less s_d n_d for the
 * mothers that divide. Eq 1 is the same for two classes, with gamma = rate(positive, free).
 */
class LossEquationsTest {
  private static final int BATCHES = 20;
  private static final int REALISATIONS = 1200;
  private static final int STEPS = 20;
  private static final double END = 2;
  private static final int CLASSES = 4;
  private static final int POSITIVE = 4;

  /** By Student's law, for both equations' six counts at both points. */
  private static final double LIMIT =
      new TDistribution(BATCHES - 1).inverseCumulativeProbability(1 - FalseAlarm.RATE / 24);

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5})
  void returnTheSimulatedCounts(double s) {
    Case problem =
        Case.of(
            "start=[1, 1], p_y=0.2, p_r=0.05, s_y=%s, s_r=s_y".formatted(s),
            "stop.time=%s, record { at={ from=0, to=%s, count=%s }, transitions=all, distributions=none }"
                .formatted(END, END, STEPS + 1));
    List<PointSummary> batches =
        IntStream.range(0, BATCHES)
            .mapToObj(
                seed -> Sweeps.summarise(problem.point(), problem.recording(), seed, REALISATIONS))
            .toList();

    assertThat(largestT(batches, s, 1)).isLessThan(LIMIT);
    assertThat(largestT(batches, s, 1.1)).as("with a tenth more loss").isGreaterThan(LIMIT);
  }

  /** Each batch gives one gap for each count, so the batches give its standard error. */
  private static double largestT(List<PointSummary> batches, double s, double bias) {
    List<double[]> gaps = batches.stream().map(batch -> gaps(batch, s, bias)).toList();
    double largest = 0;
    for (int count = 0; count < gaps.get(0).length; count++) {
      double mean = 0;
      double meanSquare = 0;
      for (double[] ofBatch : gaps) {
        mean += ofBatch[count] / BATCHES;
        meanSquare += ofBatch[count] * ofBatch[count] / BATCHES;
      }
      largest =
          Math.max(largest, Math.abs(mean) / Math.sqrt((meanSquare - mean * mean) / (BATCHES - 1)));
    }
    return largest;
  }

  /** The logarithms of the equations' counts over the simulated ones. */
  private static double[] gaps(PointSummary batch, double s, double bias) {
    double[] byEq2 =
        integrate(
            new double[] {0, 0, 0, 1},
            (step, n) -> {
              double[] change = new double[CLASSES];
              for (int mother = 0; mother < CLASSES; mother++) {
                change[mother] -= (mother == 0 ? 1 : s) * n[mother];
                for (int daughter = 0; daughter < CLASSES; daughter++) {
                  change[daughter] += rate(batch, step, mother, daughter) * n[mother];
                }
              }
              return change;
            });
    double[] byEq1 =
        integrate(
            new double[] {0, 1},
            (step, n) -> {
              double gamma = bias * rate(batch, step, POSITIVE, 0);
              return new double[] {n[0] + gamma * n[1], (s - gamma) * n[1]};
            });
    double[] predicted = {byEq2[0], byEq2[1], byEq2[2], byEq2[3], byEq1[1], byEq1[0]};
    List<Subpopulation> counted = new ArrayList<>(Flows.mothers(Types.PAPER));
    counted.add(Subpopulation.FREE);
    return IntStream.range(0, predicted.length)
        .mapToDouble(
            i ->
                Math.log(
                    predicted[i]
                        / batch
                            .estimate(
                                STEPS,
                                Measures.of(Types.PAPER).get(counted.get(i), Statistic.COUNT))
                            .mean()))
        .toArray();
  }

  /** A class that has no cells yet has no rate, and takes its first one. */
  private static double rate(PointSummary batch, int step, int mother, int daughter) {
    double rate = batch.transitions(step).rate(mother, daughter).value();
    return Double.isNaN(rate) ? rate(batch, step + 1, mother, daughter) : rate;
  }

  /**
   * Runge and Kutta's method of order 4. A step spans two snapshots, so that one is at its middle.
   */
  private static double[] integrate(
      double[] start, BiFunction<Integer, double[], double[]> change) {
    double half = END / STEPS;
    double[] n = start;
    for (int step = 0; step < STEPS; step += 2) {
      double[] first = change.apply(step, n);
      double[] second = change.apply(step + 1, Vectors.plus(n, half, first));
      double[] third = change.apply(step + 1, Vectors.plus(n, half, second));
      double[] fourth = change.apply(step + 2, Vectors.plus(n, 2 * half, third));
      n =
          Vectors.plus(
              n,
              half / 3,
              Vectors.plus(Vectors.plus(first, 1, fourth), 2, Vectors.plus(second, 1, third)));
    }
    return n;
  }
}
