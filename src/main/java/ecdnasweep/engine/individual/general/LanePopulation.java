package ecdnasweep.engine.individual.general;

import ecdnasweep.engine.individual.kernel.CellSampler;
import ecdnasweep.engine.individual.twotype.PackedCells;
import ecdnasweep.engine.individual.twotype.PackedPopulation;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Shows {@link LaneCells} to the statistics, with a fast way for each kind of count. */
final class LanePopulation implements Population {
  /** So many cells are copied at a time. */
  private static final int PART = 1 << 20;

  private final PackedCells packed = new PackedCells();
  private final PackedPopulation packedView = new PackedPopulation(packed);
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
    if (types() > 2) {
      census.byState(cells, visitor);
    } else {
      forEachPart(part -> part.forEachState(visitor));
    }
  }

  @Override
  public void forEachTotal(TotalVisitor visitor) {
    if (types() > 2) {
      census.take(cells, new CopySums(types()), visitor);
    } else {
      forEachPart(part -> part.forEachTotal(visitor));
    }
  }

  @Override
  public void sum(CopySums sums) {
    if (!isOnePart()) {
      census.take(cells, sums, null);
    } else {
      forEachPart(part -> part.sum(sums));
    }
  }

  @Override
  public void sum(CopySums sums, TotalVisitor visitor) {
    if (!isOnePart()) {
      census.take(cells, sums, visitor);
    } else {
      forEachPart(part -> part.sum(sums, visitor));
    }
  }

  /** Whether all cells fit one {@link PackedCells}. Sums are replaced, so they take no parts. */
  private boolean isOnePart() {
    return types() <= 2 && cells.listed() <= PART;
  }

  /** Two types are counted faster as {@link PackedCells}, even with the copying. */
  private void forEachPart(Consumer<Population> count) {
    for (int from = 0; from == 0 || from < cells.listed(); from += PART) {
      packed.clear();
      packed.addPooled(from == 0 ? cells.pooled() : 0);
      packedView.use(types(), cells.copyTo(packed, from, Math.min(from + PART, cells.listed())));
      count.accept(packedView);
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
