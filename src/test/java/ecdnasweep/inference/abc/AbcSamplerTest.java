package ecdnasweep.inference.abc;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.testing.FalseAlarm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Holds the sampler to posteriors that are known exactly. A toy simulator gives the distance |x +
 * noise - data| for a standard normal x, which is the score of the first prior.
 */
class AbcSamplerTest {
  private static final double DATA = 1.5;
  private static final double NOISE = 0.15;
  private static final int FITS = 40;

  /** The distance of a draw. */
  private interface Toy {
    double distance(int model, double[] scores, SplittableRandom random);
  }

  private static AbcSampler fit(long seed, List<Integer> parameters, int draws, Toy toy) {
    AbcSampler sampler =
        new AbcSampler(new AbcSampler.Settings(seed, parameters, true, draws, 150));
    SplittableRandom random = new SplittableRandom(seed);
    for (Optional<AbcRound> next = sampler.next(); next.isPresent(); next = sampler.next()) {
      IntFunction<Candidate> candidates = next.get().candidates();
      List<ScoredDraw> scored = new ArrayList<>();
      for (int number = next.get().from(); number < next.get().to(); number++) {
        Candidate candidate = candidates.apply(number);
        double distance = toy.distance(candidate.model(), candidate.scores(), random);
        scored.add(new ScoredDraw(number, candidate.model(), distance, List.of(distance)));
      }
      sampler.absorb(next.get(), scored);
    }
    return sampler;
  }

  private static double gap(double mean, SplittableRandom random) {
    return Math.abs(mean + NOISE * random.nextGaussian() - DATA);
  }

  private static double mean(List<WeightedDraw> draws, ToDoubleFunction<WeightedDraw> value) {
    return draws.stream().mapToDouble(draw -> draw.weight() * value.applyAsDouble(draw)).sum()
        / draws.stream().mapToDouble(WeightedDraw::weight).sum();
  }

  /** By how many standard errors the mean over fits misses the exact value. */
  private static double z(
      List<List<WeightedDraw>> fits, ToDoubleFunction<WeightedDraw> value, double exact) {
    double[] means = fits.stream().mapToDouble(draws -> mean(draws, value)).toArray();
    double mean = Arrays.stream(means).average().orElseThrow();
    double squares = Arrays.stream(means).map(own -> (own - mean) * (own - mean)).sum();
    return Math.abs(mean - exact) / Math.sqrt(squares / (means.length - 1) / means.length);
  }

  private static List<List<WeightedDraw>> fits(List<Integer> parameters, int draws, Toy toy) {
    return LongStream.range(0, FITS)
        .mapToObj(seed -> fit(seed, parameters, draws, toy).posterior())
        .toList();
  }

  private static List<List<WeightedDraw>> unweighted(List<List<WeightedDraw>> fits) {
    return fits.stream()
        .map(all -> all.stream().map(d -> new WeightedDraw(d.draw(), d.candidate(), 1)).toList())
        .toList();
  }

  @Test
  void aRidgeAndAnUnseenParameterHaveTheirExactPosterior() {
    List<List<WeightedDraw>> fits =
        fits(List.of(3), 4000, (model, x, random) -> gap((x[0] + x[1]) / Math.sqrt(2), random));
    // The tolerance is about 0.02, and adds a three-hundredth to the variance of the noise.
    double shrink = 1 / (1 + NOISE * NOISE);
    ToDoubleFunction<WeightedDraw> across =
        d -> (d.candidate().scores()[0] + d.candidate().scores()[1]) / Math.sqrt(2) - DATA * shrink;
    ToDoubleFunction<WeightedDraw> spread = d -> Math.pow(across.applyAsDouble(d), 2);
    ToDoubleFunction<WeightedDraw> unseenTail = d -> d.candidate().shares()[2] < 0.05 ? 1 : 0;
    double limit = FalseAlarm.zLimit(4);
    assertThat(z(fits, across, 0)).isLessThan(limit);
    assertThat(z(fits, spread, NOISE * NOISE * shrink)).isLessThan(limit);
    assertThat(z(fits, d -> Math.pow(d.candidate().scores()[2], 2), 1)).isLessThan(limit);
    assertThat(z(fits, unseenTail, 0.05)).isLessThan(limit);
    assertThat(z(unweighted(fits), spread, NOISE * NOISE * shrink)).isGreaterThan(limit);
  }

  @Test
  void modelsHaveTheirExactOddsWhetherOrNotTheyHaveParameters() {
    double fixed = 1.2;
    List<List<WeightedDraw>> fits =
        fits(
            List.of(0, 1, 2),
            5000,
            (model, x, random) -> gap(model == 0 ? fixed : Arrays.stream(x).sum(), random));
    double[] evidence = {density(DATA - fixed, 0), density(DATA, 1), density(DATA, 2)};
    double total = Arrays.stream(evidence).sum();
    double limit = FalseAlarm.zLimit(3);
    for (int model = 0; model < evidence.length; model++) {
      int own = model;
      assertThat(z(fits, d -> d.draw().model() == own ? 1 : 0, evidence[own] / total))
          .isLessThan(limit);
    }
    assertThat(z(unweighted(fits), d -> d.draw().model() == 0 ? 1 : 0, evidence[0] / total))
        .isGreaterThan(limit);
  }

  private static double density(double gap, double priorVariance) {
    double variance = priorVariance + NOISE * NOISE;
    return Math.exp(-gap * gap / 2 / variance) / Math.sqrt(variance);
  }

  @Test
  void tiedDistancesLeaveThePriorAsItIsWhereTheyTie() {
    List<List<WeightedDraw>> fits = fits(List.of(1), 2000, (model, x, random) -> x[0] > 0 ? 0 : 1);
    assertThat(z(fits, d -> d.candidate().shares()[0], 0.75)).isLessThan(FalseAlarm.zLimit(2));
    assertThat(z(fits, d -> d.candidate().shares()[0] > 0.95 ? 1 : 0, 0.1))
        .isLessThan(FalseAlarm.zLimit(2));
  }

  @Test
  void stopsOnceTheToleranceHasReachedItsFloorAndNotBefore() {
    List<RoundSummary> floored =
        fit(1, List.of(1), 100_000, (model, x, random) -> 1 + gap(x[0], random)).rounds();
    List<RoundSummary> falling =
        fit(1, List.of(1), 10_000, (model, x, random) -> gap(x[0], random)).rounds();
    assertThat(floored.stream().mapToInt(RoundSummary::draws).sum()).isBetween(3000, 10_000);
    assertThat(falling.stream().mapToInt(RoundSummary::draws).sum()).isEqualTo(10_000);
    assertThat(falling)
        .extracting(RoundSummary::tolerance)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }
}
