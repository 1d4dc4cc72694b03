package ecdnasweep.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.model.Segregation;
import ecdnasweep.model.SplitLaw;
import ecdnasweep.testing.FalseAlarm;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplersTest {
  private static final int DRAWS = 200_000;

  private final UniformRandomProvider random = Streams.of(7, new byte[0], 0).events();

  @ParameterizedTest
  @CsvSource({
    "1, 0.5",
    "19, 0.5",
    "20, 0.5",
    "40, 0.01",
    "40, 0.97",
    "300, 0.2",
    "1100, 0.5",
    "2740, 0.1",
    "4095, 0.5",
    "4096, 0.5",
    "80000, 0.999",
    "200000, 1e-8",
    "200000, 0.5"
  })
  void binomialsHaveTheirLaw(int trials, double chance) {
    BinomialTable table = new BinomialTable();
    table.setChance(chance);

    assertThat(binomialP(trials, chance, () -> (int) BulkBinomial.sample(random, trials, chance)))
        .isGreaterThan(FalseAlarm.RATE / 2);
    assertThat(binomialP(trials, chance, () -> fromTable(table, trials)))
        .isGreaterThan(FalseAlarm.RATE / 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 11, 40, 255, 1076, 2741, 4095, 4096})
  void theFairTableHasItsLaw(int trials) {
    assertThat(binomialP(trials, 0.5, () -> fromTable(BinomialTable.FAIR, trials)))
        .isGreaterThan(FalseAlarm.RATE);
  }

  @ParameterizedTest
  @CsvSource({"6, 0.5", "40, 0.5", "300, 0.2"})
  void noticesABiasOfOnePercent(int trials, double chance) {
    assertThat(
            binomialP(
                trials, chance, () -> (int) BulkBinomial.sample(random, trials, 1.01 * chance)))
        .isLessThan(FalseAlarm.RATE / 2);
  }

  /** With no sampling error: each bucket is tried, with a fine grid for its further number. */
  @ParameterizedTest
  @CsvSource({"40, 0.5", "40, 0.01", "6, 1e-5", "900, 0.25", "250, 0.99"})
  void aTableRoundsNoProbabilityToItsBuckets(int trials, double chance) {
    BinomialTable table = new BinomialTable();
    table.setChance(chance);
    int steps = 1 << 11;
    double weight = 1.0 / steps / LawTable.BUCKETS;
    double[] mass = new double[trials + 1];
    for (int step = 0; step < steps; step++) {
      long word = (2L * step + 1) << 52;
      for (int bucket = 0; bucket < LawTable.BUCKETS; bucket++) {
        mass[table.sample(trials, bucket, () -> word)] += weight;
      }
    }

    assertThat(mass).containsExactly(binomialLaw(trials, chance), within(weight));
  }

  @ParameterizedTest
  @CsvSource({
    "RANDOM, 0.5, 20",
    "RANDOM, 0.6, 1",
    "RANDOM, 0.7, 300",
    "RANDOM, 0.7, 700",
    "RANDOM, 0.5, 5000",
    "NEVER_ALL, 0.5, 2",
    "NEVER_ALL, 0.997, 400",
    "NEVER_ALL, 0.9995, 400"
  })
  void splitsHaveTheirLaw(Segregation segregation, double split, int copies) {
    SplitLaw law = new SplitLaw(segregation, split);
    SplitLaw.Table exact = law.table(copies);
    for (SplitTable.Share share : List.of(SplitTable.Share.FIRST, SplitTable.Share.LARGER)) {
      SplitTable table = new SplitTable(share);
      table.setLaw(law);
      boolean larger = share == SplitTable.Share.LARGER;
      double[] chances = new double[2 * copies + 1];
      Arrays.setAll(chances, x -> exact.chance(x) * (larger ? 1 + Math.signum(x - copies) : 1));
      long[] counts = new long[chances.length];
      for (int i = 0; i < DRAWS / 4; i++) {
        counts[table.sample(copies, random.nextInt(LawTable.BUCKETS), random)]++;
      }
      assertThat(FalseAlarm.chiSquareP(counts, chances)).isGreaterThan(FalseAlarm.RATE / 2);
    }
    SplitTable quantiles = new SplitTable(SplitTable.Share.QUANTILE);
    quantiles.setLaw(law);
    for (int bucket = 0; bucket < LawTable.BUCKETS; bucket++) {
      double within = random.nextDouble();
      assertThat(quantiles.quantile(copies, bucket, () -> within))
          .isEqualTo(exact.quantile((bucket + within) / LawTable.BUCKETS));
    }
  }

  @Test
  void certainOutcomesAreCertain() {
    BinomialTable table = new BinomialTable();
    for (int certain : new int[] {1, 0, 1}) {
      table.setChance(certain);
      for (int trials = 0; trials < 5000; trials++) {
        assertThat(fromTable(table, trials)).isEqualTo(certain * trials);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 1024})
  void waitsHaveTheGammaLawAndABiasIsNoticed(int arrivals) {
    assertThat(gammaP(arrivals, 1)).isGreaterThan(FalseAlarm.RATE);
    assertThat(gammaP(arrivals, 1.01)).isLessThan(FalseAlarm.RATE);
  }

  private double gammaP(int arrivals, double factor) {
    Waits waits = new Waits(random);
    double[] ends = new double[6];
    Arrays.setAll(ends, i -> arrivals + (i - 1.5) / 2 * Math.sqrt(arrivals));
    double[] chances = new double[ends.length + 1];
    double below = 0;
    for (int i = 0; i < chances.length; i++) {
      chances[i] = (i < ends.length ? Gamma.regularizedGammaP(arrivals, ends[i]) : 1) - below;
      below += chances[i];
    }
    long[] counts = new long[chances.length];
    for (int i = 0; i < 5 * DRAWS; i++) {
      counts[Math.abs(Arrays.binarySearch(ends, factor * waits.until(arrivals)) + 1)]++;
    }
    return FalseAlarm.chiSquareP(counts, chances);
  }

  private int fromTable(BinomialTable table, int trials) {
    return table.sample(trials, random.nextInt(LawTable.BUCKETS), random);
  }

  private static double binomialP(int trials, double chance, IntSupplier sampler) {
    long[] counts = new long[trials + 1];
    for (int i = 0; i < DRAWS; i++) {
      counts[sampler.getAsInt()]++;
    }
    return FalseAlarm.chiSquareP(counts, binomialLaw(trials, chance));
  }

  private static double[] binomialLaw(int trials, double chance) {
    double[] law = new double[trials + 1];
    Arrays.setAll(law, new BinomialDistribution(trials, chance)::probability);
    return law;
  }
}
