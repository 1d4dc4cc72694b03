package ecdnasweep.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.model.Parameter;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import org.junit.jupiter.api.Test;

class PointBuilderTest {
  @Test
  void followsAChainOfThirtyKeysAndNoLonger() {
    assertThat(chainOf(30).firstPhase().get(Parameter.let("a0"))).isEqualTo(31);
    assertThatThrownBy(() -> chainOf(31)).hasMessageContaining("a chain of more than 30 keys");
  }

  /** Each of so many keys is 1 more than the next, and the last names a key that is 1. */
  private static Point chainOf(int links) {
    StringBuilder columns = new StringBuilder("let_a" + links + "=1");
    for (int i = 0; i < links; i++) {
      columns.append(" let_a%d=a%d+1".formatted(i, i + 1));
    }
    return Points.parse(columns.toString());
  }
}
