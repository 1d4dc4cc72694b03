package ecdnasweep.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0          | 0            | 0               | 0
          0.12345    | 0.12345      | 0.123           | 0.123
          999.7      | 999.7        | 1,000           | 1,000
          -12345.6   | -12345.6     | -12,346         | −12,346
          1.23456e-7 | 1.23456e-7   | 1.23e-7         | 1.23×10⁻⁷
          1e11       | 100000000000 | 100,000,000,000 | 10¹¹
          9.999e-5   | 0.00009999   | 0.0001          | 10⁻⁴
          NaN        | NaN          | NaN             | undefined
          """)
  void writesANumberForEachUse(double value, String exact, String brief, String typeset) {
    assertThat(Numbers.exact(value)).isEqualTo(exact);
    assertThat(Numbers.brief(value)).isEqualTo(brief);
    assertThat(Numbers.typeset(value)).isEqualTo(typeset);
  }
}
