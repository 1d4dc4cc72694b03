package ecdnasweep.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.testing.FalseAlarm;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The laws are built from the ratios of neighbouring terms, which the samplers use only near the
 * mode.
 */
class BulkSamplersTest {
  private static final int DRAWS = 400_000;
  private static final int BINS = 400;

  private final UniformRandomProvider random = Streams.of(11, new byte[0], 0).events();

  @ParameterizedTest
  @CsvSource({
    "1, 0.3",
    "2, 0.5",
    "19, 0.5",
    "20, 0.5",
    "45, 0.3",
    "40, 0.97",
    "300, 0.2",
    "5000, 0.01",
    "100000, 0.5",
    "3000000000, 0.2",
    "1000000000000, 1e-12",
    "1000000000000, 9e-12",
    "1000000000000, 3e-11",
    "1000000000000, 1e-8",
    "1000000000000, 0.999999",
    "1000000000000, 0.5"
  })
  void binomialsHaveTheirLaw(long trials, double chance) {
    assertThat(binomialP(trials, chance, () -> BulkBinomial.sample(random, trials, chance)))
        .isGreaterThan(FalseAlarm.RATE);
  }

  @ParameterizedTest
  @CsvSource({
    "8, 0.4, 1.01",
    "300, 0.2, 1.01",
    "1000000000000, 5e-12, 1.01",
    "1000000000000, 0.01, 1.000001"
  })
  void aBiasIsNoticed(long trials, double chance, double factor) {
    assertThat(
            binomialP(trials, chance, () -> BulkBinomial.sample(random, trials, factor * chance)))
        .isLessThan(FalseAlarm.RATE);
  }

  @ParameterizedTest
  @CsvSource({"50, 0.3", "1000000000000, 2e-11", "1000000000000, 0.3"})
  void theTestOfAcceptanceKeepsItsDigits(long trials, double chance) {
    long mode = (long) ((trials + 1) * chance);
    long reach = (long) (4 * Math.sqrt(trials * chance * (1 - chance)));
    for (int sign : new int[] {1, -1}) {
      double log = 0;
      for (long step = 0; step < reach; step++) {
        long x = sign > 0 ? mode + step : mode - step - 1;
        log += sign * Math.log((trials - x) * chance / ((x + 1) * (1 - chance)));
      }
      assertThat(BulkBinomial.logMassOverMode(trials, chance, mode, (double) (sign * reach)))
          .isCloseTo(log, within(2e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "5, 3, 6",
    "40, 500, 30",
    "7, 1000000000000, 300000000000",
    "20000000000, 980000000000, 400000000000"
  })
  void hypergeometricsHaveTheirLaw(long marked, long others, long drawn) {
    Hypergeometric sampler = new Hypergeometric();
    double total = (double) marked + others;
    double mean = drawn * (marked / total);
    double sd = Math.sqrt(mean * (others / total) * (total - drawn) / (total - 1));

    double p =
        chiSquareP(
            Math.max(0, drawn - others),
            Math.min(marked, drawn),
            mean,
            sd,
            x -> (double) (marked - x) * (drawn - x) / ((x + 1.0) * (others - drawn + x + 1)),
            () -> sampler.sample(random, marked, others, drawn));

    assertThat(p).isGreaterThan(FalseAlarm.RATE);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 40, 95})
  void takesJustTheWantedNumberFromManyGroups(int wanted) {
    Hypergeometric sampler = new Hypergeometric();
    long[] groups = {0, 30, 1, 0, 0, 12, 50, 7, 0};
    long[] taken = new long[groups.length];
    LongSupplier fromTwoGroups =
        () -> {
          long[] left = groups.clone();
          sampler.take(random, left, taken, groups.length, 100, wanted);
          return Arrays.stream(taken).sum() == wanted && left[6] + taken[6] == 50
              ? taken[1] + taken[7]
              : -1;
        };

    double p =
        chiSquareP(
            Math.max(0, wanted - 63),
            Math.min(37, wanted),
            0.37 * wanted,
            10,
            x -> (37.0 - x) * (wanted - x) / ((x + 1.0) * (63 - wanted + x + 1)),
            fromTwoGroups);

    assertThat(p).isGreaterThan(FalseAlarm.RATE);
  }

  @Test
  void elementaryFunctionsAreGoodToTheirLastDigits() {
    double worst = 0;
    for (int i = 0; i < 100_000; i++) {
      double x = StrictMath.exp(-40 * random.nextDouble() * random.nextDouble());
      worst = Math.max(worst, Math.abs(Elementary.log(3 * x) / StrictMath.log(3 * x) - 1));
      worst = Math.max(worst, Math.abs(Elementary.log1p(-x) / StrictMath.log1p(-x) - 1));
      worst = Math.max(worst, Math.abs(Elementary.log1p(x) / StrictMath.log1p(x) - 1));
      worst = Math.max(worst, Math.abs(Elementary.exp(-20 * x) / StrictMath.exp(-20 * x) - 1));
    }
    assertThat(worst).isLessThan(1e-15);
  }

  private static double binomialP(long trials, double chance, LongSupplier sampler) {
    double sd = Math.sqrt(trials * chance * (1 - chance));
    return chiSquareP(
        0,
        trials,
        trials * chance,
        sd,
        x -> (trials - x) * chance / ((x + 1) * (1 - chance)),
        sampler);
  }

  private static double chiSquareP(
      long least,
      long most,
      double mean,
      double sd,
      LongToDoubleFunction nextOverThis,
      LongSupplier sampler) {
    long low = Math.max(least, (long) (mean - 7 * sd - 15));
    long high = Math.min(most, (long) (mean + 7 * sd + 15));
    long width = (high - low) / BINS + 1;
    double[] chances = new double[(int) ((high - low) / width) + 1];
    double term = 1;
    for (long x = low; x <= high; x++) {
      chances[(int) ((x - low) / width)] += term;
      term *= nextOverThis.applyAsDouble(x);
    }
    double total = Arrays.stream(chances).sum();
    long[] counts = new long[chances.length];
    for (int i = 0; i < DRAWS; i++) {
      long x = sampler.getAsLong();
      if (x < low || x > high) {
        return 0;
      }
      counts[(int) ((x - low) / width)]++;
    }
    return FalseAlarm.chiSquareP(
        counts, Arrays.stream(chances).map(chance -> chance / total).toArray());
  }
}
