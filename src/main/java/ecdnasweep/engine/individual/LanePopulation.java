package ecdnasweep.engine.individual;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Shows {@link LaneCells} to the statistics, with a fast way for each kind of count. */
final class LanePopulation implements Population {
  private final LaneCells cells;
  private final EventWatch watch;
  private final LaneCensus census = new LaneCensus();
  private final CellSampler sampler = new CellSampler();
  private @Nullable LanePopulation sampled;

  LanePopulation(LaneCells cells, EventWatch watch) {
    this.cells = cells;
    this.watch = watch;
  }

  @Override
  public int types() {
    return cells.lanes().types();
  }

  @Override
  public long size() {
    return cells.size();
  }

  @Override
  public void forEachState(StateVisitor visitor) {
    int[] state = new int[types()];
    if (cells.pooled() > 0) {
      visitor.visit(state, cells.pooled());
    }
    for (int slot = 0; slot < cells.listed(); slot++) {
      cells.unpack(cells.codes()[slot], state);
      visitor.visit(state, 1);
    }
  }

  @Override
  public void forEachTotal(TotalVisitor visitor) {
    census.byTotal(cells, visitor);
  }

  @Override
  public void sum(CopySums sums) {
    census.sum(cells, sums);
  }

  @Override
  public long cellsIn(Subpopulation subpopulation) {
    int known = watch.cellsIn(subpopulation);
    return known >= 0 ? known : Population.super.cellsIn(subpopulation);
  }

  @Override
  public Population sample(int wanted, int minCopies, UniformRandomProvider random) {
    if (minCopies == 0 && wanted >= cells.size()) {
      return this;
    }
    if (sampled == null) {
      sampled = new LanePopulation(new LaneCells(false), new EventWatch());
    }
    LaneCells sample = sampled.cells;
    sample.clear(cells.lanes());
    int[] state = new int[types()];
    IntConsumer take =
        slot -> {
          cells.unpack(cells.codes()[slot], state);
          sample.add(state, 1);
        };
    sample.addPooled(sampler.take(cells, wanted, minCopies, random, take));
    return sampled;
  }
}
