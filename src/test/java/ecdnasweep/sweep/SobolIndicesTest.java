package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.design.DesignMethod;
import ecdnasweep.testing.FalseAlarm;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On f = x + 2 x y, with x, y and an idle z uniform from -1 to 1, under noise of known size. */
class SobolIndicesTest {
  private static final int BASES = 512;
  private static final int TRIALS = 200;

  /** The variance is 1/3 from x and 4/9 from the product. */
  private static final double[] FIRST = {3 / 7.0, 0, 0};

  private static final double[] TOTAL = {1, 4 / 7.0, 0};
  private static final double[][] SHARES = DesignMethod.SENSITIVITY.shares(BASES, 3);
  private static final int[] OWN_STREAMS = IntStream.range(0, 5 * BASES).toArray();

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 1})
  void intervalsCoverTheExactIndicesAtAnyNoise(double noise) {
    assertThat(worstMisses(noise, true)).isLessThanOrEqualTo(allowedMisses());
  }

  @Test
  void wouldNotIfTheNoiseWereLeftIn() {
    assertThat(worstMisses(0.3, false)).isGreaterThan(allowedMisses());
  }

  @Test
  void rowsThatShareTheirRandomNumbersDifferByExactlyNothing() {
    double[][] simulated = simulate(1, new Random(1));
    int[] streams = OWN_STREAMS.clone();
    for (int a = 0; a < streams.length; a += 5) {
      simulated[0][a + 4] = simulated[0][a];
      simulated[1][a + 4] = simulated[1][a];
      streams[a + 4] = a;
    }
    SobolIndices.Index total = new SobolIndices(3, simulated[0], simulated[1], streams).total(2);
    assertThat(List.of(total.value(), total.low(), total.high())).allMatch(value -> value == 0);
  }

  @Test
  void areUndefinedWithoutVariationOrWithAMissingMean() {
    double[] constant = new double[OWN_STREAMS.length];
    Arrays.fill(constant, 0.1);
    assertThat(
            new SobolIndices(3, constant, new double[constant.length], OWN_STREAMS)
                .total(0)
                .value())
        .isNaN();
    double[][] simulated = simulate(0, new Random(1));
    simulated[0][4] = Double.NaN;
    assertThat(new SobolIndices(3, simulated[0], simulated[1], OWN_STREAMS).first(0).value())
        .isNaN();
  }

  private static int allowedMisses() {
    return new BinomialDistribution(TRIALS, 0.05)
        .inverseCumulativeProbability(1 - FalseAlarm.RATE / 18);
  }

  /** Of the six indices, how often the worst one's interval misses. */
  private static int worstMisses(double noise, boolean told) {
    Random random = new Random(7);
    int[] misses = new int[6];
    for (int trial = 0; trial < TRIALS; trial++) {
      double[][] simulated = simulate(noise, random);
      SobolIndices indices =
          new SobolIndices(
              3, simulated[0], told ? simulated[1] : new double[OWN_STREAMS.length], OWN_STREAMS);
      for (int i = 0; i < 3; i++) {
        misses[i] += covers(indices.first(i), FIRST[i]) ? 0 : 1;
        misses[3 + i] += covers(indices.total(i), TOTAL[i]) ? 0 : 1;
      }
    }
    return Arrays.stream(misses).max().orElseThrow();
  }

  private static boolean covers(SobolIndices.Index index, double exact) {
    return index.low() <= exact && exact <= index.high();
  }

  /** Each row's mean of two realisations, and its standard error. */
  private static double[][] simulate(double noise, Random random) {
    double[][] simulated = new double[2][OWN_STREAMS.length];
    for (int row = 0; row < OWN_STREAMS.length; row++) {
      double x = 2 * SHARES[0][row] - 1;
      double y = 2 * SHARES[1][row] - 1;
      double one = noise * (1 + x / 2) * random.nextGaussian();
      double other = noise * (1 + x / 2) * random.nextGaussian();
      simulated[0][row] = 5 + x + 2 * x * y + (one + other) / 2;
      simulated[1][row] = Math.abs(one - other) / 2;
    }
    return simulated;
  }
}
