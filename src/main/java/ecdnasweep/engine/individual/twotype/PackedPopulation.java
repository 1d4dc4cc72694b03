package ecdnasweep.engine.individual.twotype;

import ecdnasweep.engine.individual.kernel.CellSampler;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Shows {@link PackedCells} to the statistics, with a fast way for each kind of count. */
public final class PackedPopulation implements Population {
  private final PackedCells cells;
  private final PackedCensus census = new PackedCensus();
  private final StateHistogram states = new StateHistogram();
  private final TotalsHistogram totals = new TotalsHistogram();
  private final CellSampler sampler = new CellSampler();
  private @Nullable PackedPopulation sampled;
  private int types = 2;
  private CodeBins bins = CodeBins.TWO_TYPES;

  public PackedPopulation(PackedCells cells) {
    this.cells = cells;
  }

  /** The second argument is a hint, which changes only the speed. */
  public void use(int typeCount, boolean mayHoldRed) {
    types = typeCount;
    bins = mayHoldRed ? CodeBins.TWO_TYPES : CodeBins.ONE_TYPE;
  }

  @Override
  public int types() {
    return types;
  }

  @Override
  public long size() {
    return cells.size();
  }

  @Override
  public void forEachState(StateVisitor visitor) {
    int[] state = new int[types];
    states.count(
        cells,
        bins,
        (yellow, red, count) -> {
          state[types - 1] = red;
          state[0] = yellow;
          visitor.visit(state, count);
        });
  }

  @Override
  public void forEachTotal(TotalVisitor visitor) {
    forEachGroup(
        (cellClass, total, count, yellow, yellowSquares) -> visitor.visit(cellClass, total, count));
  }

  private void forEachGroup(TotalsHistogram.GroupVisitor visitor) {
    if (bins == CodeBins.TWO_TYPES) {
      totals.count(cells, visitor);
      return;
    }
    states.count(
        cells,
        bins,
        (yellow, red, count) -> {
          long copies = (long) count * yellow;
          int cellClass = PackedCells.classOf(yellow, red);
          visitor.visit(cellClass, yellow + red, count, copies, copies * yellow);
        });
  }

  @Override
  public void sum(CopySums sums, TotalVisitor visitor) {
    census.clear();
    forEachGroup(
        (cellClass, total, count, yellow, yellowSquares) -> {
          visitor.visit(cellClass, total, count);
          census.addGroup(cellClass, total, count, (double) yellow, (double) yellowSquares);
        });
    // Rounding depends on the order, and a statistic must not depend on what else is recorded.
    if (!census.isExact()) {
      census.take(cells, bins);
    }
    census.copyTo(sums, cells.size());
  }

  @Override
  public void sum(CopySums sums) {
    census.take(cells, bins);
    census.copyTo(sums, cells.size());
  }

  @Override
  public Population sample(int wanted, int minCopies, UniformRandomProvider random) {
    if (minCopies == 0 && wanted >= cells.size()) {
      return this;
    }
    if (sampled == null) {
      sampled = new PackedPopulation(new PackedCells());
    }
    PackedCells sample = sampled.cells;
    sample.clear();
    IntConsumer take = slot -> sample.add(cells.yellow(slot), cells.red(slot));
    sample.addPooled(sampler.take(cells, wanted, minCopies, random, take));
    sampled.use(types, bins == CodeBins.TWO_TYPES);
    return sampled;
  }
}
