package ecdnasweep.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0          | 0
          -0.0       | 0
          0.12345    | 0.123
          -2.5       | −2.5
          100        | 100
          12345.6    | 12,346
          0.00001234 | 1.23×10⁻⁵
          0.00009999 | 10⁻⁴
          NaN        | undefined
          """)
  void formatsForAReader(double value, String text) {
    assertThat(NumberText.format(value)).isEqualTo(text);
  }

  @Property(tries = 500, seed = "1")
  void shorteningKeepsSixDigits(
      @ForAll @IntRange(min = 1) int digits, @ForAll @IntRange(min = -200, max = 20) int power) {
    double value = digits * Math.pow(10, power);
    assertThat(NumberText.shorten(value)).isCloseTo(value, withinPercentage(5.001e-4));
  }

  @Test
  void countsStayWholeAndMissingValuesAreNull() {
    double[] values = {99_999_999, 1.0 / 3, Double.NaN, 3e9};
    assertThat(PageJson.of(NumberText.shorten(values))).isEqualTo("[99999999,0.333333,null,3.0E9]");
  }
}
