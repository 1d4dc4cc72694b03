package ecdnasweep.engine.scaled;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.population.CopySums;
import ecdnasweep.population.Population;

/**
 * Shows followed cells as the whole population that they stand for. Counts are rounded along their
 * running sum, first over the classes and then within each, so that they are whole and add up.
 */
final class WholePopulation implements Population {
  private final Population followed;
  private final long size;

  WholePopulation(Population followed, long size) {
    this.followed = followed;
    this.size = size;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int types() {
    return followed.types();
  }

  @Override
  public void forEachState(StateVisitor visitor) {
    Classes classes = new Classes(new CopySums(types()));
    followed.forEachState(
        (copies, cells) -> visitor.visit(copies, classes.next(Types.classOf(copies), cells)));
  }

  @Override
  public void forEachTotal(TotalVisitor visitor) {
    Classes classes = new Classes(new CopySums(types()));
    followed.forEachTotal(
        (cellClass, copies, cells) ->
            visitor.visit(cellClass, copies, classes.next(cellClass, cells)));
  }

  @Override
  public long cellsIn(Subpopulation subpopulation) {
    return Math.round(followed.cellsIn(subpopulation) * standsFor());
  }

  @Override
  public void sum(CopySums sums) {
    sums.scale(new Classes(sums).factors, standsFor());
  }

  private double standsFor() {
    return (double) size / followed.size();
  }

  /** What a followed cell of each class stands for, once the classes have whole counts. */
  private final class Classes {
    final double[] factors = new double[1 << types()];
    private final long[] passed = new long[factors.length];

    /** Leaves the followed cells' own sums in the argument. */
    Classes(CopySums sums) {
      followed.sum(sums);
      double before = 0;
      for (int held = 0; held < factors.length; held++) {
        double cells = sums.cells(held);
        double whole = Math.rint((before + cells) * standsFor()) - Math.rint(before * standsFor());
        factors[held] = cells == 0 ? 0 : whole / cells;
        before += cells;
      }
    }

    long next(int cellClass, long cells) {
      long before = Math.round(passed[cellClass] * factors[cellClass]);
      passed[cellClass] += cells;
      return Math.round(passed[cellClass] * factors[cellClass]) - before;
    }
  }
}
