package ecdnasweep.model.formula;

import static ecdnasweep.model.formula.Formula.Constant.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.design.Expression;
import ecdnasweep.model.Types;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static final int TYPES = 3;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2 * 3 - 4 / 8              | 6.5
          10 - 3 - 2                     | 5
          8 / 4 / 2                      | 1
          -k^2                           | -16
          2^3^2                          | 512
          2^-1                           | 0.5
          2 * -k                         | -8
          1e-2 * K + .5 + 1_000          | 1000.54
          3 − 1 × 2                      | 1
          (k > 3) + (k >= 5) + (k == 4)  | 2
          (k < 4) + (k <= 4) + (k != 4)  | 1
          1 + k > 2 * 2                  | 1
          ln(exp(2)) + sqrt(k) + abs(-1) | 5
          min(9, k, 7) + max(1, 2)       | 6
          if(k - 4, ln(-1), 3)           | 3
          hill(k, 4, 3)                  | 0.5
          hill(k, 2, 2)                  | 0.8
          hill(0, 0, 1) + hill(k, 0, 1)  | 1
          curve(k, 0, 1, 8, 3, 10, 0)    | 2
          curve(9, 0, 1, 8, 3, 10, 0)    | 1.5
          curve(-1, 0, 1, 8, 3)          | 1
          curve(99, 0, 1, 8, 3)          | 3
          """)
  void meansWhatItSays(String text, double expected) {
    assertThat(value(text)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"ln(-1) > 0", "ln(-1)^0", "if(0/0, 1, 1)", "curve(k, 5, 0, 5, 1)", "hill(-1, 1, 2)"})
  void noNumberIsNeverHidden(String text) {
    assertThat(value(text)).isNaN();
  }

  private static double value(String text) {
    return new Expression(text, "job:1: grid.division")
        .formula()
        .rewrite(part -> part instanceof Formula.Name ? new Formula.Copies(1) : part)
        .value(new int[] {4});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + (2 * k       | 5  | never closed
          1 + k)           | 6  | never opened
          1 +              | 4  | must come here
          2k               | 2  | To multiply
          1 + hil(k, 1, 1) | 5  | Did you mean hill?
          log(k)           | 1  | ln(x)
          hill(k, 1)       | 1  | hill(k, half, n)
          0,5 * k          | 2  | 0.5
          k ** 2           | 3  | write ^
          1 < k < 5        | 7  | do not chain
          if(k = 1, 1, 2)  | 6  | ==
          exec("rm")       | 1  | is no function
          k; 1             | 2  | no sign of a formula
          """)
  void aMistakeIsShownAtItsPlace(String text, int character, String advice) {
    assertThatThrownBy(() -> new Expression(text, "job:1: grid.division"))
        .hasMessageContaining("at character " + character + ":")
        .hasMessageContaining(advice)
        .hasMessageEndingWith("\n  " + text + "\n" + " ".repeat(character + 1) + "^");
  }

  @Test
  void hasLimitsOfLengthAndNesting() {
    assertThat(value("(".repeat(20) + "1" + ")".repeat(20) + "+1".repeat(100))).isEqualTo(101);
    assertThatThrownBy(() -> value("(".repeat(900))).hasMessageContaining("20 deep");
    assertThatThrownBy(() -> value("-".repeat(900))).hasMessageContaining("20 deep");
    assertThatThrownBy(() -> value("1" + "+1".repeat(101))).hasMessageContaining("100 operations");
    assertThatThrownBy(() -> value("1".repeat(2001))).hasMessageContaining("2000 characters");
  }

  @Test
  void boundsHoldEveryCellOfABox() {
    assertThat(misses((bounds, value) -> bounds.contains(value))).isZero();
  }

  /** So the test above can fail: most bounds are finite, and are reached. */
  @Test
  void narrowerBoundsWouldNot() {
    assertThat(
            misses(
                (bounds, value) -> bounds.isPoint() || bounds.isUnknown() || value < bounds.high()))
        .isGreaterThan(1000);
  }

  private static int misses(BiPredicate<Interval, Double> holds) {
    Random random = new Random(1);
    int misses = 0;
    for (int trial = 0; trial < 30_000; trial++) {
      Formula formula = RandomFormulas.of(random, TYPES, 4);
      int[] low = random.ints(TYPES, 0, 1 << random.nextInt(11)).toArray();
      int[] high =
          Arrays.stream(low).map(k -> k + random.nextInt(1 << random.nextInt(11))).toArray();
      Interval bounds = formula.bounds(low, high);
      for (int cell = 0; cell < 12; cell++) {
        int[] copies = new int[TYPES];
        Arrays.setAll(
            copies,
            i ->
                Math.min(
                    high[i],
                    Math.max(
                        low[i], random.nextInt(2 * low[i] - high[i], 2 * high[i] - low[i] + 1))));
        misses += holds.test(bounds, formula.value(copies)) ? 0 : 1;
      }
    }
    return misses;
  }

  @Test
  void aCellsClassAndItsOwnBoxGiveItsVeryValue() {
    Random random = new Random(2);
    for (int trial = 0; trial < 20_000; trial++) {
      Formula formula = RandomFormulas.of(random, TYPES, 4);
      int[] copies = random.ints(TYPES, 0, 1 << random.nextInt(9)).toArray();
      Double value = formula.value(copies);
      assertThat((Double) formula.inClass(Types.classOf(copies)).value(copies))
          .as("%s", formula)
          .isEqualTo(value);
      assertThat(formula.bounds(copies, copies)).as("%s", formula).isEqualTo(Interval.of(value));
    }
  }

  @Test
  void whatIsConstantInAClassBecomesANumber() {
    Formula held = Formula.apply(Operator.GREATER, new Formula.Copies(1), ZERO);
    Formula rate = Formula.apply(Operator.IF, held, Formula.of(2), new Formula.Copies(3));
    assertThat(rate.inClass(0)).isEqualTo(ZERO);
    assertThat(rate.inClass(3)).isEqualTo(Formula.of(2));
    assertThat(rate.inClass(2)).isEqualTo(new Formula.Copies(2));
  }
}
