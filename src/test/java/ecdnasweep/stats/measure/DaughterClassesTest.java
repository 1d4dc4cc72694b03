package ecdnasweep.stats.measure;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.Twin;
import ecdnasweep.engine.TwinCell;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.testing.FalseAlarm;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The formula gives the classes of the daughters that the plain twin makes. */
class DaughterClassesTest {
  private static final int DIVISIONS = 60_000;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y0=1",
        "y0=0 red.gain=0.2",
        "y0=2 r0=1 p_y=0.2 p_r=0.05 yellow.gain=0.1",
        "y0=2 r0=1 p_y=0.3 yellow.segregation=never_all red.segregation=equal",
        "y0=3 r0=2 p_r=0.4 cosegregation=0.7",
        "types=a,b,c a.start=1 b.start=1 c.start=2 a.segregation=never_all a.to.b=0.5 a.to.c=0.3 c.to.b=0.6 cosegregation=0.9",
        "y0=2 r0=3 yellow.split=0.9 red.loss=0.4 p_r=0.2",
        "y0=2 r0=2 yellow.split=0.8 yellow.segregation=never_all yellow.loss=0.5 yellow.hub=1 red.hub=0.6",
        "types=a a.start=2"
      })
  void agreesWithTheTwin(String columns) {
    assertThat(largestZ(columns, Twin.Bias.NONE, DIVISIONS)).isLessThan(FalseAlarm.zLimit(5));
  }

  @Test
  void noticesABiasOfOnePercent() {
    assertThat(largestZ("y0=20 p_y=0.05", Twin.Bias.SWITCHING, 700_000))
        .isGreaterThan(FalseAlarm.zLimit(5));
  }

  @Test
  void aClassThatCannotAriseHasNoChanceAtAll() {
    double[] chances =
        new DaughterClasses(Points.parse("y0=3").firstPhase().rates()).of(new int[] {3, 0});
    assertThat(chances).containsExactly(1.0 / 64, 63.0 / 64, 0, 0);
  }

  private static double largestZ(String columns, Twin.Bias bias, int divisions) {
    Point point = Points.parse(columns);
    int[] mother = point.start().groups().get(0).state().toArray();
    TwinCell twin = new TwinCell(bias, new SplittableRandom(1));
    twin.use(point.firstPhase());
    double[] chances = new DaughterClasses(point.firstPhase().rates()).of(mother);
    int[] seen = new int[chances.length];
    for (int i = 0; i < divisions; i++) {
      seen[Subpopulation.partOf(Types.classOf(twin.daughters(mother).get(i % 2)), mother.length)]++;
    }
    return IntStream.range(0, seen.length)
        .mapToDouble(
            part ->
                Math.abs(seen[part] - divisions * chances[part])
                    / Math.sqrt(1e-6 + divisions * chances[part] * (1 - chances[part])))
        .max()
        .orElseThrow();
  }
}
