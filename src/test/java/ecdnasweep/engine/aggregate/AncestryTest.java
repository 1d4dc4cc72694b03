package ecdnasweep.engine.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.engine.aggregate.Ancestry.Daughter;
import ecdnasweep.engine.aggregate.Ancestry.Tick;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.population.CellGroups;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.RandomProviderState;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two founders have many free offspring in one batch, so many of the traced lines are sisters. */
class AncestryTest {
  private static final int TICKS = 40;
  private static final Event FIRST_FREE = new Event("first", Subpopulation.FREE, true, 1, 1);

  /** A division that is taken for two would need more mothers than there were, and never end. */
  @ParameterizedTest
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @ValueSource(
      strings = {
        "y0=2 s_y=0.8 d_y=0.1",
        "y0=1 yellow.segregation=equal yellow.loss=0.2",
        "y0=1 r0=1 p_y=0.1 cosegregation=0.7"
      })
  void tracedCellsJoinInTheFoundersTrees(String columns) {
    Point point = Points.parse("cells=2 " + columns);
    SplitMix64 random = new SplitMix64(1);
    PhaseRules rules = new PhaseRules(point, 0, random);
    Splits splits = new Splits(random);
    splits.use(rules.rates, rules.types);
    long traced = 0;

    for (int run = 0; run < 40; run++) {
      StateCounts cells = new StateCounts(CellGroups.of(point.start().groups()));
      cells.tidy(rules.rates);
      EventBounds watch =
          new EventBounds(cells, new GrowthLimits(0, 99, List.of(FIRST_FREE)), false);
      StepCounter steps = new StepCounter(() -> {});
      TickBatch batch =
          new TickBatch(cells, rules, 1, watch, splits, steps, new ArrayList<>(), random);
      long[] start = cells.save();
      RandomProviderState before = random.saveState();
      List<TickBatch.Appearance> births = batch.run(TICKS, null);
      Ancestry ancestry =
          new Ancestry(
              observer -> {
                cells.restore(start);
                random.restoreState(before);
                batch.run(TICKS, observer);
              },
              new SplitMix64(run));

      births.forEach(ancestry::trace);

      List<Tick> roots = ancestry.ticksOf(null);
      assertThat(roots).hasSizeLessThanOrEqualTo(2);
      long born = births.stream().mapToLong(TickBatch.Appearance::cells).sum();
      assertThat(roots.stream().mapToLong(root -> tracedBelow(root, ancestry)).sum())
          .isEqualTo(born);
      traced += born;
    }
    assertThat(traced).isGreaterThan(50);
  }

  private static long tracedBelow(Tick tick, Ancestry ancestry) {
    long traced = 0;
    int laterTicks = 0;
    for (int side = 0; side < 2; side++) {
      Daughter daughter = new Daughter(tick, side);
      List<Tick> next = ancestry.ticksOf(daughter);
      int appeared = ancestry.appeared.containsKey(daughter) ? 1 : 0;
      assertThat(next.size() + appeared).isLessThanOrEqualTo(1);
      traced += appeared + next.stream().mapToLong(own -> tracedBelow(own, ancestry)).sum();
      laterTicks += next.stream().mapToInt(own -> own.ticks).sum();
    }
    assertThat(laterTicks).isLessThan(tick.ticks);
    return traced;
  }
}
