package ecdnasweep.population;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Living cells, as (copy state, number of cells). Only the first three methods are needed: an
 * engine overrides the others where it knows a faster way.
 */
public interface Population {
  /** Takes cells of one state. It may neither keep nor change the array. */
  interface StateVisitor {
    void visit(int[] copies, long cells);
  }

  /** Takes cells of one class (see {@link Types}) and one number of copies in all. */
  interface TotalVisitor {
    void visit(int cellClass, int copies, long cells);
  }

  int types();

  long size();

  /** Gives every cell once, in groups of at least one. A state may come more than once. */
  void forEachState(StateVisitor visitor);

  /** The same, for those who need only each cell's class and total. */
  default void forEachTotal(TotalVisitor visitor) {
    forEachState((copies, cells) -> visitor.visit(Types.classOf(copies), total(copies), cells));
  }

  /** Replaces the sums with those of these cells. */
  default void sum(CopySums sums) {
    sums.clear();
    forEachState(sums::add);
  }

  /** Both {@link #sum(CopySums)} and {@link #forEachTotal}, which may share one pass. */
  default void sum(CopySums sums, TotalVisitor visitor) {
    sum(sums);
    forEachTotal(visitor);
  }

  default long cellsIn(Subpopulation subpopulation) {
    long[] count = {0};
    forEachTotal(
        (cellClass, copies, cells) -> count[0] += subpopulation.contains(cellClass) ? cells : 0);
    return count[0];
  }

  /**
   * Picks cells at random, each at most once, among those with at least {@code minCopies} copies;
   * all of those if there are no more than wanted. The population stays as it is, and the result
   * holds until it changes or is sampled again.
   */
  default Population sample(int cells, int minCopies, UniformRandomProvider random) {
    return minCopies == 0 && cells >= size()
        ? this
        : RandomCells.pick(this, cells, minCopies, random);
  }

  static int total(int[] copies) {
    int total = 0;
    for (int own : copies) {
      total += own;
    }
    return total;
  }
}
