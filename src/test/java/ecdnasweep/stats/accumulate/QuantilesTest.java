package ecdnasweep.stats.accumulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class QuantilesTest {
  @Test
  void fewValuesGiveTheUsualInterpolation() {
    Quantiles quantiles = new Quantiles(256);
    assertThat(quantiles.quantile(0.5)).isNaN();
    DoubleStream.of(40, Double.NaN, 10, 20, 30, 50).forEach(quantiles::add);

    assertThat(quantiles.quantile(0.025)).isEqualTo(11);
    assertThat(quantiles.quantile(0.5)).isEqualTo(30);
    assertThat(quantiles.quantile(1)).isEqualTo(50);
  }

  /** The least capacity in use, against the true ranks of the same values. */
  @Property(tries = 5, seed = "1")
  void manyValuesKeepTheirRanksInLittleRoom(@ForAll long seed) throws IOException {
    double[] values = new SplittableRandom(seed).doubles(100_000).toArray();
    Quantiles quantiles = of(values, 0, values.length);
    Arrays.sort(values);

    DataOutputStream stored = new DataOutputStream(OutputStream.nullOutputStream());
    quantiles.write(stored);
    assertThat(stored.size()).isLessThan(10 * 256 * Double.BYTES);
    for (double share : new double[] {0.025, 0.5, 0.975}) {
      int rank = Math.abs(Arrays.binarySearch(values, quantiles.quantile(share)));
      // The top level shifts a rank by 1/256 at most, and the shifts below it mostly cancel.
      assertThat(rank / 1e5).isCloseTo(share, within(2 / 256.0));
    }
  }

  private static Quantiles of(double[] values, int from, int to) {
    if (to - from <= SummaryTree.LEAF) {
      Quantiles leaf = new Quantiles(256);
      Arrays.stream(values, from, to).forEach(leaf::add);
      return leaf;
    }
    int middle = from + Integer.highestOneBit(to - from - 1);
    Quantiles left = of(values, from, middle);
    left.merge(of(values, middle, to));
    return left;
  }
}
