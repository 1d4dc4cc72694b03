package ecdnasweep.theory.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.theory.Case;
import ecdnasweep.theory.equation.BandedMatrix.Span;
import java.util.Arrays;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The law of one daughter of one mother. */
class DivisionOperatorTest {
  private static final int SIDE = 64;

  /** How one type is passed on. */
  record Rule(
      Segregation segregation,
      double split,
      double hub,
      double loss,
      double switching,
      double gain) {
    String keys(String type, String other) {
      return "%s { segregation=%s, split=%s, hub=%s, loss=%s, to.%s=%s, gain=%s }"
          .formatted(
              type,
              segregation.name().toLowerCase(Locale.ROOT),
              split,
              hub,
              loss,
              other,
              switching,
              gain);
    }
  }

  @Provide
  Arbitrary<Rule> rules() {
    return Combinators.combine(
            Arbitraries.of(Segregation.class),
            Arbitraries.of(0.5, 0.5, 0.55, 0.9, 1.0),
            Arbitraries.of(0.1, 0.7, 1.0),
            Arbitraries.of(0.0, 0.2),
            Arbitraries.of(0.0, 0.3, 0.9),
            Arbitraries.of(0.0, 0.4))
        .as(Rule::new);
  }

  @Property(tries = 60, seed = "1")
  void eachTypesOwnLawIsTheSameInAnyHub(
      @ForAll("rules") Rule first,
      @ForAll("rules") Rule second,
      @ForAll @IntRange(min = 1, max = 15) int yellow,
      @ForAll @IntRange(max = 15) int red) {
    double[][] bound =
        law(unswitched(first, first.hub()), unswitched(second, second.hub()), yellow, red);
    double[][] apart = law(unswitched(first, 0), unswitched(second, 0), yellow, red);

    assertThat(rowSums(bound)).containsExactly(rowSums(apart), within(1e-14));
    assertThat(rowSums(transposed(bound)))
        .containsExactly(rowSums(transposed(apart)), within(1e-14));
    assertThat(Arrays.stream(rowSums(bound)).sum()).isCloseTo(1, within(1e-13));
  }

  @Property(tries = 60, seed = "2")
  void theOrderOfTheTypesChangesNoLaw(
      @ForAll("rules") Rule first,
      @ForAll("rules") Rule second,
      @ForAll @IntRange(min = 1, max = 15) int yellow,
      @ForAll @IntRange(max = 15) int red) {
    double[][] law = law(first, second, yellow, red);
    double[][] swapped = transposed(law(second, first, red, yellow));

    for (int row = 0; row < SIDE; row++) {
      assertThat(swapped[row]).containsExactly(law[row], within(1e-14));
    }
  }

  /** The steps of one copy are at 1/4 and 3/4, and those of two at 1, 5, 11 and 15 sixteenths. */
  @Test
  void typesInTheHubTakeTheSameQuantile() {
    Rule fair = new Rule(Segregation.RANDOM, 0.5, 1, 0, 0, 0);

    double[][] law = law(fair, fair, 1, 2);

    double[][] sixteenths = {{1, 3, 0, 0, 0}, {0, 1, 6, 1, 0}, {0, 0, 0, 3, 1}};
    for (int row = 0; row < sixteenths.length; row++) {
      assertThat(Arrays.stream(law[row], 0, 5).map(chance -> 16 * chance).toArray())
          .containsExactly(sixteenths[row], within(1e-13));
    }
  }

  private static Rule unswitched(Rule rule, double hub) {
    return new Rule(rule.segregation(), rule.split(), hub, rule.loss(), 0, rule.gain());
  }

  private static double[][] law(Rule first, Rule second, int yellow, int red) {
    Budget budget = new Budget(Omission.TOO_MANY_COPIES);
    BandedMatrix mother = new BandedMatrix(new Span(yellow, yellow), new Span(red, red), budget);
    mother.add(yellow, red, 1);
    double[][] law = new double[SIDE][SIDE];
    String grid = first.keys("yellow", "red") + ", " + second.keys("red", "yellow");
    Rates rates = Case.of(grid, "stop.time=1").point().firstPhase().rates();
    new DivisionOperator(rates, 0, 1, new Cuts(1e-30, 2), budget)
        .daughters(mother)
        .forEach((y, r, chance) -> law[y][r] = chance);
    return law;
  }

  private static double[] rowSums(double[][] law) {
    return Arrays.stream(law).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
  }

  private static double[][] transposed(double[][] law) {
    double[][] turned = new double[SIDE][];
    Arrays.setAll(turned, column -> Arrays.stream(law).mapToDouble(row -> row[column]).toArray());
    return turned;
  }
}
