package ecdnasweep.inference.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.method.Simulations.Noise;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Setting;
import ecdnasweep.random.Streams;
import ecdnasweep.testing.FalseAlarm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** Toy simulators whose posteriors are known. Each prior is uniform from 0 to 1. */
class EstimatorTest {
  private static final Prior UNIT =
      new Prior("x", new Setting(1, Parameter.let("x")), Prior.Shape.UNIFORM, 0, 1);
  private static final double SD = 0.03;

  private final UniformRandomProvider random = Streams.of(1, new byte[0], 0).events();
  private final Random noise = new Random(1);

  /** Gives the features of a model at some shares, or null if the draw fails. */
  private interface Toy extends BiFunction<Integer, double[], double[]> {}

  /** Runs the rounds of a fit. */
  private List<Posterior> fit(Toy toy, double[] data, List<Integer> parameters, int draws) {
    List<Simulations> models = new ArrayList<>();
    for (int count : parameters) {
      List<Noise> features = Collections.nCopies(data.length, new Noise(0, 0, 1e-6));
      models.add(new Simulations(Collections.nCopies(count, UNIT), features));
    }
    Rounds rounds = Rounds.first(parameters, draws, true);
    while (true) {
      for (int draw = rounds.last().from(); draw < rounds.last().to(); draw++) {
        Proposal.Candidate own = rounds.last().proposal().draw(random);
        double[] features = toy.apply(own.model(), own.shares());
        if (features == null) {
          models.get(own.model()).failed().add(own.shares());
        } else {
          double[] gaps = Algebra.minus(features, data);
          models.get(own.model()).runs().add(new Simulations.Run(own.shares(), gaps, gaps));
        }
      }
      boolean last = rounds.last().to() == draws;
      List<Posterior> found = new Estimator(models, rounds, last ? 2000 : 300, random).posteriors();
      if (last) {
        return found;
      }
      byte[] sketches = PosteriorSketch.toBytes(PosteriorSketch.of(found, random));
      rounds = rounds.next(PosteriorSketch.fromBytes(sketches), true, draws);
    }
  }

  private double noisy(double value) {
    return value + SD * noise.nextGaussian();
  }

  private double[] quantiles(Posterior posterior, int axis, double... levels) {
    double[] sorted =
        posterior.resample(4000, random).stream().mapToDouble(own -> own[axis]).sorted().toArray();
    return Algebra.vector(levels.length, i -> sorted[(int) (levels[i] * sorted.length)]);
  }

  @Test
  void normalNoiseGivesTheExactPosteriorAlsoOnABentRidge() {
    // Only x + y^2 is seen, sharply, and z. The other feature is noise.
    Toy toy = (model, x) -> new double[] {noisy(3 * (x[0] + x[1] * x[1])), noisy(x[2]), noisy(0)};
    Posterior found = fit(toy, new double[] {1.92, 0.4, 0}, List.of(3), 4000).get(0);
    assertThat(found.doubt()).isEmpty();
    // Along the ridge y is uniform up to 0.8. The tolerance is 5% of that.
    assertThat(quantiles(found, 1, 0.1, 0.5, 0.9))
        .containsExactly(new double[] {0.08, 0.4, 0.72}, within(0.04));
    double[] z = quantiles(found, 2, 0.025, 0.975);
    assertThat(z[1] - z[0]).isCloseTo(3.92 * SD, withinPercentage(12));
  }

  @Test
  void theEvidenceGivesTheExactOddsOfNestedModels() {
    Toy toy = (model, x) -> new double[] {noisy(model == 0 ? 0.5 : x[0]), noisy(0)};
    List<Posterior> found = fit(toy, new double[] {0.5 + 2 * SD, 0}, List.of(0, 1), 5000);
    // The normal density two deviations out, against 1 for the free model.
    double odds = Math.exp(-2) / SD / Math.sqrt(2 * Math.PI);
    assertThat(found.get(0).probability())
        .isCloseTo(odds / (1 + odds), within(FalseAlarm.zLimit(1) * found.get(0).se()));
    assertThat(found.get(0).se()).isLessThan(0.03);
  }

  @Test
  void skewedNoiseIsNoticedAndStillGivesTheExactPosterior() {
    Toy toy = (model, x) -> new double[] {x[0] - SD * Math.log(noise.nextDouble())};
    Posterior found = fit(toy, new double[] {0.6}, List.of(1), 6000).get(0);
    assertThat(found.doubt()).contains("not normal");
    // A normal likelihood would put the upper end at 0.6 + 0.96 SD.
    assertThat(quantiles(found, 0, 0.5, 0.975))
        .containsExactly(
            new double[] {0.6 + SD * Math.log(0.5), 0.6 + SD * Math.log(0.975)}, within(0.25 * SD));
  }

  @Test
  void aModelThatCannotGiveTheDataLosesHoweverNearItsDrawsLie() {
    Toy toy =
        (model, x) ->
            new double[] {
              10 * x[0] - Math.log(noise.nextDouble()), noisy(model == 0 ? 0 : 3 * x[1])
            };
    List<Posterior> found = fit(toy, new double[] {5, 7 * SD}, List.of(1, 2), 3000);
    assertThat(found.get(1).doubt()).isNotEmpty();
    assertThat(found.get(1).probability()).isGreaterThan(0.9);
  }

  @Test
  void noiseThatChangesWithAParameterIsNoticed() {
    Toy toy = (model, x) -> new double[] {x[0] + SD * (0.6 + 0.9 * x[1]) * noise.nextGaussian()};
    assertThat(fit(toy, new double[] {0.5}, List.of(2), 3000).get(0).doubt())
        .contains("changes with the parameters");
  }

  @Test
  void drawsThatFailCountAgainstTheirParameters() {
    Toy toy = (model, x) -> noise.nextDouble() < x[1] ? new double[] {noisy(x[0])} : null;
    Posterior found = fit(toy, new double[] {0.5}, List.of(2), 5000).get(0);
    assertThat(found.doubt()).isEmpty();
    // The density of y is 2y. Without the failures its median would be 0.5.
    assertThat(quantiles(found, 1, 0.5)[0]).isCloseTo(Math.sqrt(0.5), within(0.04));
  }

  @Test
  void theWeightsUndoTheProposals() {
    Rounds rounds = Rounds.first(List.of(1), 100_000, true);
    double[][] narrow = Algebra.rows(300, i -> new double[] {1 + noise.nextGaussian() / 5});
    rounds = rounds.next(List.of(new PosteriorSketch(0, 1, true, narrow)), true, 100_000);
    int draws = 20_000;
    double[] below = new double[draws];
    for (int draw = 0; draw < draws; draw++) {
      double[] shares = rounds.all().get(draw % 2).proposal().draw(random).shares();
      below[draw] = shares[0] < 0.5 ? rounds.weight(0, shares) : 0;
    }
    // Both rounds are of one size, so no weight is above 2. Unweighted, the share would be 0.28.
    assertThat(Arrays.stream(below).sum() / draws)
        .isCloseTo(0.5, within(FalseAlarm.zLimit(1) / Math.sqrt(draws)));
  }
}
