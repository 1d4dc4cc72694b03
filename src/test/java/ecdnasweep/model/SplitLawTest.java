package ecdnasweep.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitLawTest {
  @ParameterizedTest
  @CsvSource({"1, 0.5", "1, 0.7", "3, 0.4", "50, 0.5", "50, 0.999", "4000, 0.52", "4000, 0.9999"})
  void isTheEvenMixtureOfTwoBinomialsWithOrWithoutItsEnds(int copies, double split) {
    BinomialDistribution favoured = new BinomialDistribution(2 * copies, split);
    SplitLaw.Table random = new SplitLaw(Segregation.RANDOM, split).table(copies);
    SplitLaw.Table inner = new SplitLaw(Segregation.NEVER_ALL, split).table(copies);
    double ends = favoured.probability(0) + favoured.probability(2 * copies);
    for (int share = 0; share <= 2 * copies; share++) {
      double chance = (favoured.probability(share) + favoured.probability(2 * copies - share)) / 2;
      assertThat(random.chance(share)).isCloseTo(chance, within(1e-19 + 1e-9 * chance));
      assertThat(inner.chance(share))
          .isCloseTo(
              share % (2 * copies) == 0 ? 0 : chance / (1 - ends), within(1e-19 + 1e-9 * chance));
    }
  }

  @Test
  void atTheExtremes() {
    assertThat(new SplitLaw(Segregation.RANDOM, 0).table(2).chances())
        .containsExactly(0.5, 0, 0, 0, 0.5);
    assertThat(new SplitLaw(Segregation.NEVER_ALL, 1).table(2).chances())
        .containsExactly(0.5, 0, 0.5);
    assertThat(new SplitLaw(Segregation.EQUAL, 0.9).table(7).chance(7)).isEqualTo(1);
    assertThat(new SplitLaw(Segregation.NEVER_ALL, 0.5).table(0).chance(0)).isEqualTo(1);
  }

  @Test
  void quantilesRise() {
    SplitLaw.Table table = new SplitLaw(Segregation.RANDOM, 0.5).table(1);
    assertThat(
            new int[] {
              table.quantile(0.24), table.quantile(0.25), table.quantile(0.74), table.quantile(0.75)
            })
        .containsExactly(0, 1, 1, 2);
  }
}
