package ecdnasweep.theory.solver;

import ecdnasweep.engine.Twin;
import ecdnasweep.engine.TwinCell;
import ecdnasweep.model.Point;
import java.util.SplittableRandom;

/**
 * The expected cells at a size of 3 under selection, where the master equation gives only a mean
 * field. It lists each pair of daughters that the founder can have. Types must be split apart, and
 * no cell may die.
 */
final class Enumeration {
  private Enumeration() {}

  /** By yellow and red copies. */
  static double[][] atThreeCells(Point point) {
    TwinCell law = new TwinCell(Twin.Bias.NONE, new SplittableRandom(0));
    law.use(point.firstPhase());
    PlainEquation plain = new PlainEquation(point, 0);
    int[] founder = point.start().groups().get(0).state().toArray();
    double[][] dividing = PlainEquation.blank();
    double[][] waiting = PlainEquation.blank();
    for (int y = 0; y <= 2 * founder[0]; y++) {
      for (int r = 0; r <= 2 * founder[1]; r++) {
        double split = law.shares(0, 2 * founder[0])[y] * law.shares(1, 2 * founder[1])[r];
        double[][] ones = plain.changed(single(y, r));
        double[][] others = plain.changed(single(2 * founder[0] - y, 2 * founder[1] - r));
        PlainEquation.forEachCell(
            ones,
            one ->
                PlainEquation.forEachCell(
                    others,
                    other -> {
                      // The split is symmetric, so either daughter may be called the first.
                      double pair = 2 * split * ones[one[0]][one[1]] * others[other[0]][other[1]];
                      double rates = law.divisionRate(one) + law.divisionRate(other);
                      dividing[one[0]][one[1]] += pair / rates;
                      waiting[other[0]][other[1]] += pair * law.divisionRate(one) / rates;
                    }));
      }
    }
    double[][] born = plain.daughters(dividing);
    PlainEquation.forEachCell(born, cell -> waiting[cell[0]][cell[1]] += born[cell[0]][cell[1]]);
    return waiting;
  }

  private static double[][] single(int yellow, int red) {
    double[][] cell = PlainEquation.blank();
    cell[yellow][red] = 1;
    return cell;
  }
}
