package ecdnasweep.engine.scaled;

import ecdnasweep.engine.Engine;
import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.GrowthLimits;
import ecdnasweep.engine.individual.IndividualEngine;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import java.util.function.LongUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** Halves and doubles individual cells by seeding them anew. */
final class Reseeding implements Engine {
  private final IndividualEngine engine;
  private UniformRandomProvider random = Streams.of(0, new byte[0], 0).events();
  private int phase;
  private boolean crowded;

  Reseeding(Recording recording) {
    engine = new IndividualEngine(recording);
  }

  void halve() {
    long[] odd = {-1};
    reseed(
        cells -> {
          long kept = cells / 2;
          if (cells % 2 == 1) {
            long coin = odd[0] < 0 ? random.nextLong(2) : 1 - odd[0];
            odd[0] = odd[0] < 0 ? coin : -1;
            kept += coin;
          }
          return kept;
        });
  }

  void duplicate() {
    reseed(cells -> 2 * cells);
  }

  void standFor(double cells) {
    if (crowded) {
      engine.setRoomPerCell(cells);
    }
  }

  private void reseed(LongUnaryOperator count) {
    CellGroups next = new CellGroups(population().types());
    population()
        .forEachState(
            (copies, cells) -> {
              long kept = count.applyAsLong(cells);
              if (kept > 0) {
                next.add(copies, kept);
              }
            });
    engine.seed(next, random);
    engine.enterPhase(phase);
  }

  @Override
  public void use(Point point) {
    crowded = point.phases().stream().anyMatch(each -> Double.isFinite(each.rates().capacity()));
    engine.use(point);
  }

  @Override
  public void seed(Population cells, UniformRandomProvider newRandom) {
    random = newRandom;
    phase = 0;
    engine.seed(cells, random);
  }

  @Override
  public void enterPhase(int index) {
    phase = index;
    engine.enterPhase(index);
  }

  @Override
  public boolean grow(GrowthLimits limits, EventClock clock) {
    return engine.grow(limits, clock);
  }

  @Override
  public void cut(long kept) {
    engine.cut(kept);
  }

  @Override
  public Population population() {
    return engine.population();
  }
}
