package ecdnasweep.engine.individual.cells;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Shows {@link Cells} to the statistics, with a fast way for each kind of count. */
public final class CellPopulation implements Population {
  private final Cells cells;
  private final EventWatch watch;
  private final CellCensus census = new CellCensus();
  private final CellBins bins = new CellBins();
  private final CellSampler sampler = new CellSampler();
  private @Nullable CellPopulation sampled;

  public CellPopulation(Cells cells, EventWatch watch) {
    this.cells = cells;
    this.watch = watch;
  }

  @Override
  public int types() {
    return cells.types();
  }

  @Override
  public long size() {
    return cells.size();
  }

  @Override
  public void forEachState(StateVisitor visitor) {
    if (cells.pooled() > 0) {
      visitor.visit(new int[types()], cells.pooled());
    }
    bins.byState(cells, visitor);
  }

  @Override
  public void forEachTotal(TotalVisitor visitor) {
    sum(new CopySums(types()), visitor);
  }

  @Override
  public void sum(CopySums sums) {
    census.take(cells, sums, null);
  }

  @Override
  public void sum(CopySums sums, TotalVisitor visitor) {
    if (bins.byTotal(cells, sums, visitor)) {
      sums.addToClass(0, cells.pooled(), 0, 0);
    } else {
      census.take(cells, sums, visitor);
    }
    if (cells.pooled() > 0) {
      visitor.visit(0, 0, cells.pooled());
    }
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
      sampled = new CellPopulation(new Cells(false), new EventWatch());
    }
    Cells sample = sampled.cells;
    sample.clear(cells.lanes(), types());
    sample.reserve(Math.min(wanted, cells.listed()));
    sample.addPooled(
        sampler.take(cells, wanted, minCopies, random, slot -> sample.addLike(cells, slot)));
    return sampled;
  }
}
