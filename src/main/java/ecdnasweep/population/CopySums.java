package ecdnasweep.population;

import ecdnasweep.model.Types;
import java.util.Arrays;

/**
 * The sums over a population from which all its statistics follow. They are whole numbers, held as
 * doubles: exact up to 2^53, and rounded, never wrapped, beyond.
 */
public final class CopySums {
  private final int types;

  // By class: cells, and the sums of K and K^2, where K is a cell's copies in all.
  private final double[] cells;
  private final double[] copies;
  private final double[] squares;

  // The sums of k_i, and of k_i k_j for i <= j.
  private final double[] typeCopies;
  private final double[] products;

  public CopySums(int types) {
    this.types = types;
    cells = new double[1 << types];
    copies = new double[cells.length];
    squares = new double[cells.length];
    typeCopies = new double[types];
    products = new double[types * types];
  }

  public void clear() {
    Arrays.fill(cells, 0);
    Arrays.fill(copies, 0);
    Arrays.fill(squares, 0);
    Arrays.fill(typeCopies, 0);
    Arrays.fill(products, 0);
  }

  public void add(int[] state, long count) {
    double weight = (double) count;
    double total = 0;
    for (int type = 0; type < types; type++) {
      double own = weight * state[type];
      total += state[type];
      typeCopies[type] += own;
      for (int other = type; other < types; other++) {
        products[type * types + other] += own * state[other];
      }
    }
    int cellClass = Types.classOf(state);
    cells[cellClass] += weight;
    copies[cellClass] += weight * total;
    squares[cellClass] += weight * total * total;
  }

  /** With the next two, for an engine that works the sums out in its own way. */
  public void addToClass(int cellClass, long classCells, long classCopies, long classSquares) {
    cells[cellClass] += (double) classCells;
    copies[cellClass] += (double) classCopies;
    squares[cellClass] += (double) classSquares;
  }

  public void addTypeCopies(int type, long sum) {
    typeCopies[type] += (double) sum;
  }

  /** The first type may not come after the second. */
  public void addProduct(int type, int other, long sum) {
    products[type * types + other] += (double) sum;
  }

  /** For a population that stands for a larger one, in which each class has a whole count. */
  public void scale(double[] byClass, double overall) {
    Arrays.setAll(cells, held -> Math.rint(byClass[held] * cells[held]));
    Arrays.setAll(copies, held -> byClass[held] * copies[held]);
    Arrays.setAll(squares, held -> byClass[held] * squares[held]);
    Arrays.setAll(typeCopies, type -> overall * typeCopies[type]);
    Arrays.setAll(products, pair -> overall * products[pair]);
  }

  public int classes() {
    return cells.length;
  }

  public double cells(int cellClass) {
    return cells[cellClass];
  }

  public double copies(int cellClass) {
    return copies[cellClass];
  }

  public double squares(int cellClass) {
    return squares[cellClass];
  }

  public double typeCopies(int type) {
    return typeCopies[type];
  }

  /** The first type may not come after the second. */
  public double product(int type, int other) {
    return products[type * types + other];
  }
}
