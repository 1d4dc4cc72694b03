package ecdnasweep.inference.experiment;

import java.util.ArrayList;
import java.util.List;

/**
 * A direction along which cells are compared: the sum of all columns, one column, or the difference
 * of two.
 *
 * @param plus -1 for the sum
 * @param minus -1 for none
 * @param length of the direction's vector
 */
public record Projection(int plus, int minus, double length) {

  /** With several columns, the sum and the differences see how the types go together. */
  public static List<Projection> all(int columns) {
    List<Projection> all = new ArrayList<>(List.of(new Projection(-1, -1, Math.sqrt(columns))));
    for (int column = 0; columns > 1 && column < columns; column++) {
      all.add(new Projection(column, -1, 1));
    }
    for (int plus = 0; plus < columns; plus++) {
      for (int minus = plus + 1; minus < columns; minus++) {
        all.add(new Projection(plus, minus, Math.sqrt(2)));
      }
    }
    return all;
  }

  public int of(Sample sample, int cell) {
    return plus < 0
        ? sample.total(cell)
        : sample.copies(plus, cell) - (minus < 0 ? 0 : sample.copies(minus, cell));
  }
}
