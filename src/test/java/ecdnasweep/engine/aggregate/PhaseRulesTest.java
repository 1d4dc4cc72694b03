package ecdnasweep.engine.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Points;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Types;
import java.util.Random;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhaseRulesTest {
  /** The mother holds only yellow copies, and red ones can arise. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "p_y=0.1 s_y=0.5 s_r=2 s_m=sum d_0=0.4 d_r=1",
        "red.gain=0.1 s_y=3 s_r=0.1 half_dose=20 hill=3 cost=0.01 red.kill=2 red.kill_dose=9",
        "p_y=0.1 s_0=2 s_y=0.3 s_r=4 s_m=product yellow.half_dose=5 red.cost=0.2",
        "p_y=0.1 division=0.6+hill(copies,130,3) death=1-exp(-((red-250)/50)^2)",
        "p_y=0.1 division=yellow*exp(-red/9) death=curve(red,0,0,7,3,40,1)",
        "p_y=0.1 division=1/(yellow-red-0.5)^2 death=if(red==3,8,0)"
      })
  void noOffspringIsFasterThanTheBound(String columns) {
    PhaseRules rules = new PhaseRules(Points.parse(columns), 0, new SplitMix64(1));
    Rates rates = rules.rates;
    double bound = rules.lineageBound(Types.classOf(new int[] {1, 0}));
    Random random = new Random(1);

    for (int cell = 0; cell < 5000; cell++) {
      int[] copies =
          random.doubles(2).mapToInt(u -> (int) Math.pow(Limits.CELL_COPIES, u * u) - 1).toArray();
      assertThat(rates.divisionRate(copies) + rates.deathRate(copies)).isLessThanOrEqualTo(bound);
    }
  }
}
