package ecdnasweep.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PageJsonTest {
  @Property(tries = 500, seed = "1")
  void shorteningKeepsSixDigits(
      @ForAll @IntRange(min = 1) int digits, @ForAll @IntRange(min = -200, max = 20) int power) {
    double value = digits * Math.pow(10, power);
    assertThat(PageJson.shorten(value)).isCloseTo(value, withinPercentage(5.001e-4));
  }

  @Test
  void countsStayWholeAndMissingValuesAreNull() {
    double[] values = {99_999_999, 1.0 / 3, Double.NaN, 3e9, 0};
    assertThat(PageJson.of(values)).isEqualTo("[99999999,0.333333,null,3.0E9,0]");
  }
}
