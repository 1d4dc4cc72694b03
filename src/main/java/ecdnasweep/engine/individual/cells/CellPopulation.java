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
    if (!bins.byTotal(cells, visitor)) {
      census.take(cells, new CopySums(types()), visitor);
    }
    visitPool(visitor);
  }

  @Override
  public void sum(CopySums sums) {
    census.take(cells, sums, null);
  }

  @Override
  public void sum(CopySums sums, TotalVisitor visitor) {
    boolean oneType = cells.lanes().width() == 1;
    int[] state = new int[types()];
    // With one type, the groups of one total give the sums too.
    TotalVisitor summing =
        (cellClass, copies, count) -> {
          state[0] = copies;
          sums.add(state, count);
          visitor.visit(cellClass, copies, count);
        };
    sums.clear();
    if (!bins.byTotal(cells, oneType ? summing : visitor)) {
      census.take(cells, sums, visitor);
    } else if (oneType) {
      sums.addToClass(0, cells.pooled(), 0, 0);
    } else {
      sum(sums);
    }
    visitPool(visitor);
  }

  private void visitPool(TotalVisitor visitor) {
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
